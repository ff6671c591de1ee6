using GeoGis.Core.Knitting;
using GeoGis.IO.Gdal;
using GeoGis.IO.Places;

namespace GeoGis.Operations.Knitting;

/// <summary>Carries positions between a survey's map and the result's.</summary>
internal static class MapChange
{
    private const int OutlineSteps = 32;

    // Projections bend so gently that only every eighth cell needs the exact position.
    private const int NodeSpacing = 8;

    public static bool AreSame(Crs? one, Crs? other) => one is null || other is null || one.IsSameAs(other);

    /// <summary>The box round a survey in another CRS.</summary>
    /// <param name="near">A longitude that the box should be near, so that the date line parts nothing.</param>
    public static Extent ExtentIn(Survey survey, Crs? crs, double? near)
    {
        var grid = survey.Raster.Grid;
        var cells = survey.Raster.Place.Transform;
        MapPoint At(int across, int down) =>
            cells.ToMap(
                (double)across * grid.Columns / OutlineSteps - 0.5,
                (double)down * grid.Rows / OutlineSteps - 0.5
            );

        var lattice = new CellBox(0, 0, OutlineSteps + 1, OutlineSteps + 1);
        return Extent.Around(
            Moved([.. lattice.Cells().Select(node => At(node.Column, node.Row))], survey.Crs, crs, near)
        );
    }

    /// <summary>Finds the cells of a box of the result in a survey.</summary>
    public static CellLocator Locator(Georeference result, CellBox box, Survey survey)
    {
        var nodes = new CellBox(0, 0, box.Width / NodeSpacing + 2, box.Height / NodeSpacing + 2);
        MapPoint OnMap((int Column, int Row) node) =>
            result.Transform.ToMap(box.Left + node.Column * NodeSpacing, box.Top + node.Row * NodeSpacing);

        var moved = Moved([.. nodes.Cells().Select(OnMap)], result.Crs, survey.Crs, survey.Raster.Extent.Centre.X);
        var places = Array.ConvertAll(moved, point => survey.Raster.Place.Transform.ToGrid(point.X, point.Y));
        return (column, row) =>
        {
            var (across, right) = Math.DivRem(column - box.Left, NodeSpacing);
            var (down, lower) = Math.DivRem(row - box.Top, NodeSpacing);
            int corner = nodes.Index(across, down);
            var above = Between(places[corner], places[corner + 1], right);
            var below = Between(places[corner + nodes.Width], places[corner + nodes.Width + 1], right);
            return Between(above, below, lower);
        };
    }

    private static (double, double) Between((double X, double Y) from, (double X, double Y) to, double cells) =>
        (double.Lerp(from.X, to.X, cells / NodeSpacing), double.Lerp(from.Y, to.Y, cells / NodeSpacing));

    private static MapPoint[] Moved(MapPoint[] points, Crs? from, Crs? to, double? near)
    {
        double[] x = Array.ConvertAll(points, point => point.X);
        double[] y = Array.ConvertAll(points, point => point.Y);
        if (!AreSame(from, to))
        {
            from!.Transform(to!, x, y);
        }

        if (to is { IsGeographic: true })
        {
            double middle = near ?? x[x.Length / 2];
            double turn = Math.Tau / to.RadiansPerUnit;
            x = Array.ConvertAll(x, east => east - turn * Math.Round((east - middle) / turn));
        }

        return [.. x.Zip(y, (east, north) => new MapPoint(east, north))];
    }
}
