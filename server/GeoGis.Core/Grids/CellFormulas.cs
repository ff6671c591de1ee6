using System.Numerics;

namespace GeoGis.Core.Grids;

/// <summary>A formula of two values, on as many cells at once as the processor allows.</summary>
internal delegate Vector<double> CellFormula(Vector<double> a, Vector<double> b);

/// <summary>
/// The same as a type, which is compiled into the loop over a row. That saves a call for every few cells.
/// </summary>
internal interface ICellFormula
{
    Vector<double> Of(Vector<double> a, Vector<double> b);
}

internal static class CellFormulas
{
    public readonly struct Any(CellFormula formula) : ICellFormula
    {
        public Vector<double> Of(Vector<double> a, Vector<double> b) => formula(a, b);
    }

    public readonly struct Affine(double scale, double offset) : ICellFormula
    {
        public Vector<double> Of(Vector<double> a, Vector<double> b) => scale * a + new Vector<double>(offset);
    }

    public readonly struct Sum : ICellFormula
    {
        public Vector<double> Of(Vector<double> a, Vector<double> b) => a + b;
    }

    public readonly struct Slope(double scale) : ICellFormula
    {
        public Vector<double> Of(Vector<double> a, Vector<double> b) => scale * (a - b);
    }

    public readonly struct Product : ICellFormula
    {
        public Vector<double> Of(Vector<double> a, Vector<double> b) => a * b;
    }

    public readonly struct Ratio : ICellFormula
    {
        public Vector<double> Of(Vector<double> a, Vector<double> b) => VectorMath.Ratio(a, b);
    }

    public readonly struct Hypot : ICellFormula
    {
        public Vector<double> Of(Vector<double> a, Vector<double> b) => Vector.SquareRoot(a * a + b * b);
    }

    public readonly struct Atan2 : ICellFormula
    {
        public Vector<double> Of(Vector<double> a, Vector<double> b) => VectorMath.Atan2(a, b);
    }

    public readonly struct WithGaps : ICellFormula
    {
        public Vector<double> Of(Vector<double> a, Vector<double> b) => Vector.ConditionalSelect(Vector.IsNaN(b), b, a);
    }

    public readonly struct Filled : ICellFormula
    {
        public Vector<double> Of(Vector<double> a, Vector<double> b) => Vector.ConditionalSelect(Vector.IsNaN(a), b, a);
    }
}
