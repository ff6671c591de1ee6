namespace GeoGis.Core.Depth;

/// <summary>The largest value of the normalized full gradient with one number of harmonics.</summary>
/// <param name="Energy">Er: the share of the data's energy that the series holds.</param>
/// <param name="OnBorder">Whether it lies on the top or bottom level, or at an end of the data.</param>
internal sealed record HarmonicTrial(int Harmonics, double Energy, double Depth, double Value, bool OnBorder)
{
    // The mean is 1, and a series of one term is 1 everywhere: its largest value is placed by rounding.
    public const double LeastPeak = 1.05;

    public bool IsPeak => !OnBorder && Value > LeastPeak;
}

/// <summary>
/// Rules that pick N from the trials of N = 2, 3, ... Each gives null when no N satisfies it, and more trials
/// never change an answer.
/// </summary>
internal static class HarmonicRules
{
    public const int Fewest = 2;
    public const double LeastEnergy = 0.8;

    /// <summary>How far either way from the chosen N the depth is followed, to show how firm it is.</summary>
    public const int Neighbours = 2;

    private const int Reach = 3;

    /// <summary>
    /// The bottom of the first V of depth against N that has Er ≥ 0.8 and true peaks on both sides (Zhang and Meng
    /// 2015).
    /// </summary>
    public static HarmonicTrial? Energy(IReadOnlyList<HarmonicTrial> trials)
    {
        for (int first = 1; first < trials.Count - 1; first++)
        {
            // Depths come in whole levels, so a V may have a flat bottom.
            int after = first + 1;
            while (after < trials.Count - 1 && trials[after].Depth == trials[first].Depth)
            {
                after++;
            }

            var bottom = trials[first];
            if (
                trials[first - 1].Depth > bottom.Depth
                && trials[after].Depth > bottom.Depth
                && bottom.Energy >= LeastEnergy
                && trials.Take((first - 1)..(after + 1)).All(trial => trial.IsPeak)
            )
            {
                return bottom;
            }
        }

        return null;
    }

    /// <summary>
    /// The first N whose value is the largest over N ± 3 (Aghajani 2009), and that has true peaks on both sides.
    /// </summary>
    public static HarmonicTrial? RelativeMaximum(IReadOnlyList<HarmonicTrial> trials) =>
        trials
            .SkipLast(Reach)
            .Where(
                (trial, i) =>
                    i >= Reach
                    && trials.Take((i - 1)..(i + 2)).All(other => other.IsPeak)
                    && trials.Take((i - Reach)..(i + Reach + 1)).All(other => other.Value <= trial.Value)
            )
            .FirstOrDefault();
}
