using System.Numerics;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Lineaments;

/// <summary>A map of how strong an edge is, and the levels that tell an edge from noise.</summary>
internal sealed class Evidence
{
    private const double PeakShare = 0.995;

    /// <param name="noise">The standard deviation that white noise gives to the strength, or 0.</param>
    /// <param name="threshold">The weakest line to keep, as a share of the peak.</param>
    public Evidence(Surface strength, Footprint footprint, double noise, double threshold)
    {
        double[] sample = footprint.Sample(strength);
        (Strength, Peak) = (strength, (float)ValueSample.Quantile(sample, PeakShare));

        // Noise that gridding has smoothed leaves no floor in the spectrum, but shows in the quietest ground:
        // a tenth of all slopes of pure noise lie below 0.46 standard deviations.
        Noise = (float)Math.Max(noise, Math.Min(ValueSample.Quantile(sample, 0.1) / 0.46, 0.02f * Peak));
        Weakest = (float)threshold * Peak;
    }

    public Surface Strength { get; }

    /// <summary>The strength of the strongest edges, spikes aside.</summary>
    public float Peak { get; }

    public float Noise { get; }

    /// <summary>The strength down to which a line is followed.</summary>
    public float Floor => Math.Max(1.5f * Noise, Weakest / 2);

    private float Weakest { get; }

    public float Mean(Vector2[] line) => line.Stations(2).Average(station => Strength.At(station.Place));

    /// <summary>Whether a line is too strong for noise. Noise makes weak lines often, but long ones seldom.</summary>
    /// <param name="blur">The length over which noise is alike.</param>
    public bool Bears(Vector2[] line, float blur) =>
        Mean(line) is var mean && mean >= Weakest && (mean / Noise - 2) * MathF.Sqrt(line.Span() / blur) > 3.2f;

    /// <summary>The median distance from a line at which the strength has fallen to 70%, on its steeper side.</summary>
    public float HalfWidth(Vector2[] line, float widest)
    {
        float[] widths = Array.ConvertAll(line.Stations(Math.Max(3, line.Span() / 24)), station =>
        {
            float level = 0.7f * Strength.At(station.Place), width = 1;
            while (width < widest && Math.Min(Strength.At(station.Place + width * station.Across), Strength.At(station.Place - width * station.Across)) > level)
            {
                width += Math.Max(0.5f, width / 8);
            }

            return width;
        });
        Array.Sort(widths);
        return widths[widths.Length / 2];
    }
}
