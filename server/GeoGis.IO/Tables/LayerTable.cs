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
            return TextTable.Parse(Encoding.UTF8.GetBytes(SheetAsText(layer)), name, warn);
        }

        Column ToColumn(string title, int index) =>
            layer.Fields[index].Kind == ValueKind.Text
                ? new TextColumn(
                    title,
                    [.. rows.Select(row => TableText.Plain(row.Values[index] as string ?? "").Trim())]
                )
                : new NumberColumn(
                    title,
                    [
                        .. rows.Select(row =>
                            row.Values[index] switch
                            {
                                long whole => whole,
                                double real => real,
                                _ => double.NaN,
                            }
                        ),
                    ]
                );
        double[] Coordinates(Func<MapPoint, double> part) =>
            [.. rows.Select(row => row.Points is [var point] ? part(point) : double.NaN)];

        return rows.Count == 0
            ? throw new InputException(
                $"'{name}' holds no rows of readings. Check that it is the right layer, and that no filter or selection hides them."
            )
            : new(name, rows.Count, [.. Table.DistinctNames(layer.Fields.Select(field => field.Name)).Select(ToColumn)])
            {
                Crs = layer.Crs,
                Points = rows.Any(row => row.Points.Length > 0)
                    ? (Coordinates(point => point.X), Coordinates(point => point.Y))
                    : null,
            };
    }

    /// <summary>A point for each row of a table that has <see cref="Table.Points"/>. A row without a position has no geometry.</summary>
    public static FeatureLayer ToLayer(Table table, string name)
    {
        var (x, y) = table.Points!.Value;
        var columns = table
            .Columns.Select(column =>
                column is FileColumn && NumberReader.Read(table, column, out _) is { } numbers
                    ? new NumberColumn(column.Name, numbers)
                    : column
            )
            .ToArray();
        return new(
            name,
            Shape.Point,
            table.Crs,
            [
                .. columns.Select(column => new FeatureField(
                    column.Name,
                    column is NumberColumn ? ValueKind.Real : ValueKind.Text
                )),
            ],
            [
                .. Enumerable
                    .Range(0, table.Rows)
                    .Select(row => new Feature(
                        double.IsFinite(x[row] + y[row]) ? [new(x[row], y[row])] : [],
                        Array.ConvertAll(columns, column =>
                            column is NumberColumn numbers ? numbers.Rounded(row) : (object?)column.Text(row)
                        )
                    )),
            ]
        );
    }

    private static string Ending(string source) =>
        Path.GetExtension(Path.Exists(source) ? source : source.Split('|')[0]).ToLowerInvariant();

    // A sheet has titles, units and totals as a CSV file has, so it takes the same road. GDAL may or may not have taken its first row for names.
    private static string SheetAsText(FeatureLayer sheet)
    {
        string[] names =
        [
            .. sheet.Fields.Select((field, index) => field.Name == $"Field{index + 1}" ? "" : field.Name),
        ];
        var rows = sheet.Features.Select(row => row.Values.AsEnumerable());
        return string.Join(
            '\n',
            (names.Any(title => title != "") ? rows.Prepend(names) : rows).Select(row =>
                string.Join(
                    '\t',
                    row.Select(cell =>
                        $"\"{$"{cell}".ReplaceLineEndings(" ").Replace("\"", "\"\"", StringComparison.Ordinal)}\""
                    )
                )
            )
        );
    }
}
