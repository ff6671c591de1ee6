using System.Numerics;
using System.Runtime.CompilerServices;
using GeoGis.Core.Algebra;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Surveying.Gridding.Sources;

/// <summary>
/// The covariance of the field of random sources, among a few sites, as if their layer were flat and endless.
/// Its spectrum is exp(-kH) (1 - exp(-kL))² / k², for sources of length L and two sites whose heights above the layer
/// sum to H. It stands in for the <see cref="SourceOperator"/> where only a neighbourhood matters.
/// </summary>
internal sealed class SourceCovariance(SourceLayer layer, int count)
{
    private const int East = 0;
    private const int North = 1;
    private const int Height = 2;

    private readonly Matrix places = new(3, count);
    private readonly Matrix lower = new(count, count);
    private readonly Matrix between = new(1, count);
    private LocalFrame? frame;

    /// <summary>Takes some readings, and gives the Cholesky factor of their covariance, noise included.</summary>
    public Matrix Factor(MeanReadings readings, int[] chosen, double damping)
    {
        frame = new(layer, Array.ConvertAll(chosen, i => readings.Sites[i]));
        for (int i = 0; i < count; i++)
        {
            var site = frame.Of(readings.Sites[chosen[i]]);
            places[East][i] = site.East;
            places[North][i] = site.North;
            places[Height][i] = site.Height;
            Fill(site, lower.Vectors(i), i + 1);
            lower[i][i] += damping * readings.Variances[chosen[i]];
        }

        Cholesky.Factor(lower);
        return lower;
    }

    /// <summary>The covariance of a site with each of the readings that were last taken.</summary>
    public ReadOnlySpan<double> With(Site site)
    {
        Fill(frame!.Of(site), between.Vectors(0), count);
        return between[0];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Reach(Vector<double> aside, Vector<double> up) =>
        up + Vector.SquareRoot(aside + up * up);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(Site site, Span<Vector<double>> row, int filled)
    {
        var length = new Vector<double>(layer.Length);
        var easts = places.Vectors(East);
        var norths = places.Vectors(North);
        var heights = places.Vectors(Height);
        for (int i = 0; i * Vector<double>.Count < filled; i++)
        {
            var east = easts[i] - new Vector<double>(site.East);
            var north = norths[i] - new Vector<double>(site.North);
            var up = heights[i] + new Vector<double>(site.Height);
            var aside = east * east + north * north;
            var middle = Reach(aside, up + length);
            row[i] = Exponentials.Log(middle * middle / (Reach(aside, up) * Reach(aside, up + length + length)));
        }
    }
}
