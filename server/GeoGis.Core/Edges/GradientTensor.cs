using GeoGis.Core.Filters;
using GeoGis.Core.Grids;
using GeoGis.Core.Spectral;

namespace GeoGis.Core.Edges;

/// <summary>
/// The gravity vector and its gradient, with x east, y north and z down. Each component is worked out when
/// first asked for, and covers the gaps too.
/// </summary>
internal sealed class GradientTensor
{
    private readonly Lazy<Grid>[] components;

    private GradientTensor(IEnumerable<Func<Grid>> sources) =>
        components = [.. sources.Select(source => new Lazy<Grid>(source, LazyThreadSafetyMode.PublicationOnly))];

    /// <summary>The order of the six bands.</summary>
    public static IReadOnlyList<string> Names { get; } = ["xx", "xy", "xz", "yy", "yz", "zz"];

    /// <summary>What makes gx and gy from vertical gravity.</summary>
    public static IReadOnlyList<Filter> VectorFilters { get; } =
    [new((in w) => Gain.I(w.X / w.K), MeanGain: 0), new((in w) => Gain.I(w.Y / w.K), MeanGain: 0)];

    public Grid XX => components[0].Value;

    public Grid XY => components[1].Value;

    public Grid XZ => components[2].Value;

    public Grid YY => components[3].Value;

    public Grid YZ => components[4].Value;

    public Grid ZZ => components[5].Value;

    public Grid Gx => components[6].Value;

    public Grid Gy => components[7].Value;

    public Grid Gz => components[8].Value;

    public IEnumerable<Grid> Bands => components.Take(Names.Count).Select(component => component.Value);

    /// <summary>
    /// From vertical gravity (Mickus and Hinojosa 2001). A noise-resistant vertical derivative smooths all six
    /// alike, so that the trace stays zero.
    /// </summary>
    public static GradientTensor FromVertical(Gradients g)
    {
        var bands = BandFilters(g);
        Grid? xx = null;
        Grid AlongEast() => xx ??= g.Apply(bands[0]);
        return new([
            AlongEast,
            () => g.Apply(bands[1]),
            () => g.Apply(bands[2]),
            () => -(g.Z + AlongEast()),
            () => g.Apply(bands[4]),
            () => g.Z,
            () => g.Apply(VectorFilters[0]),
            () => g.Apply(VectorFilters[1]),
            () => g.Value,
        ]);
    }

    /// <summary>What makes each of the six bands from vertical gravity.</summary>
    public static Filter[] BandFilters(Gradients g)
    {
        Filter Smoothed(Transfer factor, GroundVector slopeGain = default) =>
            g.Settings.VerticalSmoothing * new Filter(factor, MeanGain: 0, slopeGain);
        return
        [
            Smoothed((in w) => -w.X * w.X / w.K),
            Smoothed((in w) => -w.X * w.Y / w.K),
            Smoothed((in w) => Gain.I(w.X), new(1, 0)),
            Smoothed((in w) => -w.Y * w.Y / w.K),
            Smoothed((in w) => Gain.I(w.Y), new(0, 1)),
            g.VerticalFilter(1),
        ];
    }

    /// <summary>
    /// From six measured components. The vector is their vertical integral, which lacks the longest wavelengths.
    /// </summary>
    public static GradientTensor Measured(IReadOnlyList<Gradients> bands)
    {
        static Func<Grid> Value(Gradients band) => () => band.Value;
        static Func<Grid> Integral(Gradients band) => () => band.Apply(Derivatives.Vertical(-1));
        return new([.. bands.Select(Value), Integral(bands[2]), Integral(bands[4]), Integral(bands[5])]);
    }
}
