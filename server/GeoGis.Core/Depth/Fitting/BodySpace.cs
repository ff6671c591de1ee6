using MathNet.Numerics.LinearAlgebra;

namespace GeoGis.Core.Depth.Fitting;

/// <summary>
/// The bodies of one shape that may lie under a profile, as points in a box. Before the data are seen all points count
/// alike, so each length is as likely to be doubled as halved.
/// </summary>
internal sealed class BodySpace
{
    public const double FlattestDip = 5;

    private const double ThinnestInTops = 0.02;
    private const double WidestInTops = 50;
    private const double ShortestInTops = 0.1;
    private const double EndlessInTops = 1000;

    private readonly double[] lowest;
    private readonly double[] highest;

    /// <param name="shortestInTops">The least extent, as a multiple of the top's depth.</param>
    public BodySpace(Anomaly anomaly, BodyShape shape, double shortestInTops = ShortestInTops)
    {
        Anomaly = anomaly;
        Shape = shape;
        var profile = anomaly.Profile;
        double end = profile.Start + profile.Length;
        lowest = Coordinates(profile.Start, profile.Spacing / 4, shortestInTops, FlattestDip, ThinnestInTops);
        highest = Coordinates(end, profile.Length, EndlessInTops, 180 - FlattestDip, WidestInTops);
    }

    public Anomaly Anomaly { get; }

    public BodyShape Shape { get; }

    public int Dimensions => Shape == BodyShape.Dike ? 5 : 4;

    /// <summary>Each coordinate runs from 0 to 1.</summary>
    public Vector<double> PointOf(double distance, double top, double extentInTops, double dip, double widthInTops)
    {
        double[] own = Coordinates(distance, top, extentInTops, dip, widthInTops);
        return Vector<double>.Build.Dense(Dimensions, i =>
            Math.Clamp((own[i] - lowest[i]) / (highest[i] - lowest[i]), 0, 1)
        );
    }

    public BodyMatch MatchAt(Vector<double> point)
    {
        double At(int i) => double.Lerp(lowest[i], highest[i], point[i]);

        double top = Math.Exp(At(1));
        double width = Shape == BodyShape.Dike ? top * Math.Exp(At(4)) : 0;
        return Anomaly.Match(new(Shape, At(0), top, top * Math.Exp(At(2)), At(3), width));
    }

    /// <summary>Null outside the box, and for a dike with a side off the profile, which is a contact.</summary>
    public BodyMatch? AllowedAt(Vector<double> point)
    {
        if (!point.ForAll(share => share is >= 0 and <= 1))
        {
            return null;
        }

        var match = MatchAt(point);
        var body = match.Body;
        bool isUnder = body.Distance - body.Width / 2 >= lowest[0] && body.Distance + body.Width / 2 <= highest[0];
        return isUnder ? match : null;
    }

    /// <summary>The slopes of the residuals: a column for each coordinate.</summary>
    public Matrix<double> Slopes(Vector<double> point, BodyMatch match)
    {
        const double Step = 1e-6;
        var here = Vector<double>.Build.Dense(match.Residuals);
        return Matrix<double>.Build.DenseOfColumnVectors(
            Enumerable
                .Range(0, Dimensions)
                .Select(i =>
                {
                    var moved = point.Clone();
                    moved[i] += Step;
                    return (Vector<double>.Build.Dense(MatchAt(moved).Residuals) - here) / Step;
                })
        );
    }

    private static double[] Coordinates(double distance, double top, double extent, double dip, double width) =>
        [distance, Math.Log(top), Math.Log(extent), dip, Math.Log(width)];
}
