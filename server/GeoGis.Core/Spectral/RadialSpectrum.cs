using GeoGis.Core.Grids;

namespace GeoGis.Core.Spectral;

/// <summary>The mean power in rings of equal width, from the longest wavelength to the Nyquist wavenumber.</summary>
/// <param name="Wavenumbers">Each ring's mean k, in radians per metre.</param>
/// <param name="Power">In the field's unit squared, scaled so that white noise has its variance in every ring.</param>
/// <param name="Bins">How many Fourier bins each ring averages.</param>
internal sealed record RadialSpectrum(double[] Wavenumbers, double[] Power, double[] Bins)
{
    private const int MostRings = 512;

    // The share of each side over which the grid is faded out, so that its borders do not leak power into the tail.
    private const double TaperShare = 0.25;

    /// <param name="detrended">A gap-free grid, without its border plane.</param>
    /// <param name="measured">The same grid with its gaps, since only measured cells carry power.</param>
    public static RadialSpectrum Of(Grid detrended, Grid measured)
    {
        var geometry = detrended.Geometry;
        double[] across = Taper(geometry.Columns);
        double[] down = Taper(geometry.Rows);
        var taper = detrended.Like(
            (row, cells) =>
            {
                across.CopyTo(cells);
                RowMath.Apply(cells, cells, new CellFormulas.Affine(down[row], 0));
            }
        );
        double energy = Grid.Square(taper).WithGapsOf(measured).Mean() * (geometry.Cells - measured.CountGaps());

        int rings = Math.Clamp((int)(geometry.Nyquist * geometry.ShortSide / Math.Tau), 2, MostRings);

        // Double precision, or rounding would put a false floor under a smooth field.
        var tapered = Grid.FromRows(geometry, Precision.Double, (detrended * taper).ReadRow);
        double[] sums = new FourierSpectrum<double>(tapered, extension: 0).SumRings(rings, rings / geometry.Nyquist);
        var used = sums.Chunk(3)
            .Select(ring => (K: ring[0], Power: ring[1], Bins: ring[2]))
            .Where(ring => ring.Bins > 0)
            .ToArray();
        return new(
            Array.ConvertAll(used, ring => ring.K / ring.Bins),
            Array.ConvertAll(used, ring => ring.Power / ring.Bins / energy),
            Array.ConvertAll(used, ring => ring.Bins)
        );
    }

    /// <summary>The closest power curve that never rises, by pooling neighbouring rings that do.</summary>
    public double[] NonIncreasing()
    {
        var pools = new List<(double Power, double Bins, int Rings)>();
        for (int ring = 0; ring < Power.Length; ring++)
        {
            var pool = (Power: Power[ring], Bins: Bins[ring], Rings: 1);
            while (pools.Count > 0 && pools[^1].Power < pool.Power)
            {
                var last = pools[^1];
                double bins = last.Bins + pool.Bins;
                pool = ((last.Power * last.Bins + pool.Power * pool.Bins) / bins, bins, last.Rings + pool.Rings);
                pools.RemoveAt(pools.Count - 1);
            }

            pools.Add(pool);
        }

        return [.. pools.SelectMany(pool => Enumerable.Repeat(pool.Power, pool.Rings))];
    }

    private static double[] Taper(int length)
    {
        double[] weights = new double[length];
        for (int i = 0; i < length; i++)
        {
            double fromEnd = Math.Min(i, length - 1 - i) + 0.5;
            weights[i] = 0.5 - 0.5 * double.CosPi(Math.Min(1, fromEnd / (TaperShare * length)));
        }

        return weights;
    }
}
