using System.Numerics;
using System.Runtime.InteropServices;
using GeoGis.Core.Execution;
using GeoGis.Core.Grids;
using GeoGis.Core.Spectral;

namespace GeoGis.Core.Predicting;

/// <summary>
/// Carries a lattice to the grid's cells as a quintic B-spline. That is a convolution, so filtering the nodes filters
/// the spline. A lower degree would leave the lattice's pattern in a second derivative.
/// </summary>
internal sealed class Spline(CoarseLattice lattice)
{
    private const int Taps = 6;

    private readonly Stencil[] columns = StencilsOf(lattice.Across);

    /// <summary>Sharpens nodes by as much as the spline smooths them: 1 / sinc⁶ each way, to second order.</summary>
    public Vector<double> Sharpening(in Wavenumber w)
    {
        var across = w.Along(lattice.Geometry.ColumnStep);
        var down = w.Along(lattice.Geometry.RowStep);
        return Exponentials.Exp(Taps / 24.0 * (across * across + down * down));
    }

    /// <param name="nodes">The lattice, or its <see cref="CoarseLattice.Near"/> part.</param>
    public Grid Through(Grid nodes)
    {
        var widened = lattice.Fine with { Rows = lattice.Near.Rows };
        var lines = Grid.FromRows(widened, Precision.Double, (row, cells) => Widen(nodes, row, cells)).Store();
        return Grid.FromRows(lattice.Fine, lattice.Precision, (row, cells) =>
            Blend(lines, StencilAt(lattice.Down.NodeAt(row)), cells)
        );
    }

    private static Stencil[] StencilsOf(LatticeAxis axis)
    {
        var stencils = new Stencil[axis.Cells];
        for (int cell = 0; cell < stencils.Length; cell++)
        {
            // The weights repeat from node to node.
            double node = axis.NodeAt(cell);
            stencils[cell] =
                cell < axis.Step ? StencilAt(node) : new(FirstTap(node), stencils[cell - axis.Step].Weights);
        }

        return stencils;
    }

    private static int FirstTap(double node) => (int)node - Taps / 2 + 1;

    private static Stencil StencilAt(double node)
    {
        static double Fifth(double x) => x > 0 ? x * x * x * x * x : 0;
        int first = FirstTap(node);
        double[] weights = new double[Taps];
        for (int tap = 0; tap < Taps; tap++)
        {
            double distance = Math.Abs(node - first - tap);
            weights[tap] = (Fifth(3 - distance) - 6 * Fifth(2 - distance) + 15 * Fifth(1 - distance)) / 120;
        }

        return new(first, weights);
    }

    private static void Blend(StoredGrid lines, Stencil stencil, Span<double> cells)
    {
        int width = cells.Length;
        var source = lines.Row<double>(stencil.First, Taps);
        double[] weights = stencil.Weights;
        var vectors = MemoryMarshal.Cast<double, Vector<double>>(cells);
        Vector<double> a = new(weights[0]);
        Vector<double> b = new(weights[1]);
        Vector<double> c = new(weights[2]);
        Vector<double> d = new(weights[3]);
        Vector<double> e = new(weights[4]);
        Vector<double> f = new(weights[5]);
        nuint line = (nuint)width;
        for (int i = 0; i < vectors.Length; i++)
        {
            ref double top = ref source[i * Vector<double>.Count];
            vectors[i] =
                a * Vector.LoadUnsafe(ref top)
                + b * Vector.LoadUnsafe(ref top, line)
                + c * Vector.LoadUnsafe(ref top, 2 * line)
                + d * Vector.LoadUnsafe(ref top, 3 * line)
                + e * Vector.LoadUnsafe(ref top, 4 * line)
                + f * Vector.LoadUnsafe(ref top, 5 * line);
        }

        for (int column = vectors.Length * Vector<double>.Count; column < width; column++)
        {
            cells[column] = 0;
            for (int tap = 0; tap < Taps; tap++)
            {
                cells[column] += weights[tap] * source[tap * width + column];
            }
        }
    }

    private void Widen(Grid nodes, int row, Span<double> cells)
    {
        using var scratch = new Scratch<double>(nodes.Columns);
        var values = scratch.Span;
        nodes.ReadRow(row, values);
        for (int column = 0; column < cells.Length; column++)
        {
            var (first, weights) = columns[column];
            double sum = 0;
            for (int tap = 0; tap < Taps; tap++)
            {
                sum += weights[tap] * values[first + tap];
            }

            cells[column] = sum;
        }
    }

    private readonly record struct Stencil(int First, double[] Weights);
}
