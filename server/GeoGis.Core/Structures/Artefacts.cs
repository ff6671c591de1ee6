using System.Numerics;
using GeoGis.Core.Grids;
using GeoGis.Core.Lineaments;

namespace GeoGis.Core.Structures;

/// <summary>
/// Tells the marks of a survey from geology. They are straight, they run the way that it was flown or joined, and
/// they are sharper than the field of a buried source.
/// </summary>
internal sealed class Artefacts
{
    // Cells: how far an aircraft strays from a straight line, and the lengths from which a stretch is judged.
    private const float Wander = 2;
    private const float Shortest = 24;
    private const float Long = 60;

    // Cells of apparent depth: the most that one flight line's misfit shows, and the least that counts as usual.
    private const float DeepestStripe = 4;
    private const float ShallowestUsual = 2.4f;

    private const float AxisTolerance = 1.5f * MathF.PI / 180;
    private const float TrackTolerance = 6 * MathF.PI / 180;

    // So many sharp, parallel, straight lines show a survey's direction.
    private const int Family = 3;

    private readonly BodyDepths depths;
    private readonly Tracks? flown;
    private readonly List<Vector2> axes;
    private readonly List<Vector2> striped;
    private readonly float usualDepth;

    /// <param name="lines">Those of the finest level, with their depths.</param>
    /// <param name="flightLines">In the lattice, where the readings are known.</param>
    public Artefacts(List<Structure> lines, GridGeometry geometry, BodyDepths depths, List<Vector2[]>? flightLines)
    {
        this.depths = depths;
        flown = flightLines is null ? null : new(flightLines, distance: 1.5f, TrackTolerance);
        var lattice = new Lattice(geometry);
        var north = geometry.Towards(0);
        axes = [lattice.Place(1, 0).Unit(), lattice.Place(0, 1).Unit(), new((float)north.East, (float)north.North)];

        var straight = lines.ToLookup(line => line.Points.Straightness().Wander < Wander / 2);
        float[] usual = [.. straight[false].Select(line => line.Depth).OfType<float>().Order()];
        usualDepth = Math.Max(usual.Length < 3 ? 0 : usual[usual.Length / 2], ShallowestUsual);
        var sharp = straight[true].Where(line => line.Depth < DeepestMark(line.Points.Span(), isOnTrack: false));
        striped = SharedDirections(sharp);
        axes.AddRange(striped);
    }

    /// <summary>The line's stretches that are artefacts, and what is left of it between them.</summary>
    public List<Structure> Split(Structure line)
    {
        // A coarser level's depths are too rough for this, unless the survey is known to be striped.
        if (line.Step > 1 && (line.Kind != StructureKind.Dike || striped.Count == 0))
        {
            return [line];
        }

        var points = line.Points;
        int[] bends = Array.ConvertAll(points.Simplified(Wander), bend => Array.IndexOf(points, bend));
        var marks = bends
            .Zip(bends.Skip(1))
            .Where(ends => IsArtefact(line, points[ends.First..(ends.Second + 1)]))
            .ToList();
        if (marks.Count == 0)
        {
            return [line];
        }

        bool IsOnMark(int point) => marks.Exists(ends => ends.First <= point && point <= ends.Second);
        var artefacts = points.Runs(IsOnMark).Select(run => line.Part(run) with { Kind = StructureKind.Artefact });
        var rest = points.Runs(point => !IsOnMark(point)).Select(line.Part);
        return [.. artefacts, .. rest.Where(part => part.CanStandAlone && part.Points.Span() > Long)];
    }

    /// <summary>Bands seem to end where surveys of different detail meet. No offset vouches for such a fault.</summary>
    public Structure UnlessSeam(Structure fault)
    {
        bool isSeam =
            fault.Evidence == FaultEvidence.CutOff
            && fault.Points.Straightness().Wander < Wander * fault.Step
            && RunsAlong(axes, fault.Points);
        return isSeam ? fault with { Kind = StructureKind.Artefact, Evidence = null } : fault;
    }

    private static List<Vector2> SharedDirections(IEnumerable<Structure> sharpLines)
    {
        var longest = sharpLines.Where(line => line.Points.Span() > Long).OrderByDescending(line => line.Points.Span());
        List<Vector2> directions = [.. longest.Take(200).Select(line => line.Points.Straightness().Direction)];
        return directions.FindAll(one => directions.Count(other => Misfit(one, other) < AxisTolerance / 2) >= Family);
    }

    // About the angle between two directions, where a right angle counts as none: ties run across the lines.
    private static float Misfit(Vector2 one, Vector2 other) =>
        Math.Min(Math.Abs(Vector2.Cross(one, other)), Math.Abs(Vector2.Dot(one, other)));

    private static bool RunsAlong(List<Vector2> axes, Vector2[] line)
    {
        var direction = line.Straightness().Direction;
        float tolerance = AxisTolerance + 1 / line.Span();
        return axes.Exists(axis => Misfit(axis, direction) < tolerance);
    }

    private bool IsArtefact(Structure line, Vector2[] stretch)
    {
        float length = stretch.Span();
        bool isStep = line.Sign == 0;
        if (length < (isStep ? Long : Shortest))
        {
            return false;
        }

        bool isOnAxis = RunsAlong(axes, stretch);
        bool isOnTrack = flown?.ShareFollowed(stretch) > 0.8;

        // A seam need not follow a track, but a stripe must, where the tracks are known.
        if (isStep)
        {
            return (isOnAxis || isOnTrack) && depths.IsAbrupt(stretch);
        }

        bool isPlaced = flown is null ? isOnAxis : isOnTrack;

        // A long dike that runs just as proven stripes do is one more of them.
        bool isOneMore = line.Kind == StructureKind.Dike && length > Long && RunsAlong(striped, stretch);
        float limit = isOneMore ? DeepestStripe : DeepestMark(length, isOnTrack);
        return isPlaced && depths.Under(line with { Points = stretch }) < limit;
    }

    // The longer a line keeps to the survey's course, the less sharp it need be to be the survey's.
    private float DeepestMark(float length, bool isOnTrack)
    {
        float share = Math.Min(0.35f + length / 350, 0.8f) + (isOnTrack ? 0.25f : 0);
        return Math.Min(share * usualDepth, DeepestStripe);
    }
}
