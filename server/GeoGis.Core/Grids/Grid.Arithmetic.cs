using System.Numerics;
using GeoGis.Core.Execution;
using static GeoGis.Core.Grids.CellFormulas;

namespace GeoGis.Core.Grids;

internal abstract partial class Grid
{
    public static Grid operator +(Grid a, Grid b) => Combine(a, b, new Sum());

    public static Grid operator -(Grid a, Grid b) => Combine(a, b, new Slope(1));

    public static Grid operator *(Grid a, Grid b) => Combine(a, b, new Product());

    /// <summary>A zero denominator gives 0, never NaN.</summary>
    public static Grid operator /(Grid a, Grid b) => Combine(a, b, new Ratio());

    public static Grid operator +(Grid a, double b) => a.WithItself(new Affine(1, b));

    public static Grid operator *(double a, Grid b) => a == 1 ? b : b.WithItself(new Affine(a, 0));

    public static Grid operator /(Grid a, double b) => 1 / b * a;

    public static Grid operator -(Grid a) => -1 * a;

    public static Grid Abs(Grid a) => a.Map(x => Vector.Abs(x));

    public static Grid Square(Grid a) => a.WithItself(new Product());

    public static Grid Sqrt(Grid a) => a.Map(x => Vector.SquareRoot(x));

    /// <summary>A power of values that are not negative.</summary>
    public static Grid Pow(Grid a, double power) => a.Map(x => VectorMath.Pow(x, power));

    public static Grid Sign(Grid a) => a.Map(x => VectorMath.Ratio(x, Vector.Abs(x)));

    public static Grid Clamp(Grid a, double lowest, double highest) =>
        a.Map(x => Vector.Clamp(x, new(lowest), new(highest)));

    public static Grid Hypot(Grid a, Grid b) => Combine(a, b, new CellFormulas.Hypot());

    /// <summary>Radians, and 0 where both are zero.</summary>
    public static Grid Atan2(Grid y, Grid x) => Combine(y, x, new CellFormulas.Atan2());

    /// <summary>These values, with a gap wherever <paramref name="source"/> has one.</summary>
    public Grid WithGapsOf(Grid source) => Combine(this, source, new WithGaps());

    /// <summary>These values, and those of <paramref name="filler"/> in the gaps.</summary>
    public Grid FilledFrom(Grid filler) => Combine(this, filler, new Filled());

    public Grid Map(Func<Vector<double>, Vector<double>> formula) => WithItself(new Any((x, _) => formula(x)));

    public static Grid Combine(Grid a, Grid b, CellFormula formula) => Combine(a, b, new Any(formula));

    private Grid WithItself<TFormula>(TFormula formula)
        where TFormula : struct, ICellFormula =>
        Like(
            (row, cells) =>
            {
                ReadRow(row, cells);
                RowMath.Apply(cells, cells, formula);
            }
        );

    private static Grid Combine<TFormula>(Grid a, Grid b, TFormula formula)
        where TFormula : struct, ICellFormula
    {
        if (a.Columns != b.Columns || a.Rows != b.Rows)
        {
            throw new ArgumentException("The grids differ in size.", nameof(b));
        }

        return a.Like(
            (row, cells) =>
            {
                using var other = new Scratch<double>(cells.Length);
                a.ReadRow(row, cells);
                b.ReadRow(row, other.Span);
                RowMath.Apply(cells, other.Span, formula);
            }
        );
    }
}
