using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GeoGis.Core.Algebra;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Depth;

/// <summary>
/// For each column of a field, the <see cref="EulerSums"/> of some rows, about the column's own cell in a top row.
/// One thread uses it.
/// </summary>
internal sealed class ColumnSums
{
    private readonly EulerField field;

    // The four terms along a row.
    private readonly Matrix added;
    private readonly Matrix removed;

    // For each vector of columns, all its sums side by side.
    private readonly Vector<double>[] sums;
    private int top;

    public ColumnSums(EulerField field)
    {
        this.field = field;
        added = new(4, field.Geometry.Columns);
        removed = new(4, field.Geometry.Columns);
        sums = new Vector<double>[EulerSums.Terms * added.Vectors(0).Length];
    }

    public EulerSums this[int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            int n = Vector<double>.Count;
            int first = column / n * n * EulerSums.Terms + column % n;
            var s = MemoryMarshal
                .Cast<Vector<double>, double>(sums.AsSpan())
                .Slice(first, (EulerSums.Terms - 1) * n + 1);
            return new(
                s[0],
                s[n],
                s[2 * n],
                s[3 * n],
                s[4 * n],
                s[5 * n],
                s[6 * n],
                s[7 * n],
                s[8 * n],
                s[9 * n],
                s[10 * n],
                s[11 * n],
                s[12 * n],
                s[13 * n],
                s[14 * n]
            );
        }
    }

    public void Restart(int topRow)
    {
        top = topRow;
        Array.Clear(sums);
    }

    /// <summary>Adds one row, and takes another away.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Slide(int entering, int? leaving)
    {
        var plus = Read(entering, added);
        var minus = Read(leaving, removed);
        for (int i = 0; i < sums.Length / EulerSums.Terms; i++)
        {
            var a = plus.At(i);
            var b = minus.At(i);

            // In the order of EulerSums: the count, the four terms, and then each times itself and the later ones.
            var sum = sums.AsSpan(i * EulerSums.Terms, EulerSums.Terms);
            sum[0] += a.N - b.N;
            sum[1] += a.X - b.X;
            sum[2] += a.Y - b.Y;
            sum[3] += a.Z - b.Z;
            sum[4] += a.T - b.T;
            sum[5] += a.X * a.X - b.X * b.X;
            sum[6] += a.X * a.Y - b.X * b.Y;
            sum[7] += a.X * a.Z - b.X * b.Z;
            sum[8] += a.X * a.T - b.X * b.T;
            sum[9] += a.Y * a.Y - b.Y * b.Y;
            sum[10] += a.Y * a.Z - b.Y * b.Z;
            sum[11] += a.Y * a.T - b.Y * b.T;
            sum[12] += a.Z * a.Z - b.Z * b.Z;
            sum[13] += a.Z * a.T - b.Z * b.T;
            sum[14] += a.T * a.T - b.T * b.T;
        }
    }

    // No row reads as one of gaps.
    private RowTerms Read(int? row, Matrix cells)
    {
        if (row is not { } present)
        {
            cells[3].Fill(double.NaN);
            return new(cells, default);
        }

        field.X.ReadRow(present, cells[0]);
        field.Y.ReadRow(present, cells[1]);
        field.Z.ReadRow(present, cells[2]);
        field.Scaled.ReadRow(present, cells[3]);
        return new(cells, field.Geometry.Offset(0, present - top));
    }

    private readonly record struct Terms(
        Vector<double> N,
        Vector<double> X,
        Vector<double> Y,
        Vector<double> Z,
        Vector<double> T
    );

    /// <param name="offset">From the top row.</param>
    private readonly ref struct RowTerms(Matrix cells, GroundVector offset)
    {
        private readonly Span<Vector<double>> x = cells.Vectors(0);
        private readonly Span<Vector<double>> y = cells.Vectors(1);
        private readonly Span<Vector<double>> z = cells.Vectors(2);
        private readonly Span<Vector<double>> scaled = cells.Vectors(3);

        // All zero in a gap.
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Terms At(int i)
        {
            var present = Vector.Equals(scaled[i], scaled[i]).As<long, double>();
            var known = scaled[i] + offset.East * x[i] + offset.North * y[i];
            return new(present & Vector<double>.One, present & x[i], present & y[i], present & z[i], present & known);
        }
    }
}
