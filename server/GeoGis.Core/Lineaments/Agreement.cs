using System.Numerics;
using GeoGis.Core.Execution;

namespace GeoGis.Core.Lineaments;

/// <summary>How much of some lines' length others follow, beside what chance would give.</summary>
/// <param name="Shares">Of each line.</param>
/// <param name="Chance">
/// The share that is followed if each stretch keeps its strike, but lies anywhere in the survey.
/// </param>
internal sealed record Agreement(double[] Shares, double Chance)
{
    /// <param name="anywhere">Evenly spread places on the surveyed ground, in no order.</param>
    public static Agreement Of(List<Vector2[]> lines, Tracks others, Vector2[] anywhere)
    {
        double[] shares = new double[lines.Count];
        Work.Pass(shares.Length, i => shares[i] = others.ShareFollowed(lines[i]));
        if (lines.Count == 0 || anywhere.Length == 0)
        {
            return new(shares, double.NaN);
        }

        float step = lines.Sum(line => line.Span()) / anywhere.Length;
        Vector2[] strikes = [.. lines.SelectMany(line => line.Stations(step)).Select(station => station.Across)];
        var trials = anywhere.Select(
            (place, i) => new EdgePoint(place, strikes[(long)i * strikes.Length / anywhere.Length])
        );
        return new(shares, trials.Count(others.IsFollowed) / (double)anywhere.Length);
    }
}
