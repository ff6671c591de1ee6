namespace GeoGis.Core.Surveying.Gridding.Sources;

/// <summary>Finds the depth and the damping that best predict the <see cref="BlockTrials"/>.</summary>
internal sealed class SourceChoice(MeanReadings readings, BlockTrials trials, double spacing, double level)
{
    // Depths go up by factors of √2 from half the spacing, and dampings by factors of 10.
    private const int DepthSteps = 8;
    private const int MostDampingPower = 4;

    // With less, clean readings are fitted by deep sources that swing wildly beyond the survey, and slowly.
    private const int LeastDampingPower = -5;

    // So much of the variance that the trials miss counts as noise at least. Readings along a line hold detail that
    // no layer can give, and sources that are made to follow it swing between the lines.
    private const double LeastNoiseShare = 0.3;

    // These keep time and memory in proportion to the readings, however they are scattered.
    private const double NodesForAnySurvey = 3e6;
    private const double NodesPerMean = 30;
    private const double MostLevels = 64;

    private readonly double shallowest = Shallowest(readings, spacing);
    private readonly SourceLayer?[] layers = new SourceLayer?[DepthSteps + 1];
    private readonly Dictionary<Candidate, double[]> errors = [];

    /// <summary>The damping is the variance of the noise, over that of the field within a depth or two.</summary>
    public (SourceLayer Layer, double Damping) Best()
    {
        var best = Descend(new(DepthStep: 2, DampingPower: -3), LeastDampingPower);
        double missed = Errors(best).Rms() / readings.Values.Rms();
        double leastPower = Math.Round(Math.Log10(LeastNoiseShare * missed * missed));
        if (leastPower > best.DampingPower)
        {
            best = Descend(best with { DampingPower = (int)leastPower }, (int)leastPower);
        }

        return (Layer(best), best.Damping);
    }

    private static double Shallowest(MeanReadings readings, double spacing)
    {
        var bounds = SiteBounds.Of(readings.Sites);
        double mostNodes = NodesForAnySurvey + NodesPerMean * readings.Count;
        for (double depth = spacing / 2; ; depth *= Math.Sqrt(2))
        {
            var mesh = SourceMesh.Around(bounds, depth);

            // The sources and the field each need levels through the relief, and a few beyond it.
            double levels = 2 * bounds.Relief / mesh.LevelStep + 6;
            if (levels <= MostLevels && levels * mesh.Columns * mesh.Rows <= mostNodes)
            {
                return depth;
            }
        }
    }

    private Candidate Descend(Candidate start, int leastPower)
    {
        // One spike sways the mean of the blocks' errors less than it would their RMS.
        double Score(Candidate candidate) => Errors(candidate).Average();
        var next = start.Around(leastPower).Prepend(start).MinBy(Score);
        return Score(next) < Score(start) ? Descend(next, leastPower) : start;
    }

    private double[] Errors(Candidate candidate)
    {
        if (!errors.TryGetValue(candidate, out double[]? blocks))
        {
            blocks = trials.Errors(Layer(candidate), candidate.Damping);
            errors[candidate] = blocks;
        }

        return blocks;
    }

    private SourceLayer Layer(Candidate candidate)
    {
        double depth = shallowest * Math.Pow(2, candidate.DepthStep / 2.0);
        return layers[candidate.DepthStep] ??= SourceLayer.Below(readings.Sites, level, depth);
    }

    private readonly record struct Candidate(int DepthStep, int DampingPower)
    {
        public double Damping => Math.Pow(10, DampingPower);

        public IEnumerable<Candidate> Around(int leastPower)
        {
            int most = Math.Min(DampingPower + 1, MostDampingPower);
            for (int depth = Math.Max(DepthStep - 1, 0); depth <= Math.Min(DepthStep + 1, DepthSteps); depth++)
            {
                for (int power = Math.Max(DampingPower - 1, leastPower); power <= most; power++)
                {
                    yield return new(depth, power);
                }
            }
        }
    }
}
