using System.Numerics;
using System.Runtime.InteropServices;
using GeoGis.Core.Execution;

namespace GeoGis.Core.Conditioning;

/// <summary>
/// One level of the multigrid. Free cells hold NaN until they get a first guess, which also marks them.
/// </summary>
internal sealed class SurfaceLevel(int width, int height)
{
    /// <summary>Cells that a coarser level adds on every side.</summary>
    public const int Surround = 4;

    // Quadratic interpolation: a fine cell lies a quarter of a coarse cell from its parent's centre.
    private const float Near = 5 / 32f;
    private const float Own = 30 / 32f;
    private const float Far = -3 / 32f;

    private readonly Block values = Block.Of<float>((long)width * height);
    private readonly Block free = Block.Of<bool>((long)width * height);

    public int Width => width;

    public int Height => height;

    public Span<float> Row(int row) => values.Slice<float>((long)row * width, width);

    public Span<bool> FreeRow(int row) => free.Slice<bool>((long)row * width, width);

    /// <summary>Frees a frame of cells round the level.</summary>
    public void ClearMargin(int margin)
    {
        Work.For(height, row =>
        {
            bool isWhollyMargin = row < margin || row >= height - margin;
            int cleared = isWhollyMargin ? width : margin;
            Row(row)[..cleared].Fill(float.NaN);
            Row(row)[^margin..].Fill(float.NaN);
        });
    }

    /// <summary>
    /// Averages the known cells of each block of 2 × 2, so that thin lines and lone points reach every level.
    /// </summary>
    public SurfaceLevel Coarsen()
    {
        int columns = (width + 1) / 2;
        int rows = (height + 1) / 2;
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

    /// <summary>Interpolates the coarser level into the free cells.</summary>
    public void GuessFrom(SurfaceLevel coarse)
    {
        int parents = (width + 1) / 2;
        Work.For(height, row =>
        {
            using var between = new Scratch<float>(coarse.Width + Vector<float>.Count);
            InterpolateRows(coarse, row, between.Span);
            using var guesses = new Scratch<float>(2 * (parents + Vector<float>.Count));
            InterpolateColumns(between.Span, parents, guesses.Span);
            FillGaps(Row(row), guesses.Span, FreeRow(row));
        });
    }

    // The coarse level's values on one fine row.
    private static void InterpolateRows(SurfaceLevel coarse, int row, Span<float> between)
    {
        int parent = row / 2 + Surround;
        int towards = row % 2 == 0 ? -1 : 1;
        var near = coarse.Row(parent + towards);
        var own = coarse.Row(parent);
        var far = coarse.Row(parent - towards);
        int lanes = Vector<float>.Count;
        for (int i = 0; i < coarse.Width; i += lanes)
        {
            int at = Math.Min(i, coarse.Width - lanes);
            var blend =
                Near * new Vector<float>(near[at..])
                + Own * new Vector<float>(own[at..])
                + Far * new Vector<float>(far[at..]);
            blend.CopyTo(between[at..]);
        }
    }

    private static void InterpolateColumns(Span<float> between, int parents, Span<float> children)
    {
        // Two floats side by side are one long, which interleaves the western and eastern children.
        var pairs = MemoryMarshal.Cast<float, ulong>(children);
        int lanes = Vector<float>.Count;
        for (int i = 0; i < parents; i += lanes)
        {
            var west = new Vector<float>(between[(i + Surround - 1)..]);
            var middle = new Vector<float>(between[(i + Surround)..]);
            var east = new Vector<float>(between[(i + Surround + 1)..]);
            var even = (Near * west + Own * middle + Far * east).As<float, uint>();
            var odd = (Near * east + Own * middle + Far * west).As<float, uint>();
            (Vector.WidenLower(even) | Vector.WidenLower(odd) << 32).CopyTo(pairs[i..]);
            (Vector.WidenUpper(even) | Vector.WidenUpper(odd) << 32).CopyTo(pairs[(i + lanes / 2)..]);
        }
    }

    // Without a branch for each cell, which scattered gaps would mispredict.
    private static void FillGaps(Span<float> cells, ReadOnlySpan<float> guesses, Span<bool> marks)
    {
        var vectors = MemoryMarshal.Cast<float, Vector<float>>(cells);
        var fillers = MemoryMarshal.Cast<float, Vector<float>>(guesses);
        var flags = MemoryMarshal.Cast<bool, Vector<byte>>(marks);
        Span<Vector<uint>> gaps = stackalloc Vector<uint>[4];
        for (int group = 0; group < flags.Length; group++)
        {
            for (int i = 4 * group; i < 4 * group + 4; i++)
            {
                var isGap = Vector.IsNaN(vectors[i]);
                gaps[i % 4] = isGap.As<float, uint>();
                vectors[i] = Vector.ConditionalSelect(isGap, fillers[i], vectors[i]);
            }

            flags[group] =
                Vector.Narrow(Vector.Narrow(gaps[0], gaps[1]), Vector.Narrow(gaps[2], gaps[3])) & Vector<byte>.One;
        }

        for (int column = flags.Length * Vector<byte>.Count; column < cells.Length; column++)
        {
            marks[column] = float.IsNaN(cells[column]);
            cells[column] = marks[column] ? guesses[column] : cells[column];
        }
    }

    private void AverageBlocks(int row, SurfaceLevel coarse)
    {
        Span<float> upper = Row(2 * row);
        Span<float> lower = Row(Math.Min(2 * row + 1, height - 1));
        Span<float> means = coarse.Row(row + Surround)[Surround..^Surround];
        Span<Vector<ulong>> above = MemoryMarshal.Cast<float, Vector<ulong>>(upper);
        Span<Vector<ulong>> below = MemoryMarshal.Cast<float, Vector<ulong>>(lower);
        static Vector<float> Western(Span<Vector<ulong>> pairs, int i) =>
            Vector.Narrow(pairs[2 * i], pairs[2 * i + 1]).As<uint, float>();
        static Vector<float> Eastern(Span<Vector<ulong>> pairs, int i) =>
            Vector.Narrow(pairs[2 * i] >>> 32, pairs[2 * i + 1] >>> 32).As<uint, float>();
        for (int i = 0; i < above.Length / 2; i++)
        {
            MeanOfKnown(Western(above, i), Eastern(above, i), Western(below, i), Eastern(below, i))
                .CopyTo(means[(i * Vector<float>.Count)..]);
        }

        for (int column = above.Length / 2 * Vector<float>.Count; column < means.Length; column++)
        {
            int left = 2 * column;
            int right = Math.Min(left + 1, width - 1);
            means[column] = MeanOfKnown(new(upper[left]), new(upper[right]), new(lower[left]), new(lower[right]))[0];
        }
    }

    // NaN where none is known.
    private static Vector<float> MeanOfKnown(Vector<float> a, Vector<float> b, Vector<float> c, Vector<float> d)
    {
        static Vector<float> Known(Vector<float> cell, Vector<float> value) => Vector.AndNot(value, Vector.IsNaN(cell));
        var one = Vector<float>.One;
        return (Known(a, a) + Known(b, b) + Known(c, c) + Known(d, d))
            / (Known(a, one) + Known(b, one) + Known(c, one) + Known(d, one));
    }
}
