namespace GeoGis.Core.Sections;

/// <summary>
/// How alike the misfits of neighbouring readings are: Share × Decay^k for readings k apart. Readings taken from a
/// grid, or over geology that the model lacks, are far from independent, and errors that assume so are far too small.
/// </summary>
internal sealed record MisfitPattern(double Share, double Decay)
{
    public static MisfitPattern Independent { get; } = new(0, 0);

    /// <summary>How many readings tell as much as one independent reading.</summary>
    public double Redundancy => 1 + 2 * Share * Decay / (1 - Decay);

    /// <summary>Matches the first correlation, and the sum of those before the first negative one.</summary>
    public static MisfitPattern Of(double[] misfit)
    {
        double Product(int lag) => misfit.Skip(lag).Zip(misfit, (a, b) => a * b).Sum();

        double power = Product(0);
        double[] alike =
        [
            .. Enumerable.Range(1, misfit.Length / 2).Select(lag => Product(lag) / power).TakeWhile(each => each > 0),
        ];
        if (alike.Length == 0 || alike[0] < 2 / Math.Sqrt(misfit.Length))
        {
            return Independent;
        }

        double decay = Math.Max(alike[0], 1 - alike[0] / alike.Sum());
        return new(alike[0] / decay, decay);
    }

    /// <summary>The correlation matrix times a vector, as one sweep each way.</summary>
    public double[] Times(double[] values)
    {
        double[] product = [.. values];
        double behind = 0;
        double ahead = 0;
        for (int i = 1; i < values.Length; i++)
        {
            behind = Decay * (behind + values[i - 1]);
            ahead = Decay * (ahead + values[^i]);
            product[i] += Share * behind;
            product[^(i + 1)] += Share * ahead;
        }

        return product;
    }
}
