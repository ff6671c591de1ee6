using System.Numerics;
using GeoGis.Core.Execution;
using GeoGis.Core.Grids;
using GeoGis.Core.Physics;
using GeoGis.Core.Spectral;

namespace GeoGis.Core.Modelling;

/// <summary>A gently waving line across the ground, in cells east and north of its middle.</summary>
/// <param name="Along">Its mean direction.</param>
/// <param name="Aside">Cells from the middle to it, leftwards.</param>
internal sealed record Wave(Vector2 Along, float Aside, float Height, float Wavelength, float Phase)
{
    public Vector2 At(float distance) => distance * Along + AsideAt(distance) * new Vector2(-Along.Y, Along.X);

    /// <summary>How far a place lies to its left.</summary>
    public float LeftOf(Vector2 place) => Vector2.Cross(Along, place) - AsideAt(Vector2.Dot(Along, place));

    private float AsideAt(float distance) => Aside + Height * MathF.Sin(MathF.Tau * distance / Wavelength + Phase);
}

/// <summary>
/// Random ground for testing structures: upright beds, every second one magnetic, gently folded, then shifted by
/// curved faults, then cut by dikes a cell wide. Lengths are in cells, and magnetisations in A/m.
/// </summary>
internal sealed class FoldedGround
{
    public const int Side = 384;
    public const double Top = 3;

    private const double Bottom = 40;

    // The rocks go on this far past the survey.
    private const int Margin = 64;

    // Each cell's magnetisation is the mean of so many points each way.
    private const int Points = 4;

    private readonly long seed;
    private readonly Wave bedding;
    private readonly float[] bedEdges = new float[200];
    private readonly float[] bedMagnetizations = new float[201];
    private int draws;

    public FoldedGround(long seed, int faults, int dikes)
    {
        this.seed = seed;
        float strike = Draw(0, 180);
        bedding = new(Towards(strike), Aside: 0, Height: Draw(6, 16), Wavelength: Draw(280, 450), Phase: Draw(0, 7));
        for (int bed = 0; bed < bedEdges.Length; bed++)
        {
            bedEdges[bed] = (bed == 0 ? -2 * Side : bedEdges[bed - 1]) + Draw(3, 12);
            bedMagnetizations[bed] = bed % 2 * 0.5f * MathF.Exp(0.6f * (float)Noise.Gaussian(~seed, 2 * Side + bed));
        }

        Wave Crossing(float angle, int number, int count, float height) =>
            new(
                Towards(strike + angle),
                0.8f * Side * ((number + Draw(0.2f, 0.8f)) / count - 0.5f),
                height,
                Draw(300, 600),
                Draw(0, 7)
            );
        Faults =
        [
            .. Enumerable
                .Range(0, faults)
                .Select(i => (Crossing(Draw(50, 130), i, faults, Draw(4, 16)), EitherSign(Draw(6, 16)))),
        ];
        Dikes =
        [
            .. Enumerable
                .Range(0, dikes)
                .Select(i => (Crossing(EitherSign(Draw(35, 50)), i, dikes, Draw(0, 5)), EitherSign(Draw(1, 2)))),
        ];
    }

    /// <summary>The ground on a fault's left has moved by its slip, along the fault: forwards is dextral.</summary>
    public IReadOnlyList<(Wave Trace, float Slip)> Faults { get; }

    public IReadOnlyList<(Wave Trace, float Magnetization)> Dikes { get; }

    /// <summary>The column and row of a place in the survey.</summary>
    public static Vector2 CellOf(Vector2 place) => new Vector2(place.X, -place.Y) + new Vector2((Side - 1) / 2f);

    /// <summary>The mean of a cell, which may lie past the survey.</summary>
    public double Magnetization(int column, int row)
    {
        var corner = new Vector2(column - Side / 2f, Side / 2f - row - 1);
        double sum = 0;
        for (int point = 0; point < Points * Points; point++)
        {
            sum += MagnetizationAt(corner + new Vector2(point % Points + 0.5f, point / Points + 0.5f) / Points);
        }

        return sum / (Points * Points);
    }

    /// <summary>
    /// In nT at the pole: the sum of an exact prism under each cell. It does not depend on the cell size.
    /// </summary>
    public Grid TotalField(GridGeometry geometry)
    {
        const int whole = Side + 2 * Margin;
        int stride = LevelConvolution.StrideFor(whole);
        double[] rocks = new double[whole * stride];
        Work.For(whole, row =>
        {
            for (int column = 0; column < whole; column++)
            {
                rocks[row * stride + column] = Magnetization(column - Margin, row - Margin);
            }
        });

        var prism = new Prism(1, 1, Top, Bottom);
        double Kernel(int columns, int rows, int levels) =>
            Constants.MagneticConstant * prism.Curvature(new(columns, rows)).ZZ;
        double[] field = new double[rocks.Length];
        new LevelConvolution(whole, whole, inputs: 1, outputs: 1, Kernel).Apply([rocks], [field]);
        return Grid.FromCells(geometry, Precision.Single, (column, row) =>
                field[(row + Margin) * stride + column + Margin]
            )
            .Store();
    }

    private static Vector2 Towards(float degrees) => new(float.SinPi(degrees / 180), float.CosPi(degrees / 180));

    private float MagnetizationAt(Vector2 place)
    {
        foreach (var (trace, magnetization) in Dikes)
        {
            if (Math.Abs(trace.LeftOf(place)) < 0.5f)
            {
                return magnetization + BedAt(place);
            }
        }

        return BedAt(place);
    }

    private float BedAt(Vector2 place)
    {
        var before = place;
        foreach (var (trace, slip) in Faults)
        {
            before -= trace.LeftOf(place) > 0 ? slip * trace.Along : Vector2.Zero;
        }

        int found = Array.BinarySearch(bedEdges, bedding.LeftOf(before));
        return bedMagnetizations[found < 0 ? ~found : found];
    }

    private float Draw(float least, float most) => float.Lerp(least, most, (float)Noise.Uniform(~seed, draws++));

    private float EitherSign(float size) => Draw(0, 1) < 0.5f ? -size : size;
}
