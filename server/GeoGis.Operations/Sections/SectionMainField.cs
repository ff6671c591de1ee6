using System.Text.Json.Nodes;
using GeoGis.Core;
using GeoGis.Core.Physics;
using GeoGis.Core.Surveying;
using GeoGis.Core.Surveying.Magnetics;
using GeoGis.IO.Rasters;
using GeoGis.Operations.Jobs;
using GeoGis.Operations.Surveying;

namespace GeoGis.Operations.Sections;

/// <summary>The main field of a section: as given, as the grid records it, or from its place and date.</summary>
internal static class SectionMainField
{
    // The intensity changes by a few percent in decades, far less than a susceptibility is known to.
    private const double MiddleYear = 2000;
    private const double UsualIntensity = 50_000;

    /// <param name="model">What the readings are added to.</param>
    public static JsonObject Of(Job job, Observations readings, JsonObject model)
    {
        var earlier = model["field"];
        var onDate = job.Facts.Date is { } date
            ? Modelled(job, readings, Epoch.DecimalYear(Epoch.Of(date.ToDateTime(TimeOnly.MinValue))))
            : null;
        var direction = Direction(job, readings.Name, onDate?.Direction ?? DirectionIn(model));
        double? intensity = job.OptionalNumber(ReadingOptions.Intensity)
            ?? onDate?.Intensity
            ?? (double?)earlier?["intensity"]
            ?? Modelled(job, readings, MiddleYear)?.Intensity;
        if (intensity is null)
        {
            job.Warn($"The main field is taken to be {UsualIntensity} nT. Susceptibilities need the true --intensity.");
        }

        var field = new JsonObject
        {
            ["inclination"] = Math.Round(direction.Inclination, 3),
            ["declination"] = Math.Round(direction.Declination, 3),
            ["intensity"] = Math.Round(intensity ?? UsualIntensity),
        };
        foreach (var (name, value) in field)
        {
            job.Chosen[name] = value!.DeepClone();
        }

        return field;
    }

    private static MagneticDirection Direction(Job job, string name, MagneticDirection? otherwise)
    {
        if (job.Facts.Field == Measured.ReducedToPole)
        {
            job.Warn($"'{name}' is reduced to the pole, so the field is vertical. For remanence use the total field.");
            return MagneticDirection.Vertical;
        }

        bool isHalfGiven = job.Changed(FactOptions.Inclination) != job.Changed(FactOptions.Declination);
        return (isHalfGiven ? null : job.Facts.Direction ?? otherwise)
            ?? throw new InputException(
                "Magnetic readings need --inclination and --declination, "
                    + "or else the --date of the survey and a line with a CRS."
            );
    }

    private static MagneticDirection? DirectionIn(JsonObject model)
    {
        if (model["field"] is not { } field)
        {
            return null;
        }

        // The vertical field of readings that were reduced to the pole must not pass to those that replace them.
        double inclination = (double)field["inclination"]!;
        bool wasReduced = inclination == 90 && model.ContainsKey("magnetic");
        return wasReduced ? null : new(inclination, (double)field["declination"]!);
    }

    private static MainField? Modelled(Job job, Observations readings, double year)
    {
        if (readings.Place is not { Crs.IsOnGlobe: true } place)
        {
            return null;
        }

        var middle = place.PositionsAt([place.Line.Length / 2]).Degrees("--date");
        return FieldModels.For(job, year, year).At(middle.Y[0], middle.X[0], 0, year);
    }
}
