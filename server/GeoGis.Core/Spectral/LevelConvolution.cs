using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GeoGis.Core.Execution;

namespace GeoGis.Core.Spectral;

/// <summary>The effect of a node on one that lies so many columns and rows to either side, and levels up.</summary>
internal delegate double LevelKernel(int columns, int rows, int levels);

/// <summary>
/// Sums the effect of every node of one stack of levels on every node of another, with no wrapping round.
/// A level holds row after row, each <see cref="StrideFor"/> long. One thread may use it at a time.
/// </summary>
internal sealed class LevelConvolution
{
    private readonly int columns;
    private readonly int rows;
    private readonly int inputs;
    private readonly HartleyLine alongRow;
    private readonly HartleyLine alongColumn;

    // For each difference of level, the kernel's transform, in blocks of rows that lie side by side.
    private readonly Lanes<double>[][] gains;

    // Levels that are transformed along their columns only.
    private readonly double[][] halfway;

    public LevelConvolution(int columns, int rows, int inputs, int outputs, LevelKernel kernel)
    {
        this.columns = columns;
        this.rows = rows;
        this.inputs = inputs;
        alongRow = new(2 * StrideFor(columns));
        alongColumn = new(2 * rows);
        gains = new Lanes<double>[inputs + outputs - 1][];
        var whole = new double[Blocks * Side * StrideFor(Width)];
        for (int i = 0; i < gains.Length; i++)
        {
            gains[i] = Gains(kernel, i - (inputs - 1), whole);
        }

        halfway = new double[Math.Max(inputs, outputs)][];
        for (int level = 0; level < halfway.Length; level++)
        {
            halfway[level] = new double[Blocks * Side * Stride];
        }
    }

    private static int Side => Lanes<double>.Reals;

    private int Stride => StrideFor(columns);

    private int Width => alongRow.Length;

    private int Height => alongColumn.Length;

    private int Blocks => StrideFor(Height) / Side;

    public static int StrideFor(int columns) => (columns + Side - 1) / Side * Side;

    public void Apply(double[][] input, double[][] output) =>
        Convolve(input, output, (from, to) => gains[to - from + inputs - 1]);

    public void ApplyTransposed(double[][] output, double[][] input) =>
        Convolve(output, input, (from, to) => gains[from - to + inputs - 1]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddProduct(Span<Lanes<double>> line, Span<Lanes<double>> gain, Span<Lanes<double>> sum)
    {
        var values = MemoryMarshal.Cast<Lanes<double>, Vector<double>>(line);
        var factors = MemoryMarshal.Cast<Lanes<double>, Vector<double>>(gain);
        var sums = MemoryMarshal.Cast<Lanes<double>, Vector<double>>(sum);
        for (int i = 0; i < sums.Length; i++)
        {
            sums[i] += values[i] * factors[i];
        }
    }

    private static Span<double> Reals(Span<Lanes<double>> line) => MemoryMarshal.Cast<Lanes<double>, double>(line);

    private static Span<Lanes<double>> AsLanes(double[] level) =>
        MemoryMarshal.Cast<double, Lanes<double>>(level.AsSpan());

    private void Convolve(double[][] source, double[][] target, Func<int, int, Lanes<double>[]> gain)
    {
        int strips = Stride / Side;
        Work.For(source.Length, level => TransformColumns(source[level], rows, halfway[level], Height, strips));
        Work.For(Blocks, block => MixRows(block, source.Length, target.Length, gain));
        Work.For(target.Length, level => TransformColumns(halfway[level], Height, target[level], rows, strips));
    }

    private Lanes<double>[] Gains(LevelKernel kernel, int levels, double[] whole)
    {
        int stride = StrideFor(Width);
        double scale = 1.0 / Width / Height;
        Array.Clear(whole);
        Work.For(Height / 2 + 1, row =>
        {
            var cells = whole.AsSpan(row * stride, Width);
            for (int column = 0; 2 * column <= Width; column++)
            {
                cells[column] = scale * kernel(column, row, levels);
                cells[(Width - column) % Width] = cells[column];
            }

            cells.CopyTo(whole.AsSpan((Height - row) % Height * stride));
        });
        TransformColumns(whole, Height, whole, Height, stride / Side);

        var result = new Lanes<double>[Blocks * Width];
        Work.For(Blocks, block =>
        {
            using var line = new Scratch<Lanes<double>>(stride);
            LoadRows(whole, stride, block, line.Span);
            alongRow.Transform(line.Span, result.AsSpan(block * Width, Width));
        });
        return result;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TransformColumns(double[] source, int sourceRows, double[] target, int targetRows, int strips)
    {
        using var scratch = new Scratch<Lanes<double>>(2 * Height);
        var line = scratch.Slice(0, Height);
        var result = scratch.Slice(Height, Height);
        var from = AsLanes(source);
        var to = AsLanes(target);
        for (int strip = 0; strip < strips; strip++)
        {
            for (int row = 0; row < sourceRows; row++)
            {
                line[row] = from[row * strips + strip];
            }

            line[sourceRows..].Clear();
            alongColumn.Transform(line, result);
            for (int row = 0; row < targetRows; row++)
            {
                to[row * strips + strip] = result[row];
            }
        }
    }

    private void MixRows(int block, int sources, int targets, Func<int, int, Lanes<double>[]> gain)
    {
        using var spectra = new Scratch<Lanes<double>>(sources * Width);
        using var scratch = new Scratch<Lanes<double>>(2 * Width);
        var line = scratch.Slice(0, Width);
        var result = scratch.Slice(Width, Width);
        for (int from = 0; from < sources; from++)
        {
            LoadRows(halfway[from], Stride, block, line);
            line[columns..].Clear();
            alongRow.Transform(line, spectra.Slice(from * Width, Width));
        }

        for (int to = 0; to < targets; to++)
        {
            line.Clear();
            for (int from = 0; from < sources; from++)
            {
                AddProduct(spectra.Slice(from * Width, Width), gain(from, to).AsSpan(block * Width, Width), line);
            }

            alongRow.Transform(line, result);
            StoreRows(result, halfway[to], block);
        }
    }

    private static void LoadRows(double[] level, int stride, int block, Span<Lanes<double>> line)
    {
        for (int column = 0; column < stride; column += Side)
        {
            Lanes<double>.Transpose(level.AsSpan(block * Side * stride + column), stride, Reals(line[column..]), Side);
        }
    }

    private void StoreRows(Span<Lanes<double>> line, double[] level, int block)
    {
        int stride = Stride;
        for (int column = 0; column < stride; column += Side)
        {
            Lanes<double>.Transpose(Reals(line[column..]), Side, level.AsSpan(block * Side * stride + column), stride);
        }
    }
}
