using GeoGis.Core.Edges;

namespace GeoGis.Core.Depth;

/// <summary>Marks the depths that rest on the unknown field past the border.</summary>
internal static class GuessedDepths
{
    /// <summary>Each solution with its share of guess, and with that share of its depth joined to its error.</summary>
    /// <param name="gradients">Those that the solutions were found from.</param>
    public static List<DepthSolution> WithGuess(this List<DepthSolution> solutions, Gradients gradients)
    {
        if (solutions.Count == 0 || gradients.Guess()?.Store() is not { } shares)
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
