using GeoGis.Core.Conditioning;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Surveying.Gridding;

/// <summary>
/// Square cells whose centres lie on multiples of their size, in metres, with the first row in the north.
/// </summary>
/// <param name="West">The first cell's centre.</param>
internal sealed record Lattice(double West, double North, double Cell, double Columns, double Rows)
{
    public GridGeometry Geometry => GridGeometry.NorthUp((int)Columns, (int)Rows, Cell);

    public static Lattice Covering(double[] east, double[] north, double cell)
    {
        var (left, right) = east.Range();
        var (bottom, top) = north.Range();
        double leftCell = Math.Floor(left / cell);
        double topCell = Math.Ceiling(top / cell);
        double columns = Math.Ceiling(right / cell) - leftCell + 1;
        double rows = topCell - Math.Floor(bottom / cell) + 1;
        return new(leftCell * cell, topCell * cell, cell, columns, rows);
    }
}

/// <summary>
/// Minimum curvature with tension (Briggs 1974; Smith and Wessel 1990) through the mean reading of each cell, at its
/// mean position.
/// </summary>
internal static class Gridder
{
    /// <param name="tension">T in (1 - T) ∇⁴u = T ∇²u, with lengths in cells: from 0 to below 1.</param>
    /// <param name="blank">Cells further than this many metres from a cell with readings are gaps.</param>
    public static Grid Through(
        double[] east,
        double[] north,
        double[] values,
        Lattice lattice,
        double tension,
        double blank
    )
    {
        var means = Means(east, north, values, lattice);

        // The solver works in single precision, and tension would flatten a regional slope.
        var regional = Plane.Fit([
            .. means.Points.Select(point => new Plane.Sample(point.Column, point.Row, point.Value)),
        ]);
        double Residual(OffNodePoint point) =>
            point.Value - regional.Offset - regional.PerColumn * point.Column - regional.PerRow * point.Row;
        var residuals = new OffNodeData(
            Array.ConvertAll(means.Points, point => point with { Value = Residual(point) })
        );
        var known = Known(residuals, lattice);
        var surface = MinimumCurvature.Through(known, Math.Sqrt((1 - tension) / tension), offNode: residuals);
        return (surface + regional).WithGapsOf(Blanking.Near(known, blank / lattice.Cell));
    }

    /// <summary>A field that is known by east and north, with the same gaps as <see cref="Through"/> leaves.</summary>
    public static Grid Sampled(
        Func<double, double, double> field,
        double[] east,
        double[] north,
        Lattice lattice,
        double blank
    )
    {
        var known = Known(Means(east, north, new double[east.Length], lattice), lattice);
        double Cell(int column, int row) =>
            field(lattice.West + column * lattice.Cell, lattice.North - row * lattice.Cell);
        return Grid.FromCells(lattice.Geometry, Precision.Single, Cell)
            .WithGapsOf(Blanking.Near(known, blank / lattice.Cell));
    }

    private static OffNodeData Means(double[] east, double[] north, double[] values, Lattice lattice)
    {
        var geometry = lattice.Geometry;
        OffNodePoint InCells(int i) =>
            new((east[i] - lattice.West) / lattice.Cell, (lattice.North - north[i]) / lattice.Cell, values[i], 1);
        return OffNodeData
            .Average(geometry.Columns, geometry.Rows, values.Length, InCells)
            .WithoutTwins(geometry.Columns, geometry.Rows);
    }

    private static StoredGrid Known(OffNodeData means, Lattice lattice)
    {
        var known = Grid.FromRows(lattice.Geometry, Precision.Single, (_, cells) => cells.Fill(double.NaN)).Store();
        foreach (var point in means.Points)
        {
            known.Row<float>(point.NodeRow)[point.NodeColumn] = (float)point.Value;
        }

        return known;
    }
}
