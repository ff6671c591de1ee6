using System.Numerics;
using System.Runtime.InteropServices;
using GeoGis.Core.Execution;
using GeoGis.Core.Spectral;

namespace GeoGis.Core.Inverting;

/// <summary>
/// The Fourier transform of a real plane, in two halves: down its columns, then along its rows. Between them it keeps
/// only the wavenumbers from zero up, in blocks. A block has a row for the real part of each of its wavenumbers, then a
/// row for each imaginary part, so that a transposed column of it is one <see cref="Lanes{T}"/>.
/// </summary>
/// <param name="width">The period along a row: whole <see cref="Lanes{T}"/>.</param>
/// <param name="height">The period down a column.</param>
internal sealed class PlaneTransform(int width, int height)
{
    private readonly FourierLine<float> alongRow = FourierLine<float>.For(width);
    private readonly FourierLine<float> downColumn = FourierLine<float>.For(height);

    public int Width => width;

    public int Height => height;

    public int Blocks => height / 2 / PerBlock + 1;

    /// <summary>What a transform there and back multiplies by.</summary>
    public double Gain => (double)width * height;

    private static int Side => Lanes<float>.Reals;

    private static int PerBlock => Vector<float>.Count;

    /// <summary>The values of a plane of this stride between the two halves.</summary>
    public int HalfwaySize(int stride) => Blocks * Side * stride;

    /// <summary>Rows beyond those of the plane count as zeros.</summary>
    public void ColumnsForward(Span<float> plane, int stride, Span<float> halfway)
    {
        using var scratch = new Scratch<Lanes<float>>(height);
        var line = scratch.Span;
        var from = AsLanes(plane);
        var to = AsLanes(halfway);
        int strips = stride / Side;
        int rows = plane.Length / stride;
        for (int strip = 0; strip < strips; strip++)
        {
            for (int row = 0; row < rows; row++)
            {
                line[row] = from[row * strips + strip];
            }

            line[rows..].Clear();
            downColumn.Transform(line);
            for (int k = 0; 2 * k <= height; k++)
            {
                // Two real columns rode as one complex one. Wavenumbers k and -k part them.
                var plus = line[downColumn.ForwardSlot(k)];
                var minus = line[downColumn.InverseSlot(k)];
                int real = RealRow(k) * strips + strip;
                to[real] = (plus + minus) * 0.5f;
                to[real + PerBlock * strips] = new Lanes<float>(plus.Im - minus.Im, minus.Re - plus.Re) * 0.5f;
            }
        }
    }

    public void ColumnsBack(Span<float> halfway, int stride, Span<float> plane)
    {
        using var scratch = new Scratch<Lanes<float>>(height);
        var line = scratch.Span;
        var from = AsLanes(halfway);
        var to = AsLanes(plane);
        int strips = stride / Side;
        int rows = plane.Length / stride;
        for (int strip = 0; strip < strips; strip++)
        {
            for (int k = 0; 2 * k <= height; k++)
            {
                int real = RealRow(k) * strips + strip;
                var imaginary = from[real + PerBlock * strips];
                line[k == 0 ? 0 : height - k] = from[real].MinusI(imaginary);
                line[k] = from[real].PlusI(imaginary);
            }

            downColumn.Transform(line);
            for (int row = 0; row < rows; row++)
            {
                to[row * strips + strip] = line[downColumn.InverseSlot(row)];
            }
        }
    }

    /// <summary>One block of the spectrum, in a shuffled order that is the same for every plane.</summary>
    public void RowsForward(Span<float> halfway, int stride, int block, Span<Lanes<float>> spectrum)
    {
        for (int column = 0; column < stride; column += Side)
        {
            Lanes<float>.Transpose(
                halfway[(block * Side * stride + column)..],
                stride,
                Reals(spectrum[column..]),
                Side
            );
        }

        spectrum[stride..].Clear();
        alongRow.Transform(spectrum);
    }

    /// <param name="spectrum">It is used up.</param>
    /// <param name="line">Working room of the same length.</param>
    public void RowsBack(
        Span<Lanes<float>> spectrum,
        Span<Lanes<float>> line,
        Span<float> halfway,
        int stride,
        int block
    )
    {
        for (int k = 0; k < line.Length; k++)
        {
            line[k] = spectrum[alongRow.ForwardSlot(k)];
        }

        alongRow.Transform(line);
        for (int column = 0; column < stride; column += Side)
        {
            for (int i = 0; i < Side; i++)
            {
                spectrum[i] = line[alongRow.InverseSlot(column + i)];
            }

            Lanes<float>.Transpose(Reals(spectrum), Side, halfway[(block * Side * stride + column)..], stride);
        }
    }

    private static int RealRow(int k) => k / PerBlock * Side + k % PerBlock;

    private static Span<float> Reals(Span<Lanes<float>> line) => MemoryMarshal.Cast<Lanes<float>, float>(line);

    private static Span<Lanes<float>> AsLanes(Span<float> plane) => MemoryMarshal.Cast<float, Lanes<float>>(plane);
}
