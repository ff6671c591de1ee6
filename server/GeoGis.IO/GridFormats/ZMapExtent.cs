using GeoGis.IO.Places;

namespace GeoGis.IO.GridFormats;

/// <summary>
/// A ZMap header gives the outer nodes, but GDAL reads and writes the outer edges of the cells there.
/// </summary>
internal static class ZMapExtent
{
    /// <param name="seen">The place that GDAL reports.</param>
    public static StatedPlace Place(StatedPlace seen, int columns, int rows, string path, string name)
    {
        if (seen.Transform is not { } edges || columns < 2 || rows < 2)
        {
            return seen;
        }

        double width = edges.XPerColumn * columns / (columns - 1);
        double height = edges.YPerRow * rows / (rows - 1);
        var nodes = GeoTransform.FromFirstCell(new(edges.X, edges.Y), new(width, 0), new(0, height));
        int lead = Neatness(nodes) - Neatness(edges);
        bool byGdal = HeaderText.Read(path).Contains("Created by GDAL", StringComparison.Ordinal);
        bool asNodes = lead == 0 ? !byGdal : lead > 0;
        var taken = asNodes ? nodes : edges;
        string meaning = asNodes ? "its outer nodes" : "the outer edges of its cells";
        return seen with
        {
            Transform = taken,
            Doubt =
                $"The extent of '{name}' is taken as {meaning}, which gives cells of {taken.XPerColumn:G6} × "
                + $"{-taken.YPerRow:G6}. ZMap files give either nodes or edges, so check that size.",
        };
    }

    // People choose square cells of a round size.
    private static int Neatness(GeoTransform cells)
    {
        double width = Math.Abs(cells.XPerColumn);
        double height = Math.Abs(cells.YPerRow);
        bool[] signs = [Math.Abs(width / height - 1) < 1e-6, IsRound(width), IsRound(height)];
        return signs.Count(sign => sign);
    }

    private static bool IsRound(double size)
    {
        double threeDigits = size / Math.Pow(10, Math.Floor(Math.Log10(size)) - 2);
        return Math.Abs(threeDigits - Math.Round(threeDigits)) < 1e-4;
    }
}
