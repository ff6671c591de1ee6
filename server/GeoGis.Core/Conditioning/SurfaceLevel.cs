using System.Numerics;
using System.Runtime.Intrinsics;
using GeoGis.Core.Execution;

namespace GeoGis.Core.Conditioning;

/// <summary>One level of the multigrid. Free cells hold NaN until they get a first guess, which also marks them.</summary>
internal sealed class SurfaceLevel(int width, int height)
{
    /// <summary>Cells that a coarser level adds on every side.</summary>
    public const int Surround = 4;

    private readonly Block values = Block.Of<float>((long)width * height);
    private readonly Block free = Block.Of<bool>((long)width * height);

    public int Width => width;

    public int Height => height;

    public Span<float> Row(int row) => values.Slice<float>((long)row * width, width);

    public Span<bool> FreeRow(int row) => free.Slice<bool>((long)row * width, width);

    /// <summary>Frees a frame of cells round the level.</summary>
    public void ClearMargin(int margin) => Work.For(height, row =>
    {
        Row(row)[..(row < margin || row >= height - margin ? width : margin)].Fill(float.NaN);
        Row(row)[^margin..].Fill(float.NaN);
    });

    /// <summary>Averages the known cells of each block of 2 × 2, so that thin lines and lone points reach every level.</summary>
    public SurfaceLevel Coarsen()
    {
        int columns = (width + 1) / 2, rows = (height + 1) / 2;
        var coarse = new SurfaceLevel(columns + 2 * Surround, rows + 2 * Surround);
        coarse.ClearMargin(Surround);
        Work.For(rows, row => AverageBlocks(row, coarse));
        return coarse;
    }

    public void GuessMean()
    {
        var all = values.Slice<float>(0, width * height);
        float mean = (float)all.ToArray().Where(float.IsFinite).Average(value => (double)value);
        var marks = free.Slice<bool>(0, all.Length);
        for (int i = 0; i < all.Length; i++)
        {
            marks[i] = float.IsNaN(all[i]);
            all[i] = marks[i] ? mean : all[i];
        }
    }

    /// <summary>Quadratic interpolation: a fine cell lies a quarter of a coarse cell from its parent's centre.</summary>
    public void GuessFrom(SurfaceLevel coarse) => Work.For(height, row =>
    {
        const float Near = 5 / 32f, Own = 30 / 32f, Far = -3 / 32f;
        int parent = row / 2 + Surround, towards = row % 2 == 0 ? -1 : 1;
        Span<float> near = coarse.Row(parent + towards), own = coarse.Row(parent), far = coarse.Row(parent - towards);
        using var scratch = new Scratch<float>(coarse.Width);
        var between = scratch.Span;
        for (int i = 0; i < between.Length; i += Vector<float>.Count)
        {
            int at = Math.Min(i, between.Length - Vector<float>.Count);
            (Near * new Vector<float>(near[at..]) + Own * new Vector<float>(own[at..]) + Far * new Vector<float>(far[at..])).CopyTo(between[at..]);
        }

        var cells = Row(row);
        var marks = FreeRow(row);
        marks.Clear();
        for (int column = 0; column < cells.Length; column++)
        {
            if (float.IsNaN(cells[column]))
            {
                int centre = (column >> 1) + Surround, side = 2 * (column & 1) - 1;
                cells[column] = Near * between[centre + side] + Own * between[centre] + Far * between[centre - side];
                marks[column] = true;
            }
        }
    });

    private void AverageBlocks(int row, SurfaceLevel coarse)
    {
        Span<float> upper = Row(2 * row), lower = Row(Math.Min(2 * row + 1, height - 1)), means = coarse.Row(row + Surround)[Surround..^Surround];
        for (int column = 0; column < means.Length; column++)
        {
            int left = 2 * column, right = Math.Min(left + 1, width - 1);
            float sum = upper[left] + upper[right] + lower[left] + lower[right];
            means[column] = float.IsNaN(sum) ? MeanOfKnown(upper[left], upper[right], lower[left], lower[right]) : sum / 4;
        }
    }

    private static float MeanOfKnown(float a, float b, float c, float d)
    {
        var block = Vector128.Create(a, b, c, d);
        var gaps = Vector128.IsNaN(block);
        return Vector128.Sum(block & ~gaps) / (4 - Vector128.CountWhereAllBitsSet(gaps));
    }
}
