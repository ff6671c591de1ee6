using GeoGis.Core.Grids;

namespace GeoGis.Core.Modelling;

/// <summary>
/// Seeded Gaussian noise. Each cell's value is a hash of the seed and its place, so a stored model gives the
/// same grid on any number of threads and any version of .NET, which System.Random does not promise.
/// </summary>
internal static class Noise
{
    /// <summary>Adds noise whose standard deviation is a percentage of the largest absolute value.</summary>
    public static Grid WithNoise(this Grid grid, double percent, long seed)
    {
        if (percent == 0)
        {
            return grid;
        }

        double deviation = percent / 100 * grid.LargestMagnitude();
        double NoiseAt(int column, int row) => deviation * Gaussian(seed, (long)row * grid.Columns + column);
        return (grid + Grid.FromCells(grid.Geometry, grid.Precision, NoiseAt)).Store();
    }

    /// <summary>A value of a seed's stream, with a standard deviation of 1.</summary>
    public static double Gaussian(long seed, long number)
    {
        // Box and Muller's transform of two uniform values.
        ulong first = Bits(seed, number);
        return Math.Sqrt(-2 * Math.Log(Uniform(first))) * double.CosPi(2 * Uniform(Mix(first)));
    }

    /// <summary>A value of a seed's stream, between 0 and 1.</summary>
    public static double Uniform(long seed, long number) => Uniform(Bits(seed, number));

    private static ulong Bits(long seed, long number) => Mix(Mix((ulong)seed) + (ulong)number);

    private static double Uniform(ulong bits) => ((bits >> 11) + 0.5) / (1UL << 53);

    // The SplitMix64 generator's output for this position.
    private static ulong Mix(ulong position)
    {
        ulong bits = (position + 1) * 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
