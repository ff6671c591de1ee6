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

    // For each reading: its neighbours and itself, and the weights that give its surprise, of variance 1.
    private readonly int[][] members;
    private readonly double[][] weights;

    public NeighbourInverse(MeanReadings readings, SourceLayer layer, double damping)
    {
        members = new int[readings.Count][];
        weights = new double[readings.Count][];
        var nearest = new NearestSites(readings.Sites);
        Work.For(readings.Count / ReadingsPerTask + 1, task =>
        {
            var usual = new SourceCovariance(layer, Neighbours + 1);
            for (int i = task * ReadingsPerTask; i < Math.Min((task + 1) * ReadingsPerTask, readings.Count); i++)
            {
                members[i] = [.. nearest.Find(readings.Sites[i], Neighbours, NearestSites.Rank(i)), i];
                int count = members[i].Length;
                var covariance = count > Neighbours ? usual : new SourceCovariance(layer, count);
                weights[i] = new double[count];
                weights[i][^1] = 1;
                Cholesky.SolveUpper(covariance.Factor(readings, members[i], damping), weights[i]);
            }
        });
    }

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
}
