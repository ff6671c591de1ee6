using GeoGis.Core.Grids;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace GeoGis.Core.Knitting;

/// <summary>
/// The least-squares problem of a group of surveys that hang together. Each has three unknowns: its offset, and its
/// rise from centre to edge along the columns and the rows. Rises are expected to be about one size, and are drawn
/// towards zero as far as the ties leave them open.
/// </summary>
internal sealed class LevelEquations
{
    // Surveys differ by errors that run on for kilometres, so a contact is worth few independent ties however long.
    private const double MostIndependentTies = 12;

    // Patches reach over their neighbours.
    private const double TiesPerPatch = 4;

    // As a share of the anomalies: no two surveys are trusted to agree better.
    private const double LeastScatter = 1e-4;

    private readonly IReadOnlyList<Sheet> sheets;
    private readonly List<int> members;
    private readonly List<Equation> equations = [];
    private readonly Matrix<double> normal;
    private readonly Vector<double> right;

    public LevelEquations(IReadOnlyList<Sheet> sheets, List<int> members, List<Contact> contacts, bool tilts)
    {
        this.sheets = sheets;
        this.members = members;
        double spread = members.Max(member => sheets[member].Spread);
        Scale = spread > 0 ? spread : 1;
        var fits = contacts.ConvertAll(contact => TieFit.Of(contact.Ties, tilts, LeastScatter * Scale));
        double worstScatter = fits.Max(fit => fit.Scatter);
        foreach (var (contact, fit) in contacts.Zip(fits))
        {
            int count = contact.Ties.Count;
            double scatter = count < Contact.EnoughTies ? worstScatter : fit.Scatter;
            double weight = Math.Min(count / TiesPerPatch, MostIndependentTies) / count / (scatter * scatter);
            equations.AddRange(contact.Ties.Select((tie, index) => Of(contact, tie, weight * fit.Weights[index])));
        }

        normal = Matrix<double>.Build.Dense(3 * members.Count, 3 * members.Count);
        right = Vector<double>.Build.Dense(3 * members.Count);
        equations.ForEach(Accumulate);

        // Ties fix only differences, so the first offset is held at zero.
        normal[0, 0] *= 2;
    }

    /// <summary>The size of the group's anomalies.</summary>
    public double Scale { get; }

    /// <param name="rise">The standard deviation that is expected of the rises.</param>
    public Solution Solve(double rise)
    {
        var damped = normal.Clone();
        int[] rises = [.. Enumerable.Range(0, right.Count).Where(unknown => unknown % 3 != 0)];
        foreach (int unknown in rises)
        {
            // The second term outweighs rounding, which could otherwise leave the matrix indefinite.
            damped[unknown, unknown] += 1 / (rise * rise) + 1e-13 * normal[unknown, unknown];
        }

        var factors = damped.Cholesky();
        var unknowns = factors.Solve(right);
        double misfit = equations.Sum(equation => equation.Weight * Math.Pow(equation.Error(unknowns), 2));
        double prior = rises.Sum(unknown => Math.Pow(unknowns[unknown] / rise, 2) + 2 * Math.Log(rise));
        return new(unknowns, factors, rise, misfit + prior + factors.DeterminantLn);
    }

    public Plane Correction(Solution solution, int sheet)
    {
        int first = 3 * members.IndexOf(sheet);
        var (column, row) = sheets[sheet].Centre;
        double perColumn = solution.Unknowns[first + 1] / sheets[sheet].Radius;
        double perRow = solution.Unknowns[first + 2] / sheets[sheet].Radius;
        return new(solution.Unknowns[first] - perColumn * column - perRow * row, perColumn, perRow);
    }

    /// <summary>The variance of the tilt across a contact, as a share of what one axis has without ties.</summary>
    public double TiltLeftOpen(Solution solution, Contact contact)
    {
        double share = 0;
        for (int axis = 1; axis <= 2; axis++)
        {
            var between = Vector<double>.Build.Dense(right.Count);
            between[3 * members.IndexOf(contact.First) + axis] = 1 / sheets[contact.First].Radius;
            between[3 * members.IndexOf(contact.Second) + axis] = -1 / sheets[contact.Second].Radius;
            double expected = solution.Rise * solution.Rise * between.DotProduct(between);
            share += between.DotProduct(solution.Factors.Solve(between)) / expected;
        }

        return share;
    }

    private Equation Of(Contact contact, Tie tie, double weight) =>
        new([.. Terms(contact.First, tie, 1), .. Terms(contact.Second, tie, -1)], -tie.Difference, weight);

    private Term[] Terms(int index, Tie tie, double sign)
    {
        var sheet = sheets[index];
        int first = 3 * members.IndexOf(index);
        return
        [
            new(first, sign),
            new(first + 1, sign * (tie.Column - sheet.Centre.Column) / sheet.Radius),
            new(first + 2, sign * (tie.Row - sheet.Centre.Row) / sheet.Radius),
        ];
    }

    private void Accumulate(Equation equation)
    {
        foreach (var term in equation.Terms)
        {
            right[term.Unknown] += equation.Weight * term.Factor * equation.Target;
            foreach (var other in equation.Terms)
            {
                normal[term.Unknown, other.Unknown] += equation.Weight * term.Factor * other.Factor;
            }
        }
    }

    /// <param name="Cost">Minus twice the logarithm of the ties' likelihood, given the expected rise.</param>
    internal sealed record Solution(Vector<double> Unknowns, Cholesky<double> Factors, double Rise, double Cost);

    private readonly record struct Term(int Unknown, double Factor);

    private sealed record Equation(Term[] Terms, double Target, double Weight)
    {
        public double Error(Vector<double> unknowns) =>
            Terms.Sum(term => term.Factor * unknowns[term.Unknown]) - Target;
    }
}
