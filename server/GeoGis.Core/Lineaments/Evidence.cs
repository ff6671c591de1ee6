using System.Numerics;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Lineaments;

/// <summary>
/// A map of how strong an edge is, and the levels that tell an edge from noise and from the grain of the rocks around
/// it.
/// </summary>
internal sealed class Evidence
{
    // Standard deviations by which a line must clear the noise, and its surroundings.
    private const float LeastSignificance = 4.5f;
    private const float LeastProminence = 3.5f;

    // In blurs.
    private const float Surroundings = 8;

    // Busy ground is partly noise and partly edges, so only this power of its excess counts against a line.
    private const float BusyPower = 0.65f;

    private const double PeakShare = 0.995;

    private readonly Background background;
    private readonly float weakest;
    private readonly float quietest;
    private readonly float blur;

    /// <param name="noise">The standard deviation that white noise gives to the strength, or 0.</param>
    /// <param name="threshold">The weakest line to keep, as a share of the peak.</param>
    /// <param name="blur">Cells over which noise is alike.</param>
    public Evidence(Surface strength, Footprint footprint, double noise, double threshold, float blur)
    {
        double[] sample = footprint.Sample(strength);
        Strength = strength;
        Peak = (float)ValueSample.Quantile(sample, PeakShare);
        this.blur = blur;
        quietest = Background.Of(sample);

        // The spectrum takes shallow rocks for noise too, but noise cannot much exceed what the quietest ground shows.
        Noise = (float)Math.Clamp(quietest, noise / 4, noise);
        weakest = (float)threshold * Peak;
        background = new(strength, footprint, Surroundings * blur);
    }

    public Surface Strength { get; }

    /// <summary>The strength of the strongest edges, spikes aside.</summary>
    public float Peak { get; }

    /// <summary>The standard deviation of the white noise.</summary>
    public float Noise { get; }

    public bool NeedsProminence { get; init; } = true;

    /// <summary>The strength down to which a line is followed.</summary>
    public float Floor => Math.Max(2.3f * Noise, weakest / 2);

    /// <summary>
    /// The peak of a sorted sample of slopes, over the standard deviation of the quietest: 3.3 for pure noise of any
    /// colour.
    /// </summary>
    public static double Contrast(double[] sorted) => ValueSample.Quantile(sorted, PeakShare) / Background.Of(sorted);

    public float Mean(Vector2[] line) => line.MeanOf(Strength.At);

    /// <summary>Whether a line is strong enough, and more than noise or the grain around it would make.</summary>
    public bool Bears(Vector2[] line)
    {
        float mean = Mean(line);
        return mean >= weakest
            && Significance(line, mean / Noise, usual: 2) > LeastSignificance
            && (!NeedsProminence || Prominence(line, mean) > LeastProminence);
    }

    /// <summary>About how many standard deviations a line stands above its surroundings.</summary>
    /// <param name="mean">Its <see cref="Mean"/>.</param>
    public float Prominence(Vector2[] line, float mean)
    {
        float around = line.MeanOf(background.At, step: 2 * blur);
        float discounted = MathF.Pow(around, BusyPower) * MathF.Pow(quietest, 1 - BusyPower);
        return Significance(line, mean / Math.Max(Noise, Math.Min(around, discounted)), usual: 1.5f);
    }

    /// <summary>The median distance from a line at which the strength has fallen to 70%, on its steeper side.</summary>
    public float HalfWidth(Vector2[] line, float widest)
    {
        var stations = line.Stations(Math.Max(3, line.Span() / 24));
        float[] widths = Array.ConvertAll(stations, station => HalfWidth(station, widest));
        Array.Sort(widths);
        return widths[widths.Length / 2];
    }

    private float HalfWidth(EdgePoint station, float widest)
    {
        float Beside(float aside) => Strength.At(station.Place + aside * station.Across);

        float level = 0.7f * Strength.At(station.Place);
        float width = 1;
        while (width < widest && Math.Min(Beside(width), Beside(-width)) > level)
        {
            width += Math.Max(0.5f, width / 8);
        }

        return width;
    }

    // The ridges of noise itself are about two deviations high. It makes weak lines often, but long ones seldom.
    private float Significance(Vector2[] line, float deviations, float usual) =>
        (deviations - usual) * MathF.Sqrt(line.Span() / blur);
}
