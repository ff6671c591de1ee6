using GeoGis.Core.Algebra;

namespace GeoGis.Core.Surveying.Gridding.Sources;

/// <summary>Sources that give the same field as the readings, and so give it at other heights too.</summary>
/// <param name="Unsolved">The share of the readings' size by which the solver fell short of the damped fit.</param>
internal sealed record EquivalentSources(SourceOperator Operator, double[] Strengths, double Unsolved)
{
    private static readonly ConjugateGradients Solver = new(Tolerance: 2e-4, MostSteps: 200);

    /// <summary>
    /// The strengths s that minimise |A s - d|² + damping |s|², where each squared misfit is divided by its variance V.
    /// They are Aᵀ w, where (A Aᵀ + damping V) w = d.
    /// </summary>
    /// <param name="advance">Is told how much of the fit is done, from 0 to 1.</param>
    public static EquivalentSources Fit(
        MeanReadings readings,
        SourceOperator forward,
        double damping,
        Action<double> advance
    )
    {
        var sites = readings.Sites;
        double[] Multiply(double[] weights)
        {
            double[] product = forward.Forward(forward.Adjoint(weights, sites), sites);
            for (int i = 0; i < product.Length; i++)
            {
                product[i] += damping * readings.Variances[i] * weights[i];
            }

            return product;
        }

        var inverse = new NeighbourInverse(readings, forward.Layer, damping);
        var solution = Solver.Solve(Multiply, inverse.Apply, readings.Values, advance);
        return new(forward, forward.Adjoint(solution.Values, sites), solution.Residual);
    }

    /// <summary>The field at sites that lie between the operator's heights.</summary>
    public double[] Predict(Site[] sites) => Operator.Forward(Strengths, sites);

    /// <summary>The field on any level above the sources, by east and north.</summary>
    public Func<double, double, double> OnLevel(double level)
    {
        var layer = Operator.Layer;
        var field = new SourceOperator(layer, level, level).Field(Strengths);
        return (east, north) => field(layer.Mesh.Inside(new(east, north, level)));
    }
}
