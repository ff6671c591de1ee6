using System.Runtime.CompilerServices;
using GeoGis.Core.Execution;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Depth;

/// <summary>The peaks and crests of a map, and how wide each is.</summary>
/// <param name="floor">Lower ones are passed over.</param>
internal sealed class Crests(StoredGrid map, double floor)
{
    private static readonly (int Across, int Down)[] Directions = [(1, 0), (0, 1), (1, 1), (1, -1)];

    /// <param name="newSolver">Called once for each row, so that a solver may keep working memory.</param>
    /// <returns>The solutions, and the number of places tried.</returns>
    public (List<DepthSolution> Solutions, long Tried) Solve(Func<Func<int, int, DepthSolution?>> newSolver)
    {
        var rows = new (List<DepthSolution> Solutions, long Tried)[map.Rows];
        Work.Pass(rows.Length, row => rows[row] = SolveRow(row, newSolver));
        return ([.. rows.SelectMany(row => row.Solutions)], rows.Sum(row => row.Tried));
    }

    /// <summary>Metres, in the direction in which the peak is narrowest, and at most the grid's short side.</summary>
    public double HalfWidth(int column, int row)
    {
        double narrowest = map.Geometry.ShortSide;
        foreach (var (across, down) in Directions)
        {
            double steps = (Descent(column, row, across, down) + Descent(column, row, -across, -down)) / 2;
            narrowest = Math.Min(narrowest, steps * map.Geometry.Offset(across, down).Length);
        }

        return narrowest;
    }

    // The test of Blakely and Simpson (1986). A straight crest passes it in three directions, and a peak in four.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsCrest(ReadOnlySpan<double> band, int width, int at)
    {
        double middle = band[at];
        int passed = 0;
        foreach (int step in (ReadOnlySpan<int>)[1, width, width + 1, 1 - width])
        {
            passed += middle > band[at - step] & middle >= band[at + step] ? 1 : 0;
        }

        return passed >= 3;
    }

    private (List<DepthSolution> Solutions, long Tried) SolveRow(
        int row,
        Func<Func<int, int, DepthSolution?>> newSolver
    )
    {
        if (row == 0 || row == map.Rows - 1)
        {
            return ([], 0);
        }

        // This row of the map, between the one above and the one below.
        int width = map.Columns;
        using var scratch = new Scratch<double>(3 * width);
        var band = scratch.Span;
        for (int i = 0; i < 3; i++)
        {
            map.ReadRow(row - 1 + i, band.Slice(i * width, width));
        }

        Func<int, int, DepthSolution?>? solve = null;
        List<DepthSolution> solutions = [];
        long tried = 0;
        for (int column = 1; column < width - 1; column++)
        {
            if (band[width + column] > floor && IsCrest(band, width, width + column))
            {
                tried++;
                solve ??= newSolver();
                if (solve(column, row) is { } solution)
                {
                    solutions.Add(solution);
                }
            }
        }

        return (solutions, tried);
    }

    // Steps until the map has halved or meets a neighbour's peak. Infinite where it does not fall, as along a crest.
    private double Descent(int column, int row, int across, int down)
    {
        const double Dip = 0.9;
        double peak = map[column, row];
        double last = peak;
        for (int step = 1; ; step++)
        {
            double next = ValueAt(column + step * across, row + step * down);
            if (next <= peak / 2)
            {
                return step - (peak / 2 - next) / (last - next);
            }

            if (!(next < last))
            {
                return last < Dip * peak ? step - 1 : double.PositiveInfinity;
            }

            last = next;
        }
    }

    private double ValueAt(int column, int row) =>
        (uint)column < map.Columns && (uint)row < map.Rows ? map[column, row] : double.NaN;
}
