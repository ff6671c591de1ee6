using GeoGis.Core;
using GeoGis.IO.Measures;
using GeoGis.IO.Rasters;
using GeoGis.IO.Tables;
using GeoGis.Operations.Depth;
using GeoGis.Operations.Jobs;
using GeoGis.Operations.Surveying;
using static GeoGis.Operations.Sections.ReadingOptions;

namespace GeoGis.Operations.Sections;

/// <summary>Takes a section's readings from a table: by their distances, or from the stations near its line.</summary>
internal static class TableObservations
{
    private const double UsualCorridorShare = 0.02;

    private static readonly string[] DistanceNames = ["distance", "dist", "chainage"];

    public static Observations Read(Job job, SectionPlace? known)
    {
        var table = job.ReadTable(ReadingOptions.Table);
        job.Facts = FactOptions.Stated(job, GridFacts.None);
        bool hasLine = known is not null || job.Has(SectionPlace.Input);
        var positions = hasLine && !job.Changed(Distance) ? PositionOptions.Find(job, table) : null;
        var place = known ?? SectionPlace.Given(job, positions?.Crs);
        var along = positions is null ? DistanceColumn(job, table) : null;
        double[] distances = along is null ? NearLine(job, place!, positions!) : Metres(job, table, along);

        var value = ValueColumn(job, table, along);
        var unit = job.OptionalText(GridOptions.Unit) is { } given ? KnownUnit(given) : value.Unit;
        var (isMagnetic, factor) = Observations.Identify(job, table.Name, unit);
        if (unit is null)
        {
            // It doubts or refuses a unit that is stated but not known.
            factor = table.UnitOf(value, isMagnetic ? Unit.Nanotesla : Unit.Milligal)?.Size ?? 1;
        }

        double[] Scaled(double[] numbers) => Array.ConvertAll(numbers, number => factor * number);
        var error = job.NamedColumn(table, Error);
        return new(table.Name, isMagnetic, distances, Scaled(table.Measurements(value)))
        {
            Place = place,
            Elevations = Elevations(job, table, place, distances),
            Errors = error is null ? null : ErrorsIn(table, error, factor),
        };
    }

    public static Column? UsualDistance(Table table) =>
        table.Find(DistanceNames) ?? (table.Columns.Count == 2 ? table.Columns[0] : null);

    public static double[] Metres(Job job, Table table, Column distance)
    {
        var unit = table.UnitOf(distance, Unit.Metre) ?? Unit.Parse(job.Text(DistanceUnit));
        return table.Convert(distance, table.Measurements(distance, Sampling.Exact), unit, Unit.Metre);
    }

    private static Unit KnownUnit(string text) =>
        Unit.Parse(text) ?? throw new InputException($"--unit must be one such as mGal, um/s2 or nT, not '{text}'.");

    private static double[] ErrorsIn(Table table, Column error, double factor) =>
        Array.ConvertAll(table.Numbers(error), number => (error.Unit?.Size ?? factor) * number);

    private static Column DistanceColumn(Job job, Table table)
    {
        job.RefuseIfChanged("to stations near a --line", Corridor);
        if (table.Find("line") is { } line && Enumerable.Range(0, table.Rows).DistinctBy(line.Text).Count() > 1)
        {
            throw new InputException($"'{table.Name}' holds several lines, and a section has one. Keep only its rows.");
        }

        string[] usual = UsualDistance(table) is { } found ? [found.Name] : [];
        return job.OptionalColumn(table, Distance, usual)
            ?? throw new InputException(
                $"'{table.Name}' has no distances. Give --distance, or for stations on the map a --line. "
                    + $"Its columns are: {table.ColumnNames}."
            );
    }

    private static Column ValueColumn(Job job, Table table, Column? distance)
    {
        var others = table.Columns.Where(column => column != distance).ToList();
        string[] onlyOther = others.Count == 1 ? [others[0].Name] : [];
        var value = job.Column(table, Value, ["value", "anomaly", .. onlyOther]);
        return value != distance
            ? value
            : throw new InputException($"The column {value.Name} cannot be both --distance and --value.");
    }

    private static double[]? Elevations(Job job, Table table, SectionPlace? place, double[] distances)
    {
        if (GroundOptions.SensorsGiven(job) == 0)
        {
            return PositionOptions.Heights(job, table, Elevation);
        }

        job.RefuseIfChanged("where no other option gives the sensor's height", Elevation);
        return SectionHeights.OfSensor(job, place, distances);
    }

    private static double[] NearLine(Job job, SectionPlace place, Positions positions)
    {
        double length = place.Line.Length;
        double corridor = job.OptionalNumber(Corridor) ?? Math.Ceiling(UsualCorridorShare * length);
        job.Chosen["corridor"] = corridor;

        // A station at an end of the line stays, whatever the rounding.
        double slack = 1e-4 * length;
        return Array.ConvertAll(place.Project(positions), each =>
            each.Aside <= corridor && each.Along >= -slack && each.Along <= length + slack ? each.Along : double.NaN
        );
    }
}
