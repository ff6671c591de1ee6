using MathNet.Numerics;

namespace GeoGis.Core.Depth.Fitting;

/// <summary>How a fitted anomaly shows on a parallel line.</summary>
/// <param name="Shift">Metres by which it lies further along.</param>
/// <param name="Strength">Its size there, as a share of that on the line itself.</param>
internal sealed record SideProfile(double Shift, double Strength)
{
    private const double ReachInTops = 4;
    private const double LongestShiftInOffsets = 4;
    private const int ShiftsEachWay = 200;
    private const int FewestPoints = 8;

    /// <summary>Null where that line has too few values round the anomaly.</summary>
    /// <param name="values">Abreast of the profile's own, with NaN in gaps.</param>
    /// <param name="offset">Metres between the lines.</param>
    public static SideProfile? Of(AnomalyFit fit, double[] values, double offset)
    {
        var profile = fit.Anomaly.Profile;
        var body = fit.Best.Body;
        double reach = body.Width / 2 + Math.Max(ReachInTops * body.Top, FewestPoints * profile.Spacing);
        int[] near =
        [
            .. Enumerable
                .Range(0, values.Length)
                .Where(point => Math.Abs(profile.Distance(point) - body.Distance) <= reach),
        ];
        if (near.Length < FewestPoints || near.Any(point => double.IsNaN(values[point])))
        {
            return null;
        }

        var side = new Profile(profile.Distance(near[0]), profile.Spacing, values[near[0]..(near[^1] + 1)]);
        var anomaly = new Anomaly(side, fit.Anomaly.Skew, hasSlope: true);
        double longest = LongestShiftInOffsets * offset;
        var best = Generate
            .LinearSpaced(2 * ShiftsEachWay + 1, -longest, longest)
            .Select(shift => anomaly.Match(body with { Distance = body.Distance + shift }))
            .Where(match => match.Contrast * fit.Best.Contrast > 0)
            .MinBy(match => match.Squares);
        return best is null ? new(0, 0) : new(best.Body.Distance - body.Distance, best.Contrast / fit.Best.Contrast);
    }
}
