using GeoGis.Core.Grids;

namespace GeoGis.Core.Conditioning;

/// <summary>
/// The surface ∇⁴u = ∇²u / ℓ² through a grid's values, by cascadic multigrid: solve on ever coarser copies,
/// then carry each solution up a level and relax it. The work on each level is proportional to its cells,
/// so the whole is O(n). Every level reaches further out than the last, which leaves the borders free.
/// </summary>
internal static class MinimumCurvature
{
    private const int Margin = 8;
    private const int CoarsestSide = 20;

    // Times that known cells are refitted to off-node data on each level.
    private const int Refits = 6;

    /// <param name="grid">
    /// Values, with NaN where the surface is free. They are solved in single precision: remove any large offset.
    /// </param>
    /// <param name="tensionLength">ℓ in cells; infinity for no tension.</param>
    /// <param name="sweeps">Relaxations of each level. More bring it closer to the exact solution.</param>
    /// <param name="offNode">Where in their cells the values of a north-up grid lie, if not at the centres.</param>
    public static Grid Through(Grid grid, double tensionLength, int sweeps = 1, OffNodeData? offNode = null)
    {
        // The result depends a little on where coarsening starts, so it always starts in the north-west.
        bool southUp = grid.Geometry.RowStep.North > 0;
        bool eastFirst = grid.Geometry.ColumnStep.East < 0;
        var level = new SurfaceLevel(grid.Columns + 2 * Margin, grid.Rows + 2 * Margin);
        Span<float> RowOf(int row) =>
            level.Row(Margin + (southUp ? grid.Rows - 1 - row : row)).Slice(Margin, grid.Columns);

        level.ClearMargin(Margin);
        grid.ForEachRow(
            (row, cells) =>
            {
                if (eastFirst)
                {
                    cells.Reverse();
                }

                RowMath.Convert<double, float>(cells, RowOf(row));
            }
        );

        double aspect = grid.Geometry.ColumnStep.Length / grid.Geometry.RowStep.Length;
        Solve(level, aspect, 1 / (tensionLength * tensionLength), sweeps, offNode?.On(level, 1, Margin));
        return grid.Like(
            (row, cells) =>
            {
                RowMath.Convert<float, double>(RowOf(row), cells);
                if (eastFirst)
                {
                    cells.Reverse();
                }
            }
        );
    }

    private static void Solve(SurfaceLevel level, double aspect, double tension, int sweeps, OffNodeData? offNode)
    {
        if (Math.Max(level.Width, level.Height) <= CoarsestSide)
        {
            level.GuessMean();
        }
        else
        {
            var coarse = level.Coarsen();
            Solve(coarse, aspect, 4 * tension, sweeps, offNode?.On(coarse, 2, SurfaceLevel.Surround));
            level.GuessFrom(coarse);
        }

        var relaxation = new TileRelaxation(level, aspect, tension, hurry: offNode is null);
        int rounds = offNode is null ? 1 : Refits;
        for (int round = 0; round < rounds; round++)
        {
            offNode?.Honour(level);
            relaxation.Run(sweeps);
        }
    }
}
