using System.Runtime.InteropServices;

namespace GeoGis.Core.Surveying.Gridding.Sources;

/// <summary>Readings that were averaged in small cubes, value and place.</summary>
/// <param name="Variances">Of each mean's noise, relative to that of a usual one.</param>
internal sealed record MeanReadings(Site[] Sites, double[] Values, double[] Variances)
{
    public int Count => Sites.Length;

    public static MeanReadings Of(Site[] sites, double[] values, double side)
    {
        var cubes = new Dictionary<(long, long, long), Sums>();
        long Cube(double metres) => (long)Math.Floor(metres / side);
        for (int i = 0; i < sites.Length; i++)
        {
            var (east, north, height) = sites[i];
            var key = (Cube(north), Cube(east), Cube(height));
            ref var sums = ref CollectionsMarshal.GetValueRefOrAddDefault(cubes, key, out _);
            sums = new(
                sums.East + east,
                sums.North + north,
                sums.Height + height,
                sums.Value + values[i],
                sums.Count + 1
            );
        }

        // Sorted, so that neighbours lie near in memory, and the order of a table's rows does not matter.
        Sums[] all = [.. cubes.OrderBy(cube => cube.Key).Select(cube => cube.Value)];
        double usualCount = (double)sites.Length / all.Length;
        return new(
            Array.ConvertAll(all, sums => new Site(
                sums.East / sums.Count,
                sums.North / sums.Count,
                sums.Height / sums.Count
            )),
            Array.ConvertAll(all, sums => sums.Value / sums.Count),
            Array.ConvertAll(all, sums => usualCount / sums.Count)
        );
    }

    public MeanReadings Where(Func<Site, bool> isKept)
    {
        int[] kept = [.. Enumerable.Range(0, Count).Where(i => isKept(Sites[i]))];
        return new(Array.ConvertAll(kept, i => Sites[i]), Values.At(kept), Variances.At(kept));
    }

    private readonly record struct Sums(double East, double North, double Height, double Value, int Count);
}
