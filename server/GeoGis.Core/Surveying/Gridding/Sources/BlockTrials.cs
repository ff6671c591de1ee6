using GeoGis.Core.Algebra;
using GeoGis.Core.Execution;

namespace GeoGis.Core.Surveying.Gridding.Sources;

/// <summary>
/// Scores a layer and a damping without fitting the whole survey: blocks of readings are withheld in turn, and each is
/// predicted from the readings around it.
/// </summary>
internal sealed class BlockTrials
{
    private const int Neighbours = 80;

    // A large survey can afford more, and needs them, since a few strong anomalies rule its error.
    private const int FewestBlocks = 200;
    private const int MostBlocks = 2000;
    private const int ReadingsPerBlock = 50;

    private readonly MeanReadings readings;
    private readonly (int[] Withheld, int[] Around)[] trials;

    public BlockTrials(MeanReadings readings, WithheldBlocks blocks)
    {
        this.readings = readings;
        var nearest = new NearestSites(readings.Sites);
        trials =
        [
            .. Enumerable
                .Range(0, readings.Count)
                .GroupBy(i => blocks.BlockOf(readings.Sites[i]))
                .OrderBy(block => NearestSites.Rank(block.First()))
                .Take(Math.Clamp(readings.Count / ReadingsPerBlock, FewestBlocks, MostBlocks))
                .Select(block => Trial([.. block], nearest)),
        ];
    }

    /// <summary>The RMS error of each block.</summary>
    public double[] Errors(SourceLayer layer, double damping)
    {
        var errors = new double[trials.Length];
        Work.For(trials.Length, trial =>
        {
            var (withheld, around) = trials[trial];
            var covariance = new SourceCovariance(layer, around.Length);
            var factor = covariance.Factor(readings, around, damping);
            double[] weights = readings.Values.At(around);
            Cholesky.SolveLower(factor, weights);
            Cholesky.SolveUpper(factor, weights);
            double Miss(int i) => Cholesky.Dot(weights, covariance.With(readings.Sites[i])) - readings.Values[i];
            errors[trial] = withheld.Select(Miss).Rms();
        });
        return errors;
    }

    private (int[] Withheld, int[] Around) Trial(int[] withheld, NearestSites nearest)
    {
        double east = withheld.Average(i => readings.Sites[i].East);
        double north = withheld.Average(i => readings.Sites[i].North);
        return (withheld, [.. nearest.Find(new(east, north, 0), Neighbours + withheld.Length).Except(withheld)]);
    }
}
