using GeoGis.Core.Execution;
using GeoGis.Core.Grids;
using GeoGis.Core.Spectral;

namespace GeoGis.Core.Predicting;

/// <summary>Fits source models to some nodes, each once. Small fits run two at a time.</summary>
/// <param name="skew">What the magnetic directions do to the field at the pole, or null for nothing.</param>
internal sealed class ModelTrials(List<Plane.Sample> places, CoarseLattice lattice, Transfer? skew)
{
    // On a lattice of so many nodes, one trial keeps every core busy.
    private const int FewestNodesShared = 250_000;

    private readonly Dictionary<SourceModel, Collocation.Whitened?> done = [];
    private readonly Bench[] benches = Benches(places, lattice, skew);

    /// <summary>Null where rounding leaves the model without a solution.</summary>
    /// <param name="likelyNext">Is tried meanwhile, if a second core is free. It changes no result.</param>
    public Collocation.Whitened? Of(SourceModel model, SourceModel? likelyNext = null)
    {
        if (done.TryGetValue(model, out var known))
        {
            return known;
        }

        bool looksAhead = benches.Length > 1 && likelyNext is not null && !done.ContainsKey(likelyNext);
        SourceModel[] models = looksAhead ? [model, likelyNext!] : [model];
        var fits = Work.SideBySide(models.Length, i => benches[i].Try(models[i]));
        for (int i = 0; i < models.Length; i++)
        {
            done[models[i]] = fits[i];
        }

        return fits[0];
    }

    /// <summary>It holds until the next trial.</summary>
    public Covariance CovarianceOf(SourceModel model) => benches[0].CovarianceOf(model);

    private static Bench[] Benches(List<Plane.Sample> places, CoarseLattice lattice, Transfer? skew)
    {
        var impulse = Covariance.Impulse(lattice);
        Bench Make() => new(places, new(lattice, impulse), model => model.Power(lattice.Geometry, skew));
        bool looksAhead = Work.Threads > 1 && lattice.Geometry.Cells < FewestNodesShared;
        return looksAhead ? [Make(), Make()] : [Make()];
    }

    /// <summary>The memory for one trial after another.</summary>
    private sealed class Bench(List<Plane.Sample> places, Covariance covariance, Func<SourceModel, Transfer> powerOf)
    {
        private readonly double[] values = [.. places.Select(place => place.Value)];
        private SourceModel? assumed;
        private Collocation? last;

        public Collocation.Whitened? Try(SourceModel model)
        {
            last = Collocation.At(places, CovarianceOf(model), model.Nugget, spent: last);
            return last?.Whiten(values, sloping: true);
        }

        public Covariance CovarianceOf(SourceModel model)
        {
            var withoutNugget = model with { Nugget = 0 };
            if (withoutNugget != assumed)
            {
                covariance.Assume(powerOf(model));
                assumed = withoutNugget;
            }

            return covariance;
        }
    }
}
