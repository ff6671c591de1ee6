using System.Numerics;
using GeoGis.Core.Grids;
using GeoGis.Core.Spectral;

namespace GeoGis.Core.Filters;

/// <summary>
/// The Wiener gain 1 - N/P(k) for a field's own radial power P and noise floor N, made smooth and non-increasing.
/// </summary>
internal sealed class NoiseFilter
{
    private const int TableSize = 1024;

    // The floor is read from this share of the rings, at the short end.
    private const double TailShare = 0.3;

    // Below this the gain is mostly the scatter of the floor itself, which a derivative would then amplify.
    private const double SmallestGain = 0.12;

    // Each gain is averaged over this share of its wavenumber. A sharper fall would draw rings round every anomaly.
    private const double Softness = 0.15;

    private readonly double[] table = new double[TableSize + 2];
    private readonly double entriesPerWavenumber;

    public NoiseFilter(RadialSpectrum spectrum)
    {
        double[] k = spectrum.Wavenumbers;
        double[] power = spectrum.NonIncreasing();
        int tail = (int)((1 - TailShare) * power.Length);
        double floor = power[(tail + power.Length) / 2];
        NoiseLevel = Math.Sqrt(floor);
        HasFlatTail = power[tail] <= 2 * power[^1];

        // The corners of the spectrum reach further than its rings.
        entriesPerWavenumber = TableSize / (1.5 * k[^1]);
        double[] gains = Array.ConvertAll(power, ringPower => WienerGain(ringPower, floor));
        var entries = Enumerable.Range(0, table.Length);
        Soften([.. entries.Select(entry => Interpolate(k, gains, entry / entriesPerWavenumber))]);
        CutoffWavelength = Math.Tau * entriesPerWavenumber / Math.Max(1, table.Count(gain => gain >= 0.5));
    }

    /// <summary>The standard deviation of white noise with that floor, in the field's unit.</summary>
    public double NoiseLevel { get; }

    /// <summary>Metres, where the gain is one half.</summary>
    public double CutoffWavelength { get; }

    /// <summary>False where the power still falls at the Nyquist wavenumber, as in most interpolated grids.</summary>
    public bool HasFlatTail { get; }

    public Filter Filter => new((in w) => Lookup(w.K), MeanGain: 1);

    private static double WienerGain(double power, double floor)
    {
        if (power == 0)
        {
            return 1;
        }

        double gain = 1 - floor / power;
        return gain >= SmallestGain ? gain : 0;
    }

    private static double Interpolate(double[] k, double[] gains, double at)
    {
        int found = Array.BinarySearch(k, at);
        int above = found < 0 ? ~found : found;
        if (above == k.Length)
        {
            return gains[^1];
        }

        var (fromK, fromGain) = above == 0 ? (0, 1) : (k[above - 1], gains[above - 1]);
        return double.Lerp(fromGain, gains[above], (at - fromK) / (k[above] - fromK));
    }

    private void Soften(double[] raw)
    {
        table[0] = 1;
        for (int entry = 1; entry < table.Length; entry++)
        {
            double sum = 0;
            double weights = 0;
            for (double step = -3; step <= 3; step += 0.125)
            {
                double weight = Math.Exp(-step * step / 2);
                double place = Math.Min(entry * Math.Exp(Softness * step), TableSize);
                sum += weight * double.Lerp(raw[(int)place], raw[(int)place + 1], place % 1);
                weights += weight;
            }

            table[entry] = Math.Min(sum / weights, table[entry - 1]);
        }
    }

    private Vector<double> Lookup(Vector<double> k)
    {
        var places = VectorMath.Min(entriesPerWavenumber * k, new(TableSize));
        var entries = Vector.Floor(places);
        Vector<double> below = default;
        Vector<double> above = default;
        for (int lane = 0; lane < Vector<double>.Count; lane++)
        {
            // Selecting keeps the values in registers. Writing lanes one by one would stall the next read.
            int entry = double.ConvertToIntegerNative<int>(entries[lane]);
            var here = Vector.Equals(Vector<double>.Indices, new Vector<double>(lane));
            below = Vector.ConditionalSelect(here, new(table[entry]), below);
            above = Vector.ConditionalSelect(here, new(table[entry + 1]), above);
        }

        return below + (places - entries) * (above - below);
    }
}
