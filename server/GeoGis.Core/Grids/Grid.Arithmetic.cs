using System.Numerics;
using GeoGis.Core.Execution;

namespace GeoGis.Core.Grids;

internal abstract partial class Grid
{
    public static Grid operator +(Grid a, Grid b) => Combine(a, b, (x, y) => x + y);

    public static Grid operator -(Grid a, Grid b) => Combine(a, b, (x, y) => x - y);

    public static Grid operator *(Grid a, Grid b) => Combine(a, b, (x, y) => x * y);

    /// <summary>A zero denominator gives 0, never NaN.</summary>
    public static Grid operator /(Grid a, Grid b) => Combine(a, b, (x, y) => VectorMath.Ratio(x, y));

    public static Grid operator +(Grid a, double b) => a.Map(x => x + new Vector<double>(b));

    public static Grid operator *(double a, Grid b) => a == 1 ? b : b.Map(x => a * x);

    public static Grid operator /(Grid a, double b) => 1 / b * a;

    public static Grid operator -(Grid a) => -1 * a;

    public static Grid Abs(Grid a) => a.Map(x => Vector.Abs(x));

    public static Grid Square(Grid a) => a.Map(x => x * x);

    public static Grid Sqrt(Grid a) => a.Map(x => Vector.SquareRoot(x));

    /// <summary>A power of values that are not negative.</summary>
    public static Grid Pow(Grid a, double power) => a.Map(x => VectorMath.Pow(x, power));

    public static Grid Sign(Grid a) => a.Map(x => VectorMath.Ratio(x, Vector.Abs(x)));

    public static Grid Clamp(Grid a, double lowest, double highest) => a.Map(x => Vector.Clamp(x, new(lowest), new(highest)));

    public static Grid Hypot(Grid a, Grid b) => Combine(a, b, (x, y) => Vector.SquareRoot(x * x + y * y));

    /// <summary>Radians, and 0 where both are zero.</summary>
    public static Grid Atan2(Grid y, Grid x) => Combine(y, x, (up, across) => VectorMath.Atan2(up, across));

    /// <summary>These values, with a gap wherever <paramref name="source"/> has one.</summary>
    public Grid WithGapsOf(Grid source) => Combine(this, source, (x, y) => Vector.ConditionalSelect(Vector.IsNaN(y), y, x));

    /// <summary>These values, and those of <paramref name="filler"/> in the gaps.</summary>
    public Grid FilledFrom(Grid filler) => Combine(this, filler, (x, y) => Vector.ConditionalSelect(Vector.IsNaN(x), y, x));

    public Grid Map(Func<Vector<double>, Vector<double>> formula)
    {
        CellFormula unary = (x, _) => formula(x);
        return Like((row, cells) =>
        {
            ReadRow(row, cells);
            RowMath.Apply(cells, cells, unary);
        });
    }

    public static Grid Combine(Grid a, Grid b, CellFormula formula)
    {
        if (a.Columns != b.Columns || a.Rows != b.Rows)
        {
            throw new ArgumentException("The grids differ in size.", nameof(b));
        }

        return a.Like((row, cells) =>
        {
            using var other = new Scratch<double>(cells.Length);
            a.ReadRow(row, cells);
            b.ReadRow(row, other.Span);
            RowMath.Apply(cells, other.Span, formula);
        });
    }
}
