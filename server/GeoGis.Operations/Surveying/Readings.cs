using System.Text.Json.Nodes;
using GeoGis.Core;
using GeoGis.IO.Measures;
using GeoGis.IO.Tables;
using GeoGis.IO.Vectors;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Surveying;

/// <summary>What the operations on tables of readings share: their ports, their messages and their output.</summary>
internal static class Readings
{
    public static Port Input(string title) =>
        TablePorts.Input(
            title,
            "A layer of points, a spreadsheet, a CSV or text table, a Geosoft XYZ or ASEG-GDF2 file, "
                + "or the dump of a gravity meter or a magnetometer."
        );

    public static Port Output(string title) =>
        new(
            "output",
            title,
            DataKind.Table,
            "Every row and column of the input, and the new columns: a layer of points, or a CSV file."
        )
        {
            Extensions = ["gpkg", "csv", "shp", "geojson"],
        };

    /// <summary>
    /// A cell as a name. Numbers lose their padding, so that the CG-5's station 1.0000000 is station 1.
    /// </summary>
    public static string Label(string text) =>
        text.Contains('.', StringComparison.Ordinal)
        && text.TrimEnd('0') is [.. var whole, '.']
        && whole.All(letter => char.IsAsciiDigit(letter) || letter == '-')
            ? whole
            : text.Trim();

    /// <summary>Warns once of all rows that meet a test, and returns their number.</summary>
    /// <param name="what">Completes "N rows of the table ...".</param>
    public static int WarnOfRows(this Job job, Table table, Func<int, bool> test, string what)
    {
        int[] rows = [.. Enumerable.Range(0, table.Rows).Where(test)];
        if (rows.Length > 0)
        {
            job.Warn($"{table.Describe(rows)} {what}");
        }

        return rows.Length;
    }

    /// <summary>A column's measurements: one at least. Any far from the rest is questioned.</summary>
    public static double[] Values(this Table table, Column column) =>
        Checked(table, column, table.Measurements(column));

    /// <summary>The same in the wanted unit: converted from the one that the file states, or refused.</summary>
    public static double[] Values(this Table table, Column column, Unit wanted) =>
        Checked(table, column, table.Numbers(column, wanted));

    public static InputException NoValues(Table table, Column column) =>
        new(
            $"The column {column.Name} of '{table.Name}' has no values: every cell is empty or marks a missing one. "
                + $"Check the export, or choose another of: {table.ColumnNames}."
        );

    public static double[] PerRow(this Table table, Func<int, double> value) =>
        [.. Enumerable.Range(0, table.Rows).Select(value)];

    /// <summary>A finding for the report. JSON has no NaN.</summary>
    public static JsonNode? Figure(double value, int decimals = 4) =>
        double.IsFinite(value) ? Math.Round(value, decimals) + 0 : null;

    /// <summary>Hands over a table with its new columns, as CSV or as points, by the output's ending.</summary>
    public static void AddReadings(
        this Job job,
        Port output,
        Table table,
        IReadOnlyList<Column> added,
        Positions? positions
    )
    {
        var oldNames = table.Columns.Select(column => column.Name);
        var newNames = added.Select(column => column.Name);
        string replaced = string.Join(", ", newNames.Intersect(oldNames, StringComparer.OrdinalIgnoreCase));
        if (replaced != "")
        {
            job.Warn($"'{table.Name}' already has columns named {replaced}. In the output they hold the new values.");
        }

        table = WithWhatItsHeaderSays(table).With(added);
        table = UnitColumn.Restate(table);
        if (!job.Wants(output) || job.Request.Outputs[output.Id].EndsWith(".csv", StringComparison.OrdinalIgnoreCase))
        {
            job.Add(new TableProduct(output.Id, output.Title, WithPointsAsColumns(table)));
            return;
        }

        if (positions is not null)
        {
            table = table with { Points = (positions.X, positions.Y), Crs = positions.Crs };
        }

        if (table.Points is null)
        {
            throw new InputException(
                $"'{table.Name}' has no positions, so it cannot become a layer of points. "
                    + "End the output's name with .csv."
            );
        }

        if (job.Request.Outputs[output.Id].EndsWith(".shp", StringComparison.OrdinalIgnoreCase))
        {
            table = UnitColumn.Restate(table.WithoutUnitsInLongNames(VectorWriter.LongestShapefileName));
        }

        var layer = LayerTable.ToLayer(table, job.Operation.Id.Replace('-', '_'));
        job.Add(new VectorProduct(output.Id, output.Title, layer));
    }

    // An output has no header, and the next step needs the units and the zone too.
    private static Table WithWhatItsHeaderSays(Table table)
    {
        var labelled = table with { Columns = [.. table.Columns.Select(table.SpareUnits.Labelled)] };
        return StatedZones.HeaderAsColumn(table) is { } zone ? labelled.With(zone) : labelled;
    }

    private static Table WithPointsAsColumns(Table table)
    {
        if (table.Points is not { } points)
        {
            return table;
        }

        string prefix = table.Find("x", "y") is null ? "" : "point_";
        return table.With(new NumberColumn(prefix + "x", points.X), new NumberColumn(prefix + "y", points.Y));
    }

    private static double[] Checked(Table table, Column column, double[] values)
    {
        if (!Array.Exists(values, double.IsFinite))
        {
            throw NoValues(table, column);
        }

        FarReadings.Question(table, column, values);
        return values;
    }
}
