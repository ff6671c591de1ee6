using System.Numerics;
using GeoGis.Core.Lineaments;

namespace GeoGis.Core.Structures;

/// <summary>
/// The bands on the two sides of a line, compared. Each comparison is a correlation between two profiles that run
/// beside the line, the same distance apart along the bands.
/// </summary>
/// <param name="Left">How well the bands on the left carry on undisturbed.</param>
/// <param name="Unshifted">How well they carry on across the line.</param>
/// <param name="Restored">How well they do once the best offset is undone.</param>
/// <param name="RunnerUp">How well they do with the next best offset.</param>
/// <param name="Offset">Cells along the line. Positive is sinistral: the far side has moved to the left.</param>
/// <param name="Samples">How many independent values the profiles hold: about two for each band.</param>
/// <param name="Crossing">
/// The share of the line that cuts across the grain, with ground to compare on both sides.
/// </param>
internal sealed record Restoration(
    float Left,
    float Right,
    float Unshifted,
    float Restored,
    float RunnerUp,
    float Offset,
    float Samples,
    float Crossing
)
{
    // Cells from the line to the nearer profile, where the fault's own blur has faded.
    private const float Aside = 4;

    private const float LeastCrossing = 0.5f;

    // Correlations. Bands carry on where they reach the first, and have ended below the second.
    private const float Continuous = 0.55f;
    private const float Ended = 0.35f;

    // Standard deviations.
    private const float LeastGain = 2.4f;
    private const float LeastCutOff = 5;

    // Cells.
    private const int LeastOffset = 3;
    private const int GreatestOffset = 36;

    /// <summary>Standard deviations by which the restored bands match better than they did (Fisher's z).</summary>
    public float Gain => Excess(Restored, Math.Max(Unshifted, 0));

    /// <summary>Whether the line cuts bands that carry on undisturbed up to it, on both sides.</summary>
    public bool CutsBands => Crossing > LeastCrossing && Math.Min(Left, Right) > Continuous;

    /// <summary>Whether those bands fail to carry on across it.</summary>
    public bool IsBroken => CutsBands && Unshifted < Ended;

    /// <summary>Null where the bands show no fault.</summary>
    public FaultEvidence? Evidence
    {
        get
        {
            if (CutsBands && Restored > Continuous && Gain > LeastGain)
            {
                return FaultEvidence.Offset;
            }

            return Crossing > LeastCrossing && Unshifted < Ended && CutOff > LeastCutOff ? FaultEvidence.CutOff : null;
        }
    }

    /// <summary>
    /// False where the bands are so alike that another offset, perhaps of the other sense, does as well.
    /// </summary>
    public bool IsUnique => Excess(Restored, RunnerUp) > 1.2f;

    /// <summary>
    /// Standard deviations by which the bands carry on better on the more orderly side than across the line.
    /// </summary>
    public float CutOff => Excess(Math.Max(Left, Right), Math.Max(Unshifted, 0));

    /// <param name="mask">1 on the cells that count.</param>
    public static Restoration Of(Vector2[] line, Surface bands, Grain grain, Surface mask)
    {
        var stations = line.Stations(1);
        var reaches = Array.ConvertAll(stations, station => grain.WayAcross(station, Aside));
        float[] Profile(int times)
        {
            float ValueAt(EdgePoint station, Vector2? reach) =>
                station.Place + times * reach is { } place && mask.At(place) > 0.5f ? bands.At(place) : float.NaN;
            return [.. stations.Zip(reaches, ValueAt)];
        }

        float[] left = Profile(1);
        float[] right = Profile(-1);
        int longest = Math.Min(GreatestOffset, stations.Length / 3);
        float[] matches = [.. Enumerable.Range(-longest, 2 * longest + 1).Select(lag => Match(left, right, lag))];
        var peaks = Peaks(matches).OrderByDescending(peak => peak.Match).ToList();
        return new(
            Match(left, Profile(3), 0),
            Match(right, Profile(-3), 0),
            matches[longest],
            peaks.ElementAtOrDefault(0).Match,
            peaks.ElementAtOrDefault(1).Match,
            peaks.ElementAtOrDefault(0).Offset,
            Math.Max(SignChanges(left), SignChanges(right)),
            left.Zip(right).Count(pair => !float.IsNaN(pair.First + pair.Second)) / (float)left.Length
        );
    }

    private static IEnumerable<(float Offset, float Match)> Peaks(float[] matches)
    {
        for (int i = 1; i < matches.Length - 1; i++)
        {
            int lag = i - matches.Length / 2;
            float rise = matches[i] - matches[i - 1];
            float fall = matches[i] - matches[i + 1];
            if (rise > 0 && fall > 0 && matches[i] > 0 && Math.Abs(lag) >= LeastOffset)
            {
                yield return (lag + (rise - fall) / (2 * (rise + fall)), matches[i]);
            }
        }
    }

    // The profiles swing about zero already.
    private static float Match(float[] first, float[] second, int lag)
    {
        int pairs = 0;
        float products = 0;
        float firstSquares = 1e-6f;
        float secondSquares = 1e-6f;
        for (int i = Math.Max(0, -lag); i < Math.Min(first.Length, second.Length - lag); i++)
        {
            if (!float.IsNaN(first[i] + second[i + lag]))
            {
                pairs++;
                products += first[i] * second[i + lag];
                firstSquares += first[i] * first[i];
                secondSquares += second[i + lag] * second[i + lag];
            }
        }

        // A few pairs match well by chance.
        return pairs < first.Length / 3 ? 0 : products / MathF.Sqrt(firstSquares * secondSquares);
    }

    // Only full swings count, and not the ripples of a flat stretch.
    private static int SignChanges(float[] profile)
    {
        int[] signs = [.. profile.Where(value => Math.Abs(value) > 0.3f).Select(value => Math.Sign(value))];
        return signs.Zip(signs.Skip(1)).Count(pair => pair.First != pair.Second);
    }

    private float Excess(float better, float worse) =>
        (MathF.Atanh(Math.Min(better, 0.97f)) - MathF.Atanh(Math.Min(worse, 0.97f)))
        * MathF.Sqrt(Math.Max(Samples - 3, 0));
}
