using System.Numerics;
using System.Runtime.CompilerServices;
using GeoGis.Core.Conditioning;
using GeoGis.Core.Filters;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Lineaments;

/// <summary>How sharp an edge map a survey can bear, judged from its radial spectrum.</summary>
internal sealed class EdgeScale
{
    // Signal and noise together, over the noise.
    private const double PowerAtCutoff = 3.5;

    // Of the cut-off wavenumber.
    private const double HighestCentroid = 0.48;

    private const double LowestOrder = 0.75;
    private const double HighestOrder = 2;

    // Grids have four or five cells between flight lines, and hold nothing true that is shorter than two line spacings.
    public const double FinestCells = 8;

    private const int Samples = 48;

    private readonly GridGeometry geometry;
    private readonly double[] wavenumbers;
    private readonly double[] power;

    public EdgeScale(Field field)
    {
        geometry = field.Geometry;
        wavenumbers = field.RadialSpectrum.Wavenumbers;
        power = field.RadialSpectrum.NonIncreasing();

        // Rounding is noise too, and all there is on a plane.
        double rounding = (field.Data.Precision == Precision.Single ? 1e-7 : 1e-14) * field.Data.LargestMagnitude();
        NoiseLevel = Math.Max(new NoiseFilter(field.RadialSpectrum).NoiseLevel, rounding);
    }

    /// <summary>The standard deviation of the field's white noise.</summary>
    public double NoiseLevel { get; }

    /// <summary>Metres: the most smoothing that leaves a map.</summary>
    public double Longest => geometry.ShortSide / 6;

    /// <summary>Metres, where the signal's power has sunk to a few times that of the noise.</summary>
    public double Wavelength
    {
        get
        {
            double k = WavenumberAt(PowerAtCutoff * NoiseLevel * NoiseLevel);
            return Math.Max(FinestCells * geometry.Cell, Math.Min(Math.Tau / k, Longest));
        }
    }

    /// <summary>A low-pass with half gain at the wavelength. It is flat below it, which keeps edges in place.</summary>
    public static Filter Smoothing(double wavelength) => Sharpening(0, wavelength, 1);

    /// <summary>That low-pass times (k cell) to the power of the order.</summary>
    public static Filter Sharpening(double order, double wavelength, double cell)
    {
        if (wavelength == 0 && order == 0)
        {
            return Filter.Identity;
        }

        double perWavenumber = wavelength / Math.Tau;
        double quarters = 4 * order;
        return new(
            (in w) =>
            {
                var scaled = perWavenumber * w.K;
                var cube = scaled * scaled * scaled;
                var derivative = double.IsInteger(quarters)
                    ? QuarterPower(cell * w.K, (int)quarters)
                    : VectorMath.Pow(cell * w.K, order);
                return derivative / (Vector<double>.One + cube * cube);
            },
            MeanGain: order == 0 ? 1 : 0
        );
    }

    /// <summary>
    /// The order of the vertical derivative to trace. Each order sharpens edges and parts neighbours, until the
    /// map's power crowds against the smoothing and rings. Deep gravity sources bear 2, shallow magnetic ones less than
    /// 1.
    /// </summary>
    public double Order(double wavelength)
    {
        double cutoff = Math.Tau / Math.Max(wavelength, 2 * geometry.Cell);
        double order = HighestOrder;
        while (order > LowestOrder && Centroid(order, cutoff) > HighestCentroid * cutoff)
        {
            order -= 0.25;
        }

        return order;
    }

    /// <summary>
    /// The standard deviation, per cell, that the noise gives to one component of a filtered field's slope.
    /// </summary>
    /// <param name="wavelength">Metres. The filter passes little that is three times shorter.</param>
    public double SlopeNoise(Filter filter, double wavelength)
    {
        double reach = Math.Min(geometry.Nyquist, 3 * Math.Tau / wavelength);
        double step = reach / Samples;
        double cell = geometry.Cell;
        double sum = 0;
        for (double x = step / 2 - reach; x < reach; x += step)
        {
            for (double y = step / 2; y < reach; y += step)
            {
                sum +=
                    filter.Transfer(new(new(x), new(y))).Power[0]
                    * (Math.Pow(Math.Sin(x * cell), 2) + Math.Pow(Math.Sin(y * cell), 2));
            }
        }

        return NoiseLevel * Math.Sqrt(sum) * step * cell / Math.Tau;
    }

    // Square roots take a third of the time of a general power.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> QuarterPower(Vector<double> x, int quarters)
    {
        bool isWhole = quarters % 4 == 0;
        var factor = isWhole ? x : Vector.SquareRoot(Vector.SquareRoot(x));
        var power = Vector<double>.One;
        for (int times = isWhole ? quarters / 4 : quarters; times > 0; times /= 2)
        {
            if (times % 2 == 1)
            {
                power *= factor;
            }

            factor *= factor;
        }

        return power;
    }

    // Where the field's power first falls below a level.
    private double WavenumberAt(double level)
    {
        int ring = Array.FindIndex(power, each => each < level);
        if (ring < 0)
        {
            return geometry.Nyquist;
        }

        if (ring == 0)
        {
            return wavenumbers[0];
        }

        double share = Math.Log(power[ring - 1] / level) / Math.Log(power[ring - 1] / power[ring]);
        return double.Lerp(wavenumbers[ring - 1], wavenumbers[ring], share);
    }

    // The mean wavenumber of the power in the slope of a smoothed derivative.
    private double Centroid(double order, double cutoff)
    {
        double Weight(double k, int ring) =>
            power[ring] * Math.Pow(k / cutoff, 2 * order + 3) / Math.Pow(1 + Math.Pow(k / cutoff, 6), 2);
        double[] weights = [.. wavenumbers.Select(Weight)];
        return weights.Zip(wavenumbers, (weight, k) => weight * k).Sum() / weights.Sum();
    }
}
