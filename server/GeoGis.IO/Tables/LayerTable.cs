using System.Text;
using GeoGis.Core;
using GeoGis.IO.Places;
using GeoGis.IO.Vectors;

namespace GeoGis.IO.Tables;

/// <summary>Tables from the vector layers and spreadsheets that GDAL reads, and back to layers of points.</summary>
internal static class LayerTable
{
    private static readonly string[] Sheets = [".xlsx", ".xlsm", ".xls", ".ods"];
    private static readonly string[] Layers =
    [
        ".gpkg",
        ".shp",
        ".dbf",
        ".geojson",
        ".json",
        ".zip",
        ".kml",
        ".kmz",
        ".gml",
        ".gpx",
        ".fgb",
        ".sqlite",
        ".mif",
        ".dxf",
    ];

    public static bool IsLayer(string source) =>
        Sheets.Concat(Layers).Contains(Ending(source))
        || Directory.Exists(source)
        || (Ending(source) == ".tab" && File.Exists(Path.ChangeExtension(source, "map")));

    /// <param name="filesRead">Gains every file that the layer is made of.</param>
    public static Table Read(string source, string name, Action<string> warn, List<string>? filesRead = null)
    {
        var layer = VectorFile.Read(source, Shape.Point, name, warn, filesRead, everyRow: true);
        var rows = layer.Features;
        if (Sheets.Contains(Ending(source)))
        {
            var sheet = TextTable.Parse(Encoding.UTF8.GetBytes(SheetAsText(layer)), name, warn);
            return Workbook1904.Mend(sheet, Path.Exists(source) ? source : source.Split('|')[0]);
        }

        if (rows.Count == 0)
        {
            throw new InputException(
                $"'{name}' holds no rows of readings. "
                    + "Check that it is the right layer, and that no filter or selection hides them."
            );
        }

        double[] Coordinates(Func<MapPoint, double> part) =>
            [.. rows.Select(row => row.Points is [var point] ? part(point) : double.NaN)];

        var titles = Table.DistinctNames(layer.Fields.Select(field => field.Name));
        bool hasPoints = rows.Any(row => row.Points.Length > 0);
        Table table = new(name, rows.Count, [.. titles.Select((title, index) => ToColumn(layer, title, index))])
        {
            Crs = layer.Crs,
            Points = hasPoints ? (Coordinates(point => point.X), Coordinates(point => point.Y)) : null,
        };
        return UnitColumn.Apply(table);
    }

    /// <summary>A point for each row of a table with <see cref="Table.Points"/>, if the row has a position.</summary>
    public static FeatureLayer ToLayer(Table table, string name)
    {
        var (x, y) = table.Points!.Value;
        Column[] columns =
        [
            .. table
                .Columns.Select(table.SelfContained)
                .Select(column => column is FileColumn ? NumberReader.AsNumbers(table, column) : column),
        ];

        Feature ToFeature(int row)
        {
            MapPoint[] points = double.IsFinite(x[row] + y[row]) ? [new(x[row], y[row])] : [];
            return new(points, Array.ConvertAll(columns, column => Value(column, row)));
        }

        var features = Enumerable.Range(0, table.Rows).Select(ToFeature);
        return new(name, Shape.Point, table.Crs, Array.ConvertAll(columns, ToField), [.. features]);
    }

    private static Column ToColumn(FeatureLayer layer, string title, int index)
    {
        var values = layer.Features.Select(row => row.Values[index]);
        return layer.Fields[index].Kind == ValueKind.Text
            ? new TextColumn(title, [.. values.Select(value => TableText.Plain(value as string ?? "").Trim())])
            : new NumberColumn(title, [.. values.Select(Number)]);
    }

    private static double Number(object? value) =>
        value switch
        {
            long whole => whole,
            double real => real,
            _ => double.NaN,
        };

    private static FeatureField ToField(Column column) =>
        new(column.Name, column is NumberColumn ? ValueKind.Real : ValueKind.Text);

    private static object? Value(Column column, int row) =>
        column is NumberColumn numbers ? numbers.Rounded(row) : column.Text(row);

    private static string Ending(string source) =>
        Path.GetExtension(Path.Exists(source) ? source : source.Split('|')[0]).ToLowerInvariant();

    // A sheet has titles, units and totals as a CSV file has, so it takes the same road.
    private static string SheetAsText(FeatureLayer sheet)
    {
        static string Cell(object? value) => CsvWriter.Quoted($"{value}".ReplaceLineEndings(" "));

        // GDAL may or may not have taken the first row for names.
        string[] names =
        [
            .. sheet.Fields.Select((field, index) => field.Name == $"Field{index + 1}" ? "" : field.Name),
        ];
        var rows = sheet.Features.Select(row => row.Values.AsEnumerable());
        if (names.Any(title => title != ""))
        {
            rows = rows.Prepend(names);
        }

        return string.Join('\n', rows.Select(row => string.Join('\t', row.Select(Cell))));
    }
}
