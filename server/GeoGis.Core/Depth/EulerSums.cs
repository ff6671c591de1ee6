using System.Runtime.CompilerServices;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Depth;

/// <summary>A least-squares solution of Euler's equation, in metres from the origin of its sums.</summary>
/// <param name="Constant">η times the background.</param>
/// <param name="Unexplained">The RMS residual, over the RMS variation of the terms that the depth multiplies.</param>
internal readonly record struct EulerFit(
    GroundVector Position,
    double Depth,
    double DepthError,
    double PositionError,
    double Constant,
    double Unexplained
)
{
    /// <summary>The unit vector along which the field varies most.</summary>
    public GroundVector Across { get; init; }

    /// <summary>Whether it varies so little square to that, that the source has no place along its strike.</summary>
    public bool IsLong { get; init; }
}

/// <summary>
/// Euler's equation at a station (x, y, 0) is x0 fx + y0 fy + z0 fz + ηB = t, with t = x fx + y fy + ηf.
/// These are the sums over some cells of 1, fx, fy, fz and t, and of their products: the normal equations.
/// </summary>
internal readonly record struct EulerSums(
    double N,
    double X,
    double Y,
    double Z,
    double T,
    double XX,
    double XY,
    double XZ,
    double XT,
    double YY,
    double YZ,
    double YT,
    double ZZ,
    double ZT,
    double TT
)
{
    public const int Terms = 15;

    // Below this ratio of the horizontal eigenvalues a source is long, and its place along its strike unknown.
    private const double Elongated = 0.03;

    public double MeanSquareGradient => (XX + YY + ZZ) / N;

    public static EulerSums Of(double x, double y, double z, double t) =>
        new(1, x, y, z, t, x * x, x * y, x * z, x * t, y * y, y * z, y * t, z * z, z * t, t * t);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public EulerSums Plus(in EulerSums b, double sign = 1) =>
        new(
            N + sign * b.N,
            X + sign * b.X,
            Y + sign * b.Y,
            Z + sign * b.Z,
            T + sign * b.T,
            XX + sign * b.XX,
            XY + sign * b.XY,
            XZ + sign * b.XZ,
            XT + sign * b.XT,
            YY + sign * b.YY,
            YZ + sign * b.YZ,
            YT + sign * b.YT,
            ZZ + sign * b.ZZ,
            ZT + sign * b.ZT,
            TT + sign * b.TT
        );

    /// <summary>The sums with an offset added to the position of every cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public EulerSums Moved(GroundVector offset)
    {
        var (east, north) = offset;
        double xt = XT + east * XX + north * XY;
        double yt = YT + east * XY + north * YY;
        return this with
        {
            T = T + east * X + north * Y,
            XT = xt,
            YT = yt,
            ZT = ZT + east * XZ + north * YZ,
            TT = TT + east * (XT + xt) + north * (YT + yt),
        };
    }

    /// <summary>
    /// Eliminates the constant, and then the position along the two principal axes of the horizontal gradient. A long
    /// source is placed abreast of the origin (Mushayandebvu 2004). Sums that fix no source give NaN or infinite
    /// values.
    /// </summary>
    public EulerFit Solve()
    {
        // The means, and the sums of products about them.
        double x = X / N;
        double y = Y / N;
        double z = Z / N;
        double t = T / N;
        double xx = XX - x * X;
        double xy = XY - x * Y;
        double yy = YY - y * Y;
        double xz = XZ - x * Z;
        double yz = YZ - y * Z;
        double xt = XT - x * T;
        double yt = YT - y * T;

        // u runs along the principal axis of the horizontal gradient, and v square to it.
        double spread = Math.Sqrt((xx - yy) * (xx - yy) / 4 + xy * xy);
        double uu = (xx + yy) / 2 + spread;
        double vv = (xx + yy) / 2 - spread;
        var (east, north) = PrincipalAxis(xx, xy, yy, uu, spread);

        double perU = 1 / uu;
        double perV = vv > Elongated * uu ? 1 / vv : 0;
        double uz = east * xz + north * yz;
        double vz = east * yz - north * xz;
        double ut = east * xt + north * yt;
        double vt = east * yt - north * xt;

        // With u and v eliminated, one equation in the depth is left.
        double zz = ZZ - z * Z - uz * uz * perU - vz * vz * perV;
        double zt = ZT - z * T - uz * ut * perU - vz * vt * perV;
        double depth = zt / zz;
        double residual = Math.Max(TT - t * T - ut * ut * perU - vt * vt * perV - zt * depth, 0);
        double variance = residual / (N - 4);
        double u = (ut - uz * depth) * perU;
        double v = (vt - vz * depth) * perV;
        var position = new GroundVector(east * u - north * v, north * u + east * v);
        return new(
            position,
            depth,
            Math.Sqrt(variance / zz),
            Math.Sqrt(variance * (perU + perV + (uz * uz * perU * perU + vz * vz * perV * perV) / zz)),
            t - position.East * x - position.North * y - depth * z,
            Math.Sqrt(residual / (zt * depth))
        )
        {
            Across = new(east, north),
            IsLong = perV == 0,
        };
    }

    // The unit eigenvector of the larger eigenvalue uu, from whichever row loses fewer digits.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (double East, double North) PrincipalAxis(double xx, double xy, double yy, double uu, double spread)
    {
        if (spread == 0)
        {
            return (1, 0);
        }

        var (east, north) = xx > yy ? (uu - yy, xy) : (xy, uu - xx);
        double scale = 1 / Math.Sqrt(east * east + north * north);
        return (scale * east, scale * north);
    }
}
