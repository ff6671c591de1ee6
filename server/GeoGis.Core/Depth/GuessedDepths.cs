using GeoGis.Core.Edges;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Depth;

/// <summary>Marks the depths that rest on the unknown field past the border.</summary>
internal static class GuessedDepths
{
    /// <summary>Each solution with its share of guess, and with that share of its depth joined to its error.</summary>
    /// <param name="gradients">Those that the solutions were found from.</param>
    /// <param name="vertical">Their vertical derivative, where it is at hand.</param>
    public static List<DepthSolution> WithGuess(
        this List<DepthSolution> solutions,
        Gradients gradients,
        Grid? vertical = null
    )
    {
        if (solutions.Count == 0)
        {
            return solutions;
        }

        if ((vertical is null ? gradients.Guess() : gradients.GuessIn(vertical))?.Store() is not { } shares)
        {
            return solutions;
        }

        return solutions.ConvertAll(solution =>
        {
            double guess = shares.Nearest(solution.Column, solution.Row);
            double error = double.Hypot(solution.DepthError, guess * solution.Depth);
            return solution with { Guess = guess, DepthError = error };
        });
    }
}
