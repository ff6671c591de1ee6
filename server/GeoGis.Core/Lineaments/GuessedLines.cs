using GeoGis.Core.Execution;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Lineaments;

/// <summary>Marks the lines that rest on the unknown field past the border.</summary>
internal static class GuessedLines
{
    /// <summary>Each line with its mean share of guess, and with that share taken off its confidence.</summary>
    /// <param name="guess">Makes the traced map's shares, or null where they are unknown.</param>
    public static List<EdgeLine> WithGuess(this List<EdgeLine> lines, Func<Grid?> guess)
    {
        if (lines.Count == 0 || guess() is not { } grid)
        {
            return lines;
        }

        var shares = Surface.Of(grid);
        return lines.ConvertInParallel(line =>
        {
            double mean = line.Points.MeanOf(shares.At);
            double share = Math.Clamp(mean, 0, 1);
            return line with { Guess = share, Confidence = (1 - share) * line.Confidence };
        });
    }
}
