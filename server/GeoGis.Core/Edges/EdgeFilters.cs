using GeoGis.Core.Filters;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Edges;

/// <summary>Edge filters of a field's first derivatives. Angles are in radians.</summary>
internal static class EdgeFilters
{
    /// <summary>Tilt angle (Miller and Singh 1994): positive over a source, zero near its edge.</summary>
    public static Grid Tilt(Gradients g) => Grid.Atan2(g.Z, g.Horizontal);

    /// <summary>Theta map (Wijns 2005), as cos θ: 1 over an edge.</summary>
    public static Grid Theta(Gradients g) => g.Horizontal / g.Total;

    /// <summary>Improved theta map (Li 2014). <paramref name="p"/> is in field units per cell.</summary>
    public static Grid ImprovedTheta(Gradients g, double p) => g.Horizontal / (g.Total + p / g.Cell);

    /// <summary>
    /// A p for <see cref="ImprovedTheta"/> that suits any unit: 3% of the 99.9th percentile of AS × cell.
    /// </summary>
    public static double AutomaticP(Gradients g) => 0.03 * g.Cell * g.Total.WithGapsOf(g.Field.Data).Quantile(0.999);

    /// <summary>TDX (Cooper and Cowan 2006): π/2 over an edge.</summary>
    public static Grid Tdx(Gradients g) => Grid.Atan2(g.Horizontal, Grid.Abs(g.Z));

    /// <summary>THG of the tilt (Verduzco 2004), per metre.</summary>
    public static Grid SlopeOfTilt(Gradients g) => g.SlopeOf(Tilt(g));

    /// <summary>TAHG (Ferreira 2011).</summary>
    public static Grid TiltOfHorizontalGradient(Gradients g) => Tilt(g.OfHorizontal);

    public static Grid Tha(Gradients g, double exponent) => Tilt(g.OfHorizontal) / Grid.Pow(g.Cell * g.Total, exponent);

    /// <summary>TAAS.</summary>
    public static Grid TiltOfAnalyticSignal(Gradients g) => Tilt(g.Of(g.Total));

    /// <summary>HSV (Pham 2021), per metre.</summary>
    public static Grid SlopeOfStep(Gradients g) => g.SlopeOf((Grid.Sign(g.Z) + 1) / 2);

    /// <summary>NSTD (Cooper and Cowan 2008).</summary>
    public static Grid NormalisedDeviation(Gradients g, MovingWindow window)
    {
        Grid Deviation(Grid derivative) => window.StandardDeviation(derivative.WithGapsOf(g.Field.Data));
        var vertical = Deviation(g.Z);
        return vertical / (Deviation(g.X) + Deviation(g.Y) + vertical);
    }

    /// <summary>
    /// AGC: the residual from a Gaussian mean whose σ is a quarter of the window, over its moving RMS.
    /// </summary>
    public static Grid AutomaticGain(Gradients g, MovingWindow window)
    {
        double width = (2 * window.HalfColumns + 1) * g.Field.Geometry.ColumnStep.Length;
        var residual = g.Apply(PassFilters.Gaussian(width * Math.Tau / 4).Complement());

        // Two passes of half the width weigh the window like a tent. One flat pass would print squares round spikes.
        var half = new MovingWindow((window.HalfColumns + 1) / 2, (window.HalfRows + 1) / 2);
        Grid HalfMean(Grid grid) => half.Mean(grid.WithGapsOf(g.Field.Data));
        var meanSquare = HalfMean(HalfMean(Grid.Square(residual)));
        return residual / Grid.Sqrt(Grid.Abs(meanSquare));
    }
}
