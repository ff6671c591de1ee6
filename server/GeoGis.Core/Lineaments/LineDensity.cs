using System.Numerics;
using GeoGis.Core.Execution;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Lineaments;

/// <summary>Length of line per area, in km/km².</summary>
internal static class LineDensity
{
    // Three box means are all but a Gaussian.
    private const int Passes = 3;

    /// <param name="lines">In columns and rows.</param>
    /// <param name="area">
    /// Its gaps, and all beyond its border, count as unsurveyed rather than as free of lines.
    /// </param>
    /// <param name="radius">Metres from a line at which its weight has fallen to nothing.</param>
    public static Grid Of(IEnumerable<Vector2[]> lines, Grid area, double radius)
    {
        var geometry = area.Geometry;
        float[] metres = new float[geometry.Cells];
        foreach (var (from, to) in lines.SelectMany(line => line.Zip(line.Skip(1))))
        {
            Work.ThrowIfCancelled();
            int steps = 1 + (int)(4 * Vector2.Distance(from, to));
            float each = (float)geometry.Offset(to.X - from.X, to.Y - from.Y).Length / steps;
            for (int step = 0; step < steps; step++)
            {
                var cell = Vector2.Lerp(from, to, (step + 0.5f) / steps) + new Vector2(0.5f);
                if (cell.X >= 0 && cell.Y >= 0 && cell.X < geometry.Columns && cell.Y < geometry.Rows)
                {
                    metres[(int)cell.Y * geometry.Columns + (int)cell.X] += each;
                }
            }
        }

        int Half(GroundVector step) =>
            (int)Math.Clamp(Math.Round(radius / Passes / step.Length), 1, Math.Max(geometry.Columns, geometry.Rows));
        var window = new MovingWindow(Half(geometry.ColumnStep), Half(geometry.RowStep));
        double perMetre = 1000 / (geometry.Cell * geometry.Cell);
        var density = Grid.FromCells(geometry, Precision.Single, (column, row) =>
            perMetre * metres[row * geometry.Columns + column]
        );
        for (int pass = 0; pass < Passes; pass++)
        {
            density = window.Mean(density.WithGapsOf(area));
        }

        return Grid.Clamp(density, 0, double.MaxValue).WithGapsOf(area);
    }
}
