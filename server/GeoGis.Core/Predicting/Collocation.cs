using System.Runtime.InteropServices;
using GeoGis.Core.Algebra;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Predicting;

/// <summary>Least-squares collocation at some nodes: their values as a plane, and a weight at each to spread.</summary>
internal sealed class Collocation
{
    private readonly LargeCholesky correlations;
    private readonly List<Plane.Sample> places;
    private readonly double variance;

    // 1, column and row at each place, whitened.
    private readonly double[][] terms;

    private Collocation(LargeCholesky correlations, List<Plane.Sample> places, double variance)
    {
        this.correlations = correlations;
        this.places = places;
        this.variance = variance;
        double[] Term(Func<Plane.Sample, double> term) => correlations.SolveLower([.. places.Select(term)]);
        terms = [Term(_ => 1), Term(place => place.Column), Term(place => place.Row)];
    }

    /// <summary>Null where rounding leaves the covariance without a solution.</summary>
    /// <param name="spent">One that is needed no more, whose memory the new one takes over.</param>
    public static Collocation? At(
        List<Plane.Sample> places,
        Covariance covariance,
        double nugget,
        Collocation? spent = null
    )
    {
        void Row(int row, Span<double> entries)
        {
            covariance.Between(places[row], CollectionsMarshal.AsSpan(places), entries);
            entries[row] += nugget;
        }

        var correlations = LargeCholesky.Of(places.Count, Row, spent?.correlations);
        return correlations is null ? null : new(correlations, places, covariance.Variance);
    }

    /// <summary>Raises the nugget as far as it takes to outweigh the rounding of the covariance.</summary>
    public static (double Nugget, Collocation Collocation) Solvable(
        List<Plane.Sample> places,
        Covariance covariance,
        double nugget
    )
    {
        for (; nugget < places.Count; nugget *= 10)
        {
            if (At(places, covariance, nugget) is { } collocation)
            {
                return (nugget, collocation);
            }
        }

        throw new ArgumentException("Some correlations are not numbers.", nameof(covariance));
    }

    /// <summary>The plane by generalised least squares.</summary>
    /// <param name="sloping">False allows only a level.</param>
    public TrendFit Trend(double[] values, bool sloping, bool quietGround = false) =>
        Whiten(values, sloping).Trend(quietGround);

    /// <summary>All that a trend needs, which is far smaller than the collocation.</summary>
    public Whitened Whiten(double[] values, bool sloping) =>
        new(correlations.SolveLower(values), sloping ? terms : terms[..1], correlations.LogDeterminant);

    /// <summary>What to spread by the power at each place, so as to give the values less their trend.</summary>
    public List<Plane.Sample> Sources(TrendFit trend)
    {
        double[] weights = correlations.SolveUpper(trend.Surprises);
        return [.. places.Select((place, i) => place with { Value = weights[i] / variance })];
    }

    internal sealed record Whitened(double[] Values, double[][] Terms, double LogDeterminant)
    {
        public TrendFit Trend(bool quietGround)
        {
            var fit = TrendFit.Of(Values, Terms, quietGround);
            return fit with { Deviance = fit.Deviance + LogDeterminant };
        }
    }
}
