using GeoGis.Core.Depth;
using GeoGis.Core.Surveying;
using MathNet.Numerics.LinearAlgebra;

namespace GeoGis.Core.Basement;

/// <summary>A place on the gravity grid's cells where the interface's depth in metres is known.</summary>
internal sealed record ControlPoint(double Column, double Row, double Depth);

/// <param name="Withheld">The depth at each point, had that point not been used. NaN if the others fix nothing.</param>
/// <param name="ContrastError">The standard error of the contrast, as a share of it. 0 if it was not fitted.</param>
internal sealed record FittedInterface(
    InterfaceProblem Problem,
    Interface Interface,
    double[] Withheld,
    double ContrastError
);

/// <summary>
/// Finds the level and the contrast with which the interface comes closest to known depths, by Gauss-Newton steps.
/// </summary>
internal sealed class ControlFit(InterfaceProblem given, ControlPoint[] points, bool fitsLevel, bool fitsContrast)
{
    /// <summary>The factor by which the contrast may leave the given one.</summary>
    public const double WidestChange = 4;

    // The given contrast counts as known to a factor of two, which decides where the points cannot.
    private const double ContrastDoubt = 0.7;

    private const int MostRounds = 8;
    private const double Nudge = 0.03;
    private const double Settled = 0.005;
    private const double LongestStep = 0.4;

    // The derivatives need no detail, so they come from about so many columns.
    private const double RoughColumns = 10_000;

    // The unknowns are the level in units of this many mGal, and the logarithm of the contrast.
    private readonly double levelUnit = Math.Max(GridNoise.Spread(given.Gravity), 1e-3);

    public FittedInterface Run(Action<double> advance)
    {
        var problem = fitsLevel ? given with { Level = SlabLevel() } : given;
        for (int round = 1; ; round++)
        {
            var found = problem.Solve(done => advance((round - 1 + done) / MostRounds));
            var known = CreateVector.DenseOfEnumerable(points.Select(point => point.Depth));
            var misses = known - DepthsOf(problem, found);
            var slopes = Slopes(problem, found);
            int unknowns = (fitsLevel ? 1 : 0) + (fitsContrast ? 1 : 0);
            double variance = misses.DotProduct(misses) / Math.Max(points.Length - unknowns, 1);
            double prior = variance / (ContrastDoubt * ContrastDoubt);

            // An unknown that is held has no slope, and the small diagonal keeps its step at zero.
            var normal =
                slopes.TransposeThisAndMultiply(slopes) + CreateMatrix.DenseOfDiagonalArray([1e-6, prior + 1e-6]);
            var inverse = normal.Inverse();
            var pull = slopes.TransposeThisAndMultiply(misses);
            pull[1] -= prior * Math.Log(problem.Cover.Contrast / given.Cover.Contrast);
            var step = inverse * pull;
            if (step.InfinityNorm() < Settled || round == MostRounds)
            {
                double[] withheld =
                [
                    .. points.Select(
                        (point, i) => Math.Max(point.Depth - Unaided(misses[i], slopes.Row(i), inverse), 0)
                    ),
                ];
                return new(problem, found, withheld, fitsContrast ? Math.Sqrt(variance * inverse[1, 1]) : 0);
            }

            step *= Math.Min(1, LongestStep / Math.Abs(step[1]));
            problem = Moved(problem, step[0], step[1]);
        }
    }

    // A point's miss grows by its own hold on the fit when it is left out.
    private static double Unaided(double miss, Vector<double> slope, Matrix<double> inverse)
    {
        double hold = slope.DotProduct(inverse * slope);
        return hold < 0.999 ? miss / (1 - hold) : double.NaN;
    }

    // A level that is far out puts the whole interface at the surface, where it has no slope to follow.
    private double SlabLevel()
    {
        double Excess(ControlPoint point) =>
            given.SlabLoad(given.Gravity.Bicubic(point.Column, point.Row)) - given.Cover.LoadTo(point.Depth);
        return given.Level + given.Cover.SlabField * points.Select(Excess).Mean();
    }

    // Where gravity asks for an interface above the ground, the depth counts as negative. Held at 0, a point on outcrop
    // would agree with any level that is too low.
    private Vector<double> DepthsOf(InterfaceProblem problem, Interface found)
    {
        double DepthAt(ControlPoint point)
        {
            double depth = found.DepthAt(point.Column, point.Row);
            double measured = problem.Gravity.Nearest(point.Column, point.Row);
            double unexplained = measured - found.GravityAt(Math.Round(point.Column), Math.Round(point.Row));
            return depth + Math.Min(depth + unexplained / problem.Cover.SlabField, 0);
        }

        return CreateVector.DenseOfEnumerable(points.Select(DepthAt));
    }

    private Matrix<double> Slopes(InterfaceProblem problem, Interface found)
    {
        var slopes = CreateMatrix.Dense<double>(points.Length, 2);
        if (!fitsLevel && !fitsContrast)
        {
            return slopes;
        }

        int block = (int)
            Math.Ceiling(Math.Sqrt(problem.Gravity.Geometry.Cells * problem.Mesh.SampleRows / RoughColumns));
        var rough = problem with { Block = Math.Max(problem.Block, block) };
        Vector<double> DepthsAfter(double level, double contrast)
        {
            var nudged = Nudged(rough, level, contrast);
            return DepthsOf(nudged, nudged.Solve(_ => { }));
        }

        var before = rough == problem ? DepthsOf(problem, found) : DepthsAfter(0, 0);
        if (fitsLevel)
        {
            slopes.SetColumn(0, (DepthsAfter(Nudge, 0) - before) / Nudge);
        }

        if (fitsContrast)
        {
            slopes.SetColumn(1, (DepthsAfter(0, Nudge) - before) / Nudge);
        }

        return slopes;
    }

    private InterfaceProblem Moved(InterfaceProblem problem, double level, double contrast)
    {
        double sofar = Math.Log(problem.Cover.Contrast / given.Cover.Contrast);
        double widest = Math.Log(WidestChange);
        return Nudged(problem, level, Math.Clamp(contrast, -widest - sofar, widest - sofar));
    }

    private InterfaceProblem Nudged(InterfaceProblem problem, double level, double contrast) =>
        problem with
        {
            Level = problem.Level + levelUnit * level,
            Cover = problem.Cover with { Contrast = problem.Cover.Contrast * Math.Exp(contrast) },
        };
}
