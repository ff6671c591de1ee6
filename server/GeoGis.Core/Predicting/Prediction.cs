using GeoGis.Core.Execution;
using GeoGis.Core.Filters;
using GeoGis.Core.Grids;
using GeoGis.Core.Spectral;

namespace GeoGis.Core.Predicting;

/// <summary>
/// The smooth part of a survey's field, carried on through its gaps and far past its border as the field of random
/// sources would most likely go on. Filters act on all of it, and only the part on the grid is kept.
/// </summary>
internal sealed class Prediction
{
    private readonly Spline spline;
    private readonly Spectrum sources;

    private Prediction(CoarseLattice lattice, Layer layer, Transfer? skew)
    {
        Lattice = lattice;
        Layer = layer;
        Power = layer.Model.Power(lattice.Geometry, skew);
        spline = new(lattice);
        sources = Work.Locally(() => Spectrum.Fourier(layer.On(lattice), extend: false));
    }

    public CoarseLattice Lattice { get; }

    public Layer Layer { get; }

    public Transfer Power { get; }

    /// <summary>Null where the grid has too few values, or nothing but a plane.</summary>
    /// <param name="skew">The directions of a total field, or null for any other.</param>
    public static Prediction? Of(Grid data, MagneticSkew? skew)
    {
        // The machines of a cluster might round their way to different models, so one of them decides.
        var fitter = new LayerFitter(data, skew);
        var kept = Work.Storage.Once(() => [Layer.ToBlock(Work.Locally(fitter.Fit))]);
        return Layer.FromBlock(kept[0]) is { } layer ? new(fitter.Lattice, layer, skew?.Cause(data.Geometry)) : null;
    }

    public Grid Apply(Filter filter)
    {
        Gain Gain(in Wavenumber w) => Power(w) * spline.Sharpening(w) * filter.Transfer(w);
        var anomaly = Work.Locally(() => spline.Through(sources.Invert(Gain, meanGain: 0)));
        return anomaly + filter.Apply(Lattice.OnGrid(Layer.Plane), Lattice.Fine);
    }
}
