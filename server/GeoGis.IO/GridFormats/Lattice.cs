namespace GeoGis.IO.GridFormats;

/// <summary>Evenly spaced positions along one axis.</summary>
internal sealed record Lattice(double First, double Step, int Count)
{
    // Text rounds coordinates, such as thirds of a degree.
    private const double ShareOfStep = 0.1;

    // Values that differ by less than this share of their range are one, whatever their last digits.
    private const double Noise = 1e-7;

    /// <summary>
    /// The lattice that holds every value, some of whose positions may be unused. Null if there is none.
    /// </summary>
    public static Lattice? Through(double[] values)
    {
        double[] sorted = [.. values.Distinct().Order()];
        if (sorted.Length < 2 || !Array.TrueForAll(sorted, double.IsFinite))
        {
            return null;
        }

        double range = sorted[^1] - sorted[0];
        var gaps = sorted.Zip(sorted.Skip(1), (low, high) => high - low).Where(gap => gap > Noise * range).ToList();
        double usual = gaps.Order().ElementAtOrDefault((gaps.Count - 1) / 2);
        double steps = gaps.Sum(gap => Math.Round(gap / usual));
        if (steps < 1)
        {
            return null;
        }

        var lattice = new Lattice(sorted[0], range / steps, (int)steps + 1);
        return Array.TrueForAll(sorted, lattice.Holds) ? lattice : null;
    }

    public int IndexOf(double value) => (int)Math.Round((value - First) / Step);

    private bool Holds(double value) => Math.Abs(value - First - IndexOf(value) * Step) <= ShareOfStep * Step;
}
