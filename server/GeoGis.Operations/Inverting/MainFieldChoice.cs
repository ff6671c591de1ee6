using GeoGis.Core;
using GeoGis.Core.Inverting;
using GeoGis.Core.Physics;
using GeoGis.Core.Surveying;
using GeoGis.Core.Surveying.Magnetics;
using GeoGis.IO.Rasters;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Filtering;
using GeoGis.Operations.Jobs;
using GeoGis.Operations.Surveying;
using static GeoGis.Operations.Filtering.MagneticOptions;

namespace GeoGis.Operations.Inverting;

/// <summary>The main field that magnetises a model.</summary>
/// <param name="Strength">In nT.</param>
internal sealed record MainFieldChoice(MagneticDirection Direction, double Strength)
{
    private const double UsualIntensity = 50_000;

    // The intensity changes by a few per cent in a lifetime, so any year serves a survey without a date.
    private const double UsualYear = 2000;

    public static readonly Option Intensity = Option.Number(
        "intensity",
        "Intensity",
        "nT",
        "Of the main field. By default it is found from the survey's position."
    ) with
    {
        Minimum = 1000,
        Maximum = 100_000,
    };

    public static IReadOnlyList<Option> Options { get; } =
    [Inclination, Declination, Intensity, MagInclination, MagDeclination];

    /// <summary>As the options give it, or else as the input records it.</summary>
    public static MainFieldChoice Of(Job job, Observations observations, MapCells cells)
    {
        var facts = observations.Facts;
        if (job.Changed(DatedDirections.Date))
        {
            job.RefuseIfChanged("without --date", Inclination, Declination);
        }

        var direction = Given(job, Inclination, Declination) ?? Recorded(job, observations, cells);
        if (job.Changed(Inclination) && job.Has(Port.Grid))
        {
            LocalInclination.WarnIfNeverHad(job, cells.Blank with { Facts = facts }, direction.Inclination);
        }

        if (job.OptionalNumber(Intensity) is { } given)
        {
            return new(direction, given);
        }

        double? known = observations.Intensity ?? AtCentre(job, observations, cells)?.Intensity;
        if (known is null)
        {
            job.Warn(
                $"The main field is taken to be {UsualIntensity} nT, and susceptibilities scale with that. "
                    + "Give its --intensity."
            );
        }

        return new(direction, job.NumberOrChoose(Intensity, Math.Round(known ?? UsualIntensity)));
    }

    /// <summary>Null where neither angle is given. One alone is refused.</summary>
    public static MagneticDirection? Given(Job job, Option inclination, Option declination) =>
        job.Changed(inclination) || job.Changed(declination)
            ? new(job.Number(inclination), job.Number(declination))
            : null;

    /// <param name="magnetisation">Null for one along the main field.</param>
    public MagneticCells Fixed(MapCells cells, MagneticDirection? magnetisation) =>
        new(cells.InMesh(Direction), Strength, [cells.InMesh(magnetisation ?? Direction)]);

    /// <summary>Its components lie along the map's east and north, and down.</summary>
    public MagneticCells Vector(MapCells cells) =>
        new(cells.InMesh(Direction), Strength, [cells.InMesh(new(1, 0), 0), cells.InMesh(new(0, 1), 0), new(0, 0, 1)]);

    private static MagneticDirection Recorded(Job job, Observations observations, MapCells cells)
    {
        var facts = observations.Facts;
        var dated = facts.Date is null ? null : AtCentre(job, observations, cells);
        var measured = job.Changed(DatedDirections.Date) ? dated?.Direction : facts.Direction ?? dated?.Direction;
        var direction = facts.Field switch
        {
            Measured.ReducedToPole => MagneticDirection.Vertical,
            Measured.ReducedToEquator when measured is not null => measured with { Inclination = 0 },
            _ => measured,
        };
        if (direction is null)
        {
            throw new InputException(
                $"invert needs the main field over '{observations.Name}'. Give --inclination and --declination, or the "
                    + "--date of a survey that has a CRS. For a grid that is reduced to the pole, give 90 and 0."
            );
        }

        return new(
            job.NumberOrChoose(Inclination, Math.Round(direction.Inclination, 3)),
            job.NumberOrChoose(Declination, Math.Round(direction.Declination, 3))
        );
    }

    // Null for a survey that has no place on the Earth.
    private static MainField? AtCentre(Job job, Observations observations, MapCells cells)
    {
        if (cells.Place.Crs is not { IsOnGlobe: true })
        {
            return null;
        }

        var midnight = observations.Facts.Date?.ToDateTime(TimeOnly.MinValue);
        double year = midnight is { } day ? Epoch.DecimalYear(Epoch.Of(day)) : UsualYear;
        var centre = cells.Blank.Extent.Centre;
        var degrees = new Positions(observations.Name, [centre.X], [centre.Y], cells.Place.Crs).Degrees("--date");
        return FieldModels.For(job, year, year).At(degrees.Y[0], degrees.X[0], 0, year);
    }
}
