using GeoGis.Core.Filters;
using GeoGis.Core.Grids;
using GeoGis.Core.Spectral;

namespace GeoGis.Core.Predicting;

/// <summary>Fits an equivalent layer to a grid, at a cost that does not grow with it.</summary>
internal sealed class LayerFitter
{
    private const int FewestNodes = 40;

    // The trial's nodes lie too far apart to show noise, and a slope taken from noise on the rim would be carried far.
    // So the nugget is at least this many times the noise that neighbouring nodes show.
    private const double NoiseMargin = 10;

    private readonly Grid data;
    private readonly Transfer? skew;
    private readonly FittingRules rules;

    /// <param name="directions">Those of a total field, or null for any other.</param>
    public LayerFitter(Grid data, MagneticSkew? directions)
    {
        this.data = data;
        skew = directions?.Cause(data.Geometry);
        rules = FittingRules.For(directions);
        Lattice = new(data, rules.Side, rules.Reach);
    }

    public CoarseLattice Lattice { get; }

    /// <summary>Null where the grid has too few values, or nothing but a plane.</summary>
    public Layer? Fit()
    {
        var values = Lattice.Sample(data);
        var choice = new NodeChoice(values);
        var places = choice.AtMost(rules.Nodes);
        if (places.Count < FewestNodes || IsPlane(places))
        {
            return null;
        }

        // A first plane keeps a large level out of the sums.
        var first = Plane.Fit(places);
        var search = new ModelSearch(Less(choice.AtMost(rules.TrialNodes), first), Lattice, skew, rules);
        if (!search.Run())
        {
            return null;
        }

        double least = Math.Clamp(NoiseMargin * NodeStatistics.Noise(values) / search.Variance, search.Best.Nugget, 1);
        var (nugget, collocation) = Collocation.Solvable(places, search.Covariance, least);
        bool sloping = IsSloping(collocation, places);
        var known = sloping ? first : new Plane(places[0].Value, 0, 0);
        var trend = collocation.Trend(Values(Less(places, known)), sloping, search.IsQuietGround);
        if (!double.IsFinite(trend.Deviance))
        {
            return null;
        }

        return new(search.Best with { Nugget = nugget }, known + trend.Plane, collocation.Sources(trend))
        {
            HasQuietRim = rules.QuietRim > 0 && NodeStatistics.RimShare(values) < rules.QuietRim,
        };
    }

    private static List<Plane.Sample> Less(List<Plane.Sample> places, Plane plane) =>
        places.ConvertAll(place => place with { Value = place.Value - plane.At(place.Column, place.Row) });

    private static double[] Values(List<Plane.Sample> places) => [.. places.Select(place => place.Value)];

    // What is left of a plane is only the rounding of its cells.
    private bool IsPlane(List<Plane.Sample> places)
    {
        double rounding = data.Precision == Precision.Single ? 1e-7 : 1e-14;
        return NodeStatistics.RmsAbout(Plane.Fit(places), places)
            <= rounding * places.Max(place => Math.Abs(place.Value));
    }

    private bool IsSloping(Collocation collocation, List<Plane.Sample> places)
    {
        if (rules.ClearSlope == 0)
        {
            return true;
        }

        double level = collocation.Trend(Values(places), sloping: false).SumOfSquares;
        double sloping = collocation.Trend(Values(places), sloping: true).SumOfSquares;
        return places.Count * (level - sloping) > rules.ClearSlope * sloping;
    }
}
