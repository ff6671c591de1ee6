using System.Collections.Concurrent;
using GeoGis.Core.Modelling;

namespace GeoGis.Tests.Support;

/// <summary>Synthetic surveys whose true fields are known in closed form.</summary>
internal static class Scenes
{
    /// <summary>From Eötvös to mGal per metre.</summary>
    public const double Eotvos = 1e-4;

    private static readonly ConcurrentDictionary<int, Lazy<(Grid Gravity, Grid Fz)>> Computed = [];

    public static IEnumerable<int> Seeds => Enumerable.Range(1, 8);

    /// <summary>
    /// Seven prisms under 256² cells of 50 m: tops 150 to 500 m deep, sides 1 to 3 km, 300 to 1,500 m thick, of
    /// both signs. Centres lie anywhere at least <paramref name="margin"/> metres inside, so without one some run off
    /// the grid.
    /// </summary>
    public static Scene RandomPrisms(int seed, double margin = 0)
    {
        var random = new Random(seed);
        double Between(double low, double high) => low + (high - low) * random.NextDouble();
        Body Prism(int index)
        {
            double top = Between(150, 500),
                strength = Between(0.4, 1) * (index % 2 == 0 ? 1 : -1);
            return new Prism(Between(1000, 3000), Between(1000, 3000), top, top + Between(300, 1500))
            {
                Centre = new(Between(margin, 12750 - margin), -Between(margin, 12750 - margin)),
                Density = 500 * strength,
                Magnetization = 2 * strength,
            };
        }

        return new(GridGeometry.NorthUp(256, 256, 50), default, [.. Enumerable.Range(0, 7).Select(Prism)]);
    }

    /// <summary>Gravity in mGal and its true vertical derivative in mGal/m, worked out once for all tests.</summary>
    public static (Grid Gravity, Grid Fz) RandomPrismFields(int seed) =>
        Computed
            .GetOrAdd(seed, _ => new(() =>
                {
                    var scene = RandomPrisms(seed);
                    return (scene.Gravity(), scene.Gradient(t => Eotvos * t.ZZ));
                }))
            .Value;

    /// <summary>Bodies placed from the centre of a grid.</summary>
    public static Scene Centred(GridGeometry geometry, params Body[] bodies) =>
        new(geometry, -1 * geometry.Offset((geometry.Columns - 1) / 2.0, (geometry.Rows - 1) / 2.0), bodies);

    /// <summary>A turned prism and a sphere, well inside 10 km, smooth on 50 m cells.</summary>
    public static Scene Compact(GridGeometry? geometry = null, double deeper = 0) =>
        Centred(
            geometry ?? GridGeometry.NorthUp(200, 180, 50),
            new Prism(700, 1200, 250 + deeper, 550 + deeper)
            {
                Centre = new(-500, 200),
                Strike = 25,
                Density = 400,
                Magnetization = 2,
            },
            new Sphere(250, 450 + deeper)
            {
                Centre = new(900, -500),
                Density = -500,
                Magnetization = 1.5,
            }
        );

    /// <summary>A wavy outline with a hole, which leaves about 40% gaps.</summary>
    public static Grid Ragged(this Grid grid, int seed) =>
        grid.Where(
            (column, row) =>
            {
                double x = 2.0 * column / grid.Columns - 1,
                    y = 2.0 * row / grid.Rows - 1,
                    angle = Math.Atan2(y, x);
                double reach =
                    0.9
                    + 0.1 * Math.Sin(3 * angle + seed)
                    + 0.06 * Math.Sin(7 * angle + 2 * seed)
                    + 0.03 * Math.Sin(19 * angle);
                return double.Hypot(x, y) < reach
                    && double.Hypot(x - 0.3 * Math.Cos(seed), y - 0.3 * Math.Sin(seed)) > 0.15;
            }
        );

    public static Grid WhiteNoise(GridGeometry geometry, Precision precision, int seed)
    {
        var random = new Random(seed);
        double[] values =
        [
            .. Enumerable.Range(0, (int)geometry.Cells).Select(_ => (double)(float)(2 * random.NextDouble() - 1)),
        ];
        return Grid.FromCells(geometry, precision, (column, row) => values[row * geometry.Columns + column]).Store();
    }
}
