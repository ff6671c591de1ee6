using GeoGis.Core.Algebra;

namespace GeoGis.Core.Surveying.Gridding.Sources;

/// <summary>Sources that give the same field as the readings (Dampney 1969), and so give it at other heights too.</summary>
/// <param name="Unsolved">The share of the readings' size by which the solver fell short of the damped fit.</param>
internal sealed record EquivalentSources(SourceLayer Layer, double[] Strengths, double Unsolved)
{
    private static readonly ConjugateGradients Solver = new(Tolerance: 2e-4, MostSteps: 200);

    /// <summary>
    /// The strengths s that minimise |A s - d|² + damping |s|², where each misfit is weighed by its variance V.
    /// They are Aᵀ w, where (A Aᵀ + damping V) w = d.
    /// </summary>
    /// <param name="advance">Is told how much of the fit is done, from 0 to 1.</param>
    public static EquivalentSources Fit(
        MeanReadings readings,
        SourceLayer layer,
        double damping,
        Action<double> advance
    )
    {
        var sites = readings.Sites;
        var forward = OperatorFor(layer, sites);
        double[] Multiply(double[] weights)
        {
            double[] product = forward.Forward(forward.Adjoint(weights, sites), sites);
            for (int i = 0; i < product.Length; i++)
            {
                product[i] += damping * readings.Variances[i] * weights[i];
            }

            return product;
        }

        var inverse = new NeighbourInverse(readings, layer, damping);
        var solution = Solver.Solve(Multiply, inverse.Apply, readings.Values, advance);
        return new(layer, forward.Adjoint(solution.Values, sites), solution.Residual);
    }

    public double[] Predict(Site[] sites) => OperatorFor(Layer, sites).Forward(Strengths, sites);

    /// <summary>The field on a level, by east and north.</summary>
    public Func<double, double, double> OnLevel(double level)
    {
        var field = new SourceOperator(Layer, level, level).Field(Strengths);
        return (east, north) => field(Layer.Mesh.Inside(new(east, north, level)));
    }

    private static SourceOperator OperatorFor(SourceLayer layer, Site[] sites)
    {
        var bounds = SiteBounds.Of(sites);
        return new(layer, bounds.Least.Height, bounds.Most.Height);
    }
}
