using System.Numerics;
using GeoGis.Core.Filters;
using GeoGis.Core.Grids;
using GeoGis.Core.Predicting;
using GeoGis.Core.Spectral;
using Plane = GeoGis.Core.Grids.Plane;

namespace GeoGis.Core.Conditioning;

/// <summary>
/// A survey's overall slope is filtered as a plane, but it may be the flank of an anomaly far larger than the survey,
/// which has a vertical gradient about as strong. This is the error if a part of it is.
/// </summary>
internal static class RegionalDoubt
{
    // The anomaly's wavelength, in widths of the survey.
    private const double Widths = 4;
    private const int Directions = 16;

    /// <summary>A variance, on the nodes near the grid.</summary>
    /// <param name="slope">The survey's plane, on the nodes.</param>
    public static Grid Of(Prediction prediction, MagneticSkew? skew, Plane slope, Filter filter, bool levelIsFree)
    {
        var lattice = prediction.Lattice;
        var near = lattice.Near;
        double k = Math.Tau / (Widths * lattice.Side * near.Cell);
        double amplitude = FlankShare(prediction, skew) * slope.Gradient(near).Length / k;
        double variance =
            amplitude
            * amplitude
            * Enumerable
                .Range(0, Directions)
                .Average(way => Mistreated(filter, k * GroundVector.Towards(180.0 * way / Directions)));
        return Grid.FromCells(near, Precision.Double, (column, row) =>
        {
            double phase = k * near.Offset(column - near.Columns / 2.0, row - near.Rows / 2.0).Length;
            return levelIsFree ? variance * phase * phase / 2 : variance;
        });
    }

    /// <summary>The part of the slope that is taken for such a flank. It was set on crops of real surveys.</summary>
    private static double FlankShare(Prediction prediction, MagneticSkew? skew)
    {
        if (skew is not null)
        {
            // Near the equator the filter's gain on a flank is itself many times greater.
            return skew.IsNearEquator ? 0.35 : 1.1 * double.CosPi(skew.Inclination / 180);
        }

        // A model whose range is half the survey already has such anomalies among its own.
        return 0.7 * Math.Max(0, 1 - 2 * prediction.Layer.Model.Range / prediction.Lattice.Side);
    }

    /// <summary>The squared difference between the filter's gain on a wave, and its gain on a plane.</summary>
    private static double Mistreated(Filter filter, GroundVector wave)
    {
        var onPlane = new Gain(new(filter.MeanGain), new Vector<double>(filter.SlopeGain.Dot(wave)));
        return (filter.Transfer(new(new(wave.East), new(wave.North))) + -1 * onPlane).Power[0];
    }
}
