using System.Numerics;
using GeoGis.Core.Conditioning;
using GeoGis.Core.Edges;
using GeoGis.Core.Execution;
using GeoGis.Core.Lineaments;

namespace GeoGis.Core.Structures;

/// <param name="IsGravity">Whether the grid is gravity itself, and not its gradient or a magnetic field.</param>
/// <param name="IsMagnetic">Whether it is known to be a magnetic field.</param>
/// <param name="FlightLines">On the <see cref="Lattice"/>, where the readings are known.</param>
/// <param name="MapsLikelihood">Whether to make the map of fault likelihood.</param>
internal sealed record SurveyKnowledge(
    bool IsGravity,
    bool IsMagnetic,
    List<Vector2[]>? FlightLines = null,
    bool MapsLikelihood = false
);

/// <summary>Contacts, bands, dikes, faults and artefacts of one field, over all its scales.</summary>
internal sealed class StructureFinder
{
    // At coarser levels than this a high is a belt or a massif, and only its contacts are drawn.
    private const int CoarsestThinStep = 4;

    private readonly SurveyKnowledge survey;
    private readonly BodyDepths depths;
    private readonly List<Structure> candidates = [];

    // The coarsest is on top.
    private readonly Stack<Level> finerLevels = [];
    private readonly List<(int Step, Surface Map)> likelihoods = [];
    private readonly Level finest;
    private Artefacts? artefacts;

    /// <param name="gradients">Without denoising.</param>
    public StructureFinder(Gradients gradients, Footprint footprint, SurveyKnowledge survey)
    {
        this.survey = survey;
        depths = new(Surface.Of(survey.IsGravity ? gradients.Down() : gradients.Value));
        finest = new(gradients, footprint);
        for (var level = finest; level.IsSearchable; level = level.Coarser)
        {
            Search(level);
            finerLevels.Push(level);
        }

        var lines = Selection
            .Distinct([.. candidates.ConvertInParallel(Surveyed).SelectMany(parts => parts)], footprint.Lattice)
            .WithDikesJoined()
            .CutAtFaults();
        Lines = [.. Measured(lines, gradients).OrderByDescending(Selection.Worth)];
    }

    /// <summary>The most worth a look comes first.</summary>
    public List<Structure> Lines { get; }

    /// <summary>At the finest level.</summary>
    public Grain Grain { get; private set; } = null!;

    /// <summary>From 0 to 1: the highest of all levels.</summary>
    public float LikelihoodAt(Vector2 place) => likelihoods.Max(level => level.Map.At(place / level.Step));

    private void Search(Level level)
    {
        if (level.Step > CoarsestThinStep)
        {
            candidates.AddRange(Contacts(level));
            return;
        }

        var grain = new Grain(level, level.Mask);
        var lines = DikeSearch.Of(level, grain);
        lines.AddRange(BandsAndContacts(level));
        lines = lines.ConvertInParallel(line => line.IsThinBody ? line with { Depth = depths.Under(line) } : line);

        // The finest level tells what is usual, and how the survey runs.
        artefacts ??= new(lines, level.Geometry, depths, survey.FlightLines);

        lines = [.. lines.SelectMany(artefacts.Split)];
        candidates.AddRange(survey.IsMagnetic ? lines.Select(new Lows(level, grain).Judged) : lines);
        candidates.AddRange(Faults(level, grain).Select(artefacts.UnlessSeam));
    }

    private IEnumerable<Structure> BandsAndContacts(Level level)
    {
        // The longest goes first.
        Func<List<Structure>>[] searches =
        [
            () => Contacts(level),
            () => CrestSearch.Bands(level, sign: 1),
            () => CrestSearch.Bands(level, sign: -1),
        ];
        return searches.ConvertInParallel(search => search()).SelectMany(lines => lines);
    }

    private List<Structure> Contacts(Level level) =>
        [
            .. CrestSearch
                .Contacts(level)
                .ConvertInParallel(contact => contact.Sharpened(finerLevels))
                .OfType<Structure>(),
        ];

    private List<Structure> Faults(Level level, Grain grain)
    {
        var crossing = candidates.FindAll(line => line.Kind is StructureKind.Dike or StructureKind.Artefact);
        var search = new FaultSearch(level, grain, crossing);
        if (level == finest)
        {
            Grain = search.Grain;
        }

        if (survey.MapsLikelihood)
        {
            likelihoods.Add((2 * level.Step, search.Likelihood()));
        }

        return search.Faults();
    }

    // A coarse level sees neither small gaps nor just where the survey ends.
    private List<Structure> Surveyed(Structure line)
    {
        var points = line.Points.Resampled(2);
        var runs = points.Runs(i => finest.Footprint.Holds(points[i]));
        return runs.ConvertAll(line.Part).FindAll(part => part.CanStandAlone || part.Points.Length > points.Length / 2);
    }

    // Adds each line's gradient, and how much of it is a guess at the field past the border.
    private List<Structure> Measured(List<Structure> lines, Gradients gradients)
    {
        var filter = gradients.Whole(Level.Sharpening(order: 1, 2 * Level.Smoothing, gradients.Cell));
        var shares = lines.Count == 0 ? null : GuessShare.Of(gradients.Field, filter, levelIsFree: true);
        var guess = shares is null ? null : Surface.Of(shares);
        return lines.ConvertInParallel(line =>
        {
            var stations = line.Points.Stations(2);
            return line with
            {
                Gradient = stations.Average(station => finest.Smooth.SlopeNear(station.Place).Length()),
                Guess = guess is null ? null : Math.Clamp(stations.Average(station => guess.At(station.Place)), 0, 1),
            };
        });
    }
}
