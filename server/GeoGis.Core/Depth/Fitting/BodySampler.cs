using GeoGis.Core.Execution;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace GeoGis.Core.Depth.Fitting;

/// <param name="Contrast">In kg/m³ or A/m.</param>
internal sealed record SampledBody(SimpleBody Body, double Contrast);

/// <summary>
/// Draws bodies as often as the data make them likely. A linear error would not do: a thin dike's width and a deep
/// bottom are bounded on one side only, and both sway the top. Several chains walk at once, each by the difference
/// between two others (ter Braak 2006), so the steps shape themselves to the problem.
/// </summary>
/// <param name="variance">Of one reading, widened for any correlation between them.</param>
internal sealed class BodySampler(BodyTrial best, double variance)
{
    private const int Chains = 16;
    private const int WarmUpRounds = 300;
    private const int KeptRounds = 500;

    // Seeded, so that the same profile gives the same answer.
    private readonly Random random = new(1);
    private readonly BodySpace space = best.Space;

    public List<SampledBody> Draw()
    {
        var chains = Start();
        List<SampledBody> drawn = [];
        for (int round = 0; round < WarmUpRounds + KeptRounds; round++)
        {
            Work.ThrowIfCancelled();
            for (int chain = 0; chain < Chains; chain++)
            {
                chains[chain] = Step(chains, chain);
            }

            if (round >= WarmUpRounds)
            {
                drawn.AddRange(chains.Select(chain => WithContrast(chain.Match)));
            }
        }

        return drawn;
    }

    // Close round the best body, in the shape of its linear error. The walk then spreads them.
    private BodyTrial[] Start()
    {
        const double Closeness = 0.2;
        const double NoWiderThan = 0.1;
        var slopes = space.Slopes(best.Point, best.Match);
        var precision =
            slopes.TransposeThisAndMultiply(slopes) / variance
            + Matrix<double>.Build.DenseDiagonal(space.Dimensions, 1 / (NoWiderThan * NoWiderThan));
        var root = precision.Cholesky().Factor.Transpose();
        BodyTrial Near()
        {
            var offset = root.Solve(
                Vector<double>.Build.Dense(space.Dimensions, _ => Normal.Sample(random, 0, Closeness))
            );
            var point = (best.Point + offset).Map(share => 1 - Math.Abs(1 - Math.Abs(share)));
            return space.AllowedAt(point) is { } match ? new(space, point, match) : best;
        }

        return [.. Enumerable.Range(0, Chains).Select(_ => Near())];
    }

    private BodyTrial Step(BodyTrial[] chains, int chain)
    {
        int one = (chain + 1 + random.Next(Chains - 1)) % Chains;
        int other = (chain + 1 + random.Next(Chains - 1)) % Chains;

        // Short steps follow a curved valley, and long ones cross a flat.
        double length = Math.Pow(10, -random.NextDouble());
        var current = chains[chain];
        var point = current.Point + length * (chains[one].Point - chains[other].Point);
        double allowedRise = -2 * variance * Math.Log(1 - random.NextDouble());
        return space.AllowedAt(point) is { } match && match.Squares < current.Match.Squares + allowedRise
            ? new(space, point, match)
            : current;
    }

    private SampledBody WithContrast(BodyMatch match) =>
        new(match.Body, match.Contrast + Math.Sqrt(variance / match.Sensitivity) * Normal.Sample(random, 0, 1));
}
