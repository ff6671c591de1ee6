using GeoGis.Core.Grids;
using GeoGis.Core.Spectral;

namespace GeoGis.Core.Predicting;

/// <summary>Finds the likeliest source model for some nodes, by walking along one parameter at a time.</summary>
/// <param name="skew">What the magnetic directions do to the field at the pole, or null for nothing.</param>
internal sealed class ModelSearch(List<Plane.Sample> places, CoarseLattice lattice, Transfer? skew, FittingRules rules)
{
    private const double Shallowest = 0.25;

    private readonly ModelTrials trials = new(places, lattice, skew);

    public SourceModel Best { get; private set; } =
        new(Depth: 1, Range: lattice.Side / 8, Slope: Math.Min(4, rules.SteepestSlope), Nugget: 1e-3);

    /// <summary>The field's variance under the best model.</summary>
    public double Variance => Fit(Best)!.SumOfSquares / places.Count;

    public Covariance Covariance => trials.CovarianceOf(Best);

    public bool IsQuietGround { get; private set; }

    /// <summary>False where no model fits, as for values on one line or exactly on a plane.</summary>
    public bool Run()
    {
        WalkAll();
        if (!double.IsFinite(Deviance(Best)))
        {
            return false;
        }

        // Where most of the ground is exactly flat, the evenness is 0 and there is no scale to weigh surprises by.
        double evenness = Fit(Best)!.Evenness;
        IsQuietGround = evenness > 0 && evenness < rules.QuietEvenness;
        if (IsQuietGround)
        {
            WalkAll();
        }

        return true;
    }

    private void WalkAll()
    {
        Walk((model, way) => model with { Nugget = Math.Pow(10, Math.Round(Math.Log10(model.Nugget)) + way) });
        Walk((model, way) => model with { Slope = model.Slope + way });
        Walk((model, way) => model with { Depth = model.Depth * Math.Pow(2, way) });
        Walk((model, way) => model with { Range = model.Range * Math.Pow(2, way) });
    }

    /// <param name="step">Takes 1 for up and -1 for down.</param>
    private void Walk(Func<SourceModel, int, SourceModel> step)
    {
        int way = IsBetter(step(Best, 1), likelyNext: step(Best, -1)) ? 1 : -1;
        while (IsBetter(step(Best, way), likelyNext: step(step(Best, way), way)))
        {
            Best = step(Best, way);
        }
    }

    private bool IsBetter(SourceModel model, SourceModel likelyNext) =>
        IsAllowed(model) && Deviance(model, IsAllowed(likelyNext) ? likelyNext : null) < Deviance(Best);

    private bool IsAllowed(SourceModel model)
    {
        bool nugget = model.Nugget > rules.SmallestNugget / 2 && model.Nugget <= 1;
        bool depth = model.Depth >= Shallowest && model.Depth <= rules.Deepest;
        bool range = model.Range > 1.5 * model.Depth && model.Range < rules.LongestRange * lattice.Side;
        bool slope = model.Slope >= 0 && model.Slope <= rules.SteepestSlope;
        return nugget && depth && range && slope;
    }

    private double Deviance(SourceModel model, SourceModel? likelyNext = null)
    {
        double deviance = Fit(model, likelyNext)?.Deviance ?? double.NaN;
        return double.IsFinite(deviance) ? deviance : double.PositiveInfinity;
    }

    private TrendFit? Fit(SourceModel model, SourceModel? likelyNext = null) =>
        trials.Of(model, likelyNext)?.Trend(IsQuietGround);
}
