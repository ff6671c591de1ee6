namespace GeoGis.Core.Surveying.Gridding.Sources;

/// <summary>The depth and the damping that best predict withheld readings.</summary>
/// <param name="Damping">The variance of the noise, over that of the field within a depth or two.</param>
internal sealed record SourceChoice(SourceLayer Layer, double Damping)
{
    // Depths go up by factors of √2 from half the spacing, and dampings by factors of 10.
    private const int DepthSteps = 8;
    private const int MostDampingPower = 4;

    // With less, clean readings are fitted by deep sources that swing wildly beyond the survey, and slowly.
    private const int LeastDampingPower = -5;

    // These keep time and memory in proportion to the readings, however they are scattered.
    private const double NodesForAnySurvey = 3e6;
    private const double NodesPerMean = 30;
    private const double MostLevels = 64;

    public static SourceChoice For(MeanReadings readings, BlockTrials trials, double spacing, double level)
    {
        double shallowest = Shallowest(readings, spacing);
        var layers = new SourceLayer?[DepthSteps + 1];
        var errors = new Dictionary<Candidate, double>();
        SourceChoice Choice(Candidate candidate)
        {
            double depth = shallowest * Math.Pow(2, candidate.DepthStep / 2.0);
            layers[candidate.DepthStep] ??= SourceLayer.Below(readings.Sites, level, depth);
            return new(layers[candidate.DepthStep]!, Math.Pow(10, candidate.DampingPower));
        }

        double Error(Candidate candidate)
        {
            if (!errors.TryGetValue(candidate, out double error))
            {
                var (layer, damping) = Choice(candidate);
                error = trials.Error(layer, damping);
                errors[candidate] = error;
            }

            return error;
        }

        var best = new Candidate(DepthStep: 2, DampingPower: -3);
        while (true)
        {
            var next = best.Around().MinBy(Error);
            if (!(Error(next) < Error(best)))
            {
                return Choice(best);
            }

            best = next;
        }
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

    private readonly record struct Candidate(int DepthStep, int DampingPower)
    {
        public IEnumerable<Candidate> Around()
        {
            for (int depth = Math.Max(DepthStep - 1, 0); depth <= Math.Min(DepthStep + 1, DepthSteps); depth++)
            {
                int most = Math.Min(DampingPower + 1, MostDampingPower);
                for (int power = Math.Max(DampingPower - 1, LeastDampingPower); power <= most; power++)
                {
                    yield return new(depth, power);
                }
            }
        }
    }
}
