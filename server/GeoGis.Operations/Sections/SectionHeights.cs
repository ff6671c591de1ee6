using GeoGis.Core;
using GeoGis.Core.Sections;
using GeoGis.IO.Measures;
using GeoGis.IO.Tables;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Depth;
using GeoGis.Operations.Jobs;
using static GeoGis.Operations.Depth.GroundOptions;

namespace GeoGis.Operations.Sections;

/// <summary>The elevations of the ground and of the sensor along a section.</summary>
internal static class SectionHeights
{
    private const int GroundSteps = 500;

    /// <summary>Null where no option gives an elevation.</summary>
    public static double[]? OfSensor(Job job, SectionPlace? place, double[] distances)
    {
        if (job.OptionalNumber(SensorElevation) is { } level)
        {
            return Array.ConvertAll(distances, _ => level);
        }

        return job.Has(SensorHeights) ? Sample(job, SensorHeights, place, distances) : null;
    }

    /// <summary>Null where the job has neither a DEM nor a table of it.</summary>
    public static Relief? OfGround(Job job, SectionPlace? place)
    {
        if (job.Has(Dem) && job.Has(ReadingOptions.Topography))
        {
            throw new InputException("--dem and --topography each give the ground. Use only one.");
        }

        if (job.Has(Dem))
        {
            double[] distances = place?.Steps(place.Line.Length / GroundSteps) ?? [];
            double[] elevations = Sample(job, Dem, place, distances);
            if (elevations.Any(double.IsNaN))
            {
                job.Warn("The DEM does not cover the whole line. The ground is drawn straight where it is missing.");
            }

            return Known(distances, elevations);
        }

        return job.Has(ReadingOptions.Topography) ? FromTable(job) : null;
    }

    private static Relief FromTable(Job job)
    {
        var table = job.ReadTable(ReadingOptions.Topography);
        var distance = TableObservations.UsualDistance(table);
        var second = table.Columns.Count == 2 ? table.Columns.First(column => column != distance) : null;
        var elevation = table.Find("elevation", "height", "value") ?? second;
        if (distance is null || elevation is null)
        {
            throw new InputException(
                $"'{table.Name}' needs columns called distance and elevation. It has: {table.ColumnNames}."
            );
        }

        var ground = Known(TableObservations.Metres(job, table, distance), table.Numbers(elevation, Unit.Metre));
        return ground.Distances.Length > 0 ? ground : throw Table.NoRows(table.Name);
    }

    private static Relief Known(double[] distances, double[] elevations)
    {
        var pairs = distances.Zip(elevations).Where(pair => double.IsFinite(pair.First + pair.Second)).Order().ToList();
        return new([.. pairs.Select(pair => pair.First)], [.. pairs.Select(pair => pair.Second)]);
    }

    private static double[] Sample(Job job, Port port, SectionPlace? place, double[] distances)
    {
        if (place is null)
        {
            throw new InputException($"--{port.Id} needs a --line, which says where the section lies on the map.");
        }

        var heights = new HeightGrid(job, port, HeightUnit, port == Dem ? job.OptionalText(DemCrs) : null);
        return heights.At([.. distances.Select(place.Line.At)], place.Crs);
    }
}
