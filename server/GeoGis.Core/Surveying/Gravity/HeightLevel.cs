using System.Numerics;
using GeoGis.Core.Execution;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Surveying.Gravity;

/// <summary>A DEM, or a copy of it in coarser blocks that remember how rough the ground in them is.</summary>
internal sealed class HeightLevel
{
    private HeightLevel(int columns, int rows, bool coarse)
    {
        if ((long)columns * rows >= Array.MaxLength - 64)
        {
            throw new InputException("The DEM is too large. Clip it to the survey and its surroundings.");
        }

        Columns = columns;
        Rows = rows;

        // The spare end lets a vector be loaded at any cell.
        int length = columns * rows + Vector<float>.Count;
        Heights = new float[length];
        if (coarse)
        {
            Variances = new float[length];
            Shares = new float[length];
        }
    }

    public int Columns { get; }

    public int Rows { get; }

    /// <summary>Mean heights in metres, row after row. NaN where unknown.</summary>
    public float[] Heights { get; }

    /// <summary>Null for the DEM itself.</summary>
    public float[]? Variances { get; }

    /// <summary>The part of each block that has heights. Null for the DEM itself.</summary>
    public float[]? Shares { get; }

    /// <summary>The DEM, then ever coarser copies, each with blocks twice as wide.</summary>
    public static List<HeightLevel> Pyramid(Grid dem)
    {
        List<HeightLevel> levels = [new(dem.Columns, dem.Rows, coarse: false)];
        dem.ForEachRow(
            (row, cells) =>
                RowMath.Convert<double, float>(cells, levels[0].Heights.AsSpan(row * dem.Columns, dem.Columns))
        );
        while (Math.Max(levels[^1].Columns, levels[^1].Rows) > 1)
        {
            levels.Add(levels[^1].Coarsen());
        }

        return levels;
    }

    /// <summary>NaN outside.</summary>
    public double At(int column, int row) =>
        (uint)column < Columns && (uint)row < Rows ? Heights[row * Columns + column] : double.NaN;

    /// <summary>Bilinear between the cell centres that have heights. NaN where the nearest cell has none.</summary>
    public double Between(double column, double row)
    {
        int left = (int)Math.Floor(column);
        int top = (int)Math.Floor(row);
        double sum = 0;
        double weights = 0;
        for (int corner = 0; corner < 4; corner++)
        {
            int c = left + (corner & 1);
            int r = top + (corner >> 1);
            double height = At(c, r);
            double weight = (1 - Math.Abs(column - c)) * (1 - Math.Abs(row - r));
            if (!double.IsNaN(height))
            {
                sum += weight * height;
                weights += weight;
            }
        }

        return double.IsNaN(At((int)Math.Round(column), (int)Math.Round(row))) ? double.NaN : sum / weights;
    }

    private HeightLevel Coarsen()
    {
        var coarse = new HeightLevel((Columns + 1) / 2, (Rows + 1) / 2, coarse: true);
        Work.For(coarse.Rows, row =>
        {
            for (int column = 0; column < coarse.Columns; column++)
            {
                MergeBlock(coarse, column, row);
            }
        });
        return coarse;
    }

    // One block of the coarser level, from the four of this one that it covers.
    private void MergeBlock(HeightLevel coarse, int column, int row)
    {
        double shares = 0;
        double sum = 0;
        double squares = 0;
        for (int corner = 0; corner < 4; corner++)
        {
            int c = 2 * column + (corner & 1);
            int r = 2 * row + (corner >> 1);
            double height = At(c, r);
            if (!double.IsNaN(height))
            {
                double share = Shares?[r * Columns + c] ?? 1;
                double variance = Variances?[r * Columns + c] ?? 0;
                shares += share;
                sum += share * height;
                squares += share * (height * height + variance);
            }
        }

        int at = row * coarse.Columns + column;
        double mean = sum / shares;
        coarse.Heights[at] = (float)mean;
        coarse.Variances![at] = (float)Math.Max(squares / shares - mean * mean, 0);
        coarse.Shares![at] = (float)(shares / 4);
    }
}
