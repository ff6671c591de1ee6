using GeoGis.Core.Execution;
using MathNet.Numerics.LinearAlgebra;

namespace GeoGis.Core.Depth.Fitting;

/// <summary>A point of a <see cref="BodySpace"/>, and how it fits.</summary>
internal sealed record BodyTrial(BodySpace Space, Vector<double> Point, BodyMatch Match);

/// <summary>
/// Finds the body that fits best, with no starting model: a coarse scan for each kind of body, thin to wide and short
/// to endless, and then Levenberg-Marquardt from the best of each kind.
/// </summary>
internal static class BodySearch
{
    private const int MostSteps = 100;
    private const double Settled = 1e-5;

    private static readonly double[] Dips = [25, 60, 90, 120, 155];
    private static readonly double[] WidthsInTops = [0.3, 3, 12];
    private static readonly double[] ExtentsInTops = [0.7, 4, 100];

    public static BodyTrial Best(BodySpace space)
    {
        double[] widths = space.Shape == BodyShape.Dike ? WidthsInTops : [1];
        (double Width, double Extent)[] kinds =
        [
            .. widths.SelectMany(_ => ExtentsInTops, (width, extent) => (width, extent)),
        ];
        double[] places = LikelyPlaces(space.Anomaly);
        var trials = new BodyTrial?[kinds.Length];
        Work.For(kinds.Length, i =>
        {
            var start = Scan(space, places, kinds[i].Width, kinds[i].Extent).MinBy(trial => trial.Match.Squares);
            trials[i] = start is null ? null : Descend(start);
        });
        return trials.OfType<BodyTrial>().MinBy(trial => trial.Match.Squares)!;
    }

    // A body lies near the high, the low or between them, or where the field changes most.
    private static double[] LikelyPlaces(Anomaly anomaly)
    {
        double[] local = anomaly.Local;
        int high = Array.IndexOf(local, local.Max());
        int low = Array.IndexOf(local, local.Min());
        int reach = Math.Max(1, local.Length / 40);
        var inner = Enumerable.Range(reach, local.Length - 2 * reach);
        int rising = inner.MaxBy(point => local[point + reach] - local[point - reach]);
        int falling = inner.MinBy(point => local[point + reach] - local[point - reach]);
        int[] points = [high, low, (high + low) / 2, rising, falling, (rising + falling) / 2];
        return [.. points.Distinct().Select(anomaly.Profile.Distance)];
    }

    private static IEnumerable<BodyTrial> Scan(BodySpace space, double[] places, double width, double extent)
    {
        var profile = space.Anomaly.Profile;
        for (double top = profile.Spacing; top < profile.Length / 3; top *= 2)
        {
            foreach (var (place, dip) in places.SelectMany(_ => Dips, (place, dip) => (place, dip)))
            {
                var point = space.PointOf(place, top, extent, dip, width);
                if (space.AllowedAt(point) is { } match)
                {
                    yield return new(space, point, match);
                }
            }
        }
    }

    private static BodyTrial Descend(BodyTrial trial)
    {
        double damping = 10;
        for (int step = 0; step < MostSteps; step++)
        {
            Work.ThrowIfCancelled();
            if (Improve(trial, ref damping) is not { } better)
            {
                break;
            }

            bool isSettled = better.Match.Squares > (1 - Settled) * trial.Match.Squares;
            trial = better;
            if (isSettled)
            {
                break;
            }
        }

        return trial;
    }

    private static BodyTrial? Improve(BodyTrial trial, ref double damping)
    {
        const double Hopeless = 1e10;
        var (space, point, match) = trial;
        var slopes = space.Slopes(point, match);
        var downhill = -slopes.TransposeThisAndMultiply(Vector<double>.Build.Dense(match.Residuals));
        for (int i = 0; i < point.Count; i++)
        {
            bool pressesOnWall = downhill[i] < 0 ? point[i] == 0 : point[i] == 1;
            if (pressesOnWall)
            {
                slopes.ClearColumn(i);
                downhill[i] = 0;
            }
        }

        var normal = slopes.TransposeThisAndMultiply(slopes);
        var brake = Matrix<double>.Build.DenseDiagonal(point.Count, match.Squares);
        for (; damping < Hopeless; damping *= 5)
        {
            var next = (point + (normal + damping * brake).Solve(downhill)).Map(share => Math.Clamp(share, 0, 1));
            if (space.AllowedAt(next) is { } found && found.Squares < match.Squares)
            {
                damping /= 5;
                return new(space, next, found);
            }
        }

        return null;
    }
}
