using GeoGis.Core.Algebra;
using GeoGis.Core.Execution;

namespace GeoGis.Core.Surveying.Gridding.Sources;

/// <summary>
/// A sparse likeness of the inverse of the readings' covariance (Vecchia's). In a shuffled order, each reading is
/// predicted from the nearest earlier ones, and what is left over is nearly independent. Early readings lie far apart,
/// so every wavelength is covered.
/// </summary>
internal sealed class NeighbourInverse
{
    private const int Neighbours = 30;
    private const int ReadingsPerTask = 512;

    private readonly int neighbours;

    // For each reading: its neighbours and itself, and the weights that give its surprise, of variance 1.
    private readonly int[][] members;
    private readonly double[][] weights;

    public NeighbourInverse(MeanReadings readings, SourceLayer layer, double damping)
        : this(readings.Sites, Neighbours)
    {
        Fit(count =>
        {
            var covariance = new SourceCovariance(layer, count);
            return chosen => covariance.Factor(readings, chosen, damping);
        });
    }

    /// <summary>Finds each site's neighbours. <see cref="Fit"/> must follow.</summary>
    public NeighbourInverse(Site[] sites, int neighbours)
    {
        this.neighbours = neighbours;
        members = new int[sites.Length][];
        weights = new double[sites.Length][];
        var nearest = new NearestSites(sites);
        InRuns(
            (start, end) =>
            {
                for (int i = start; i < end; i++)
                {
                    members[i] = [.. nearest.Find(sites[i], neighbours, NearestSites.Rank(i)), i];
                    weights[i] = new double[members[i].Length];
                }
            }
        );
    }

    /// <param name="factoriser">
    /// Given a count, makes a function from so many readings to the Cholesky factor of their covariance.
    /// </param>
    public void Fit(Func<int, Func<int[], Matrix>> factoriser) =>
        InRuns(
            (start, end) =>
            {
                var usual = factoriser(neighbours + 1);
                for (int i = start; i < end; i++)
                {
                    int count = members[i].Length;
                    var factor = count > neighbours ? usual : factoriser(count);
                    Array.Clear(weights[i]);
                    weights[i][^1] = 1;
                    Cholesky.SolveUpper(factor(members[i]), weights[i]);
                }
            }
        );

    public double[] Apply(double[] values)
    {
        var result = new double[values.Length];
        for (int i = 0; i < values.Length; i++)
        {
            int[] own = members[i];
            double[] shares = weights[i];
            double surprise = 0;
            for (int j = 0; j < own.Length; j++)
            {
                surprise += shares[j] * values[own[j]];
            }

            for (int j = 0; j < own.Length; j++)
            {
                result[own[j]] += shares[j] * surprise;
            }
        }

        return result;
    }

    private void InRuns(Action<int, int> run) =>
        Work.For(members.Length / ReadingsPerTask + 1, task =>
            run(task * ReadingsPerTask, Math.Min((task + 1) * ReadingsPerTask, members.Length))
        );
}
