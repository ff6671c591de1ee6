using System.Numerics;
using GeoGis.Core.Algebra;

namespace GeoGis.Core.Depth.Fitting;

/// <summary>
/// How well a level cylinder, magnetised in any direction, fits an anomaly. A stubby dike can mimic one to within the
/// noise, with a top far above it, so only this fit can tell that the body may be compact.
/// </summary>
internal static class CylinderFit
{
    private const double SettledInDepths = 1e-4;
    private const int MostSteps = 500;

    /// <summary>The least sum of squared residuals, by a compass search from a body's top.</summary>
    public static double Squares(Anomaly anomaly, SimpleBody near)
    {
        var centre = new Complex(near.Distance, 2 * near.Top);
        double least = SquaresAt(anomaly, centre);
        double stride = 0.5;
        for (int step = 0; step < MostSteps && stride > SettledInDepths; step++)
        {
            double metres = stride * centre.Imaginary;
            Complex[] around =
            [
                centre + metres,
                centre - metres,
                centre + new Complex(0, metres),
                centre - new Complex(0, metres),
            ];
            var best = around
                .Select(place => (Place: place, Squares: SquaresAt(anomaly, place)))
                .MinBy(trial => trial.Squares);
            if (best.Squares < least)
            {
                centre = best.Place;
                least = best.Squares;
            }
            else
            {
                stride /= 2;
            }
        }

        return least;
    }

    // With w = x + iz from the station, gravity is a multiple of Im 1/w, and a magnetic field a blend of both parts of
    // 1/w².
    private static double SquaresAt(Anomaly anomaly, Complex centre)
    {
        double[] Part(Func<Complex, double> ofInverse)
        {
            double[] field =
            [
                .. anomaly.Local.Select((_, point) => ofInverse(1 / (centre - anomaly.Profile.Distance(point)))),
            ];
            anomaly.RemoveRegional(field);
            return field;
        }

        if (anomaly.Skew is null)
        {
            return SumOfSquares(Without(anomaly.Local, Part(inverse => inverse.Imaginary)));
        }

        double[] even = Part(inverse => (inverse * inverse).Real);
        double[] odd = Without(Part(inverse => (inverse * inverse).Imaginary), even);
        return SumOfSquares(Without(Without(anomaly.Local, even), odd));
    }

    private static double SumOfSquares(double[] values) => Cholesky.Dot(values, values);

    private static double[] Without(double[] values, double[] pattern)
    {
        double share = Cholesky.Dot(values, pattern) / SumOfSquares(pattern);
        return [.. values.Zip(pattern, (value, part) => value - share * part)];
    }
}
