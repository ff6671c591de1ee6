using GeoGis.IO.Tables;

namespace GeoGis.IO.TableFormats.Gravimeters;

/// <summary>Names the columns of a file whose layout is known, but which has no row of names.</summary>
internal static class UnnamedColumns
{
    public static bool LacksNames(this Table table) => table.Columns.Any(column => column.Name == Placeholder(0));

    /// <summary>Whether the last column without a name stands at this place, counted from 1.</summary>
    public static bool HasWidth(this Table table, int width) =>
        table.Find(Placeholder(width - 1)) is not null && table.Find(Placeholder(width)) is null;

    /// <param name="names">In the file's order.</param>
    public static Table WithNames(this Table table, IReadOnlyList<string> names)
    {
        var byPlace = Table
            .DistinctNames(names)
            .Index()
            .ToDictionary(name => Placeholder(name.Index), name => name.Item);
        var columns = table.Columns.Select(column =>
            column with
            {
                Name = byPlace.GetValueOrDefault(column.Name, column.Name),
            }
        );

        // A column that "Line" records gave yields to the file's own.
        return table with
        {
            Columns = [.. columns.DistinctBy(column => column.Name, StringComparer.OrdinalIgnoreCase)],
        };
    }

    private static string Placeholder(int index) => $"column_{index + 1}";
}
