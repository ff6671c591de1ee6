using System.Numerics;
using GeoGis.Core.Filters;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Conditioning;

/// <summary>
/// Continuation from an uneven surface to a level one, by a Taylor series in the vertical derivatives.
/// </summary>
internal static class Drape
{
    private const int Terms = 5;
    private const int Refinements = 2;

    // The series holds while k × height is about this or less. Shorter wavelengths are moved only that far.
    private const double LargestPhase = 2;

    /// <param name="heights">Gap-free heights of the readings, in metres.</param>
    public static Grid ToLevel(Field draped, Grid heights, double level)
    {
        // The series is shortest about the middle height. From there the way up is exact.
        var (lowest, highest) = heights.WithGapsOf(draped.Data).Range();
        double pivot = Math.Min(level, (lowest + highest) / 2);
        double reach = highest - pivot;
        var above = Grid.Clamp(heights, lowest, highest) + -pivot;
        Field AsField(Grid grid) => new(grid, draped.Settings, hasGaps: false);

        // Derivatives of draped data are not quite those of a level field. So the estimate is carried back
        // to the drape, and corrected by what it misses there.
        var estimate = Descend(draped, above, reach);
        for (int round = 0; round < Refinements; round++)
        {
            var missed = (draped.Filled - Descend(AsField(estimate), -above, reach)).Store();
            estimate = (estimate + Descend(AsField(missed), above, reach)).Store();
        }

        return AsField(estimate).Apply(Continuation.Upward(level - pivot));
    }

    /// <summary>The wavelength in metres below which the series corrects only in part.</summary>
    public static double ShortestWavelength(double lowest, double highest, double level) =>
        Math.Tau * (highest - Math.Min(level, (lowest + highest) / 2)) / LargestPhase;

    // f(z + d) = Σ dⁿ/n! ∂ⁿf/∂zⁿ by Horner's rule, with d in units of the reach so that no term overflows.
    private static StoredGrid Descend(Field field, Grid depth, double reach)
    {
        if (reach == 0)
        {
            return field.Filled.Store();
        }

        var derivative = new Filter(
            (in w) =>
            {
                var phase = reach * w.K;
                var limiter = Vector<double>.One + VectorMath.Pow(phase / LargestPhase, 4);
                return phase / Vector.SquareRoot(Vector.SquareRoot(limiter));
            },
            MeanGain: 0
        );
        var sum = field.Apply(derivative.Repeat(Terms));
        for (int order = Terms - 1; order >= 0; order--)
        {
            sum = (field.Apply(derivative.Repeat(order)) + depth / (reach * (order + 1)) * sum).Store();
        }

        return sum.Store();
    }
}
