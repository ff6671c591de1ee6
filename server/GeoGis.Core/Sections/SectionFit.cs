using GeoGis.Core.Execution;
using MathNet.Numerics.LinearAlgebra;

namespace GeoGis.Core.Sections;

/// <summary>
/// Weighted least squares by Levenberg and Marquardt's method. A weak pull towards the start holds what the readings
/// cannot tell. MathNet's minimiser has no way to refuse a step that tangles an outline, nor bounds that move.
/// </summary>
internal sealed class SectionFit
{
    private const int Rounds = 8;
    private const int StepsInRound = 60;
    private const int TriesInStep = 25;

    // A change of the cost by 1 is one standard deviation.
    private const double SettledWithin = 1e-3;

    private readonly SurveyTerm[] terms;
    private Vector<double> changes;
    private double damping;

    // Extra damping for unknowns whose steps have tangled an outline, so that the others can go on.
    private readonly double[] brakes;

    /// <param name="start">With outlines that do not cross.</param>
    public SectionFit(Section start, IEnumerable<Freedom> freedoms)
    {
        Unknowns = new(start, freedoms);
        terms = [.. start.Surveys.Select((_, index) => new SurveyTerm(start, index))];
        changes = Vector<double>.Build.Dense(Unknowns.WithinBounds(new double[Unknowns.Count]));
        brakes = new double[Unknowns.Count];
        Section = Unknowns.SectionAt(changes.ToArray());
    }

    public Unknowns Unknowns { get; }

    /// <summary>The best so far. At first it is the start, moved inside its bounds.</summary>
    public Section Section { get; private set; }

    public bool HasSettled { get; private set; }

    /// <summary>Whether its last step was cut short to keep an outline from crossing itself.</summary>
    public bool IsPinched { get; private set; }

    public int Steps { get; private set; }

    public double Redundancy(int survey) => terms[survey].Pattern.Redundancy;

    /// <summary>Descends and weighs the surveys in turns, until the weights stay as they are.</summary>
    public void Run()
    {
        for (int round = 0; round < Rounds; round++)
        {
            HasSettled = Descend();
            double[] weights = Array.ConvertAll(terms, term => term.Weight);
            Array.ForEach(terms, term => term.Learn(Section));
            Work.Advance((round + 1.0) / Rounds);
            if (HasSettled && terms.Zip(weights, (term, was) => Math.Abs(term.Weight / was - 1)).Max() < 0.05)
            {
                return;
            }
        }
    }

    /// <summary>Of the unknowns: what the noise leaves open, and what only the start has decided.</summary>
    public Matrix<double> Covariance()
    {
        var slopes = Slopes();
        var identity = Matrix<double>.Build.DenseIdentity(Unknowns.Count);
        var inverse = Normal(slopes).Solve(identity);
        var scatter = terms.Zip(slopes, (term, own) => term.Scatter(Section, own, inverse));
        return inverse * scatter.Aggregate(identity, (sum, each) => sum + each) * inverse;
    }

    private Matrix<double>[] Slopes() => Array.ConvertAll(terms, term => term.Slopes(Section, Unknowns));

    private Matrix<double> Normal(Matrix<double>[] slopes) =>
        terms
            .Zip(slopes, (term, own) => term.Weight * own.TransposeThisAndMultiply(own))
            .Aggregate(Matrix<double>.Build.DenseIdentity(Unknowns.Count), (sum, each) => sum + each);

    private double Cost(Section section, Vector<double> at) =>
        at.DotProduct(at) + terms.Sum(term => term.Weight * Math.Pow(term.Misfit(section).L2Norm(), 2));

    private bool Descend()
    {
        damping = 0.1;
        Array.Fill(brakes, 1);
        double cost = Cost(Section, changes);
        int quietSteps = 0;
        for (int step = 0; step < StepsInRound && quietSteps < 3; step++)
        {
            double lower = Step(cost);
            quietSteps = cost - lower < SettledWithin ? quietSteps + 1 : 0;
            cost = lower;
        }

        return quietSteps > 0;
    }

    /// <summary>Returns the new cost, which is the old one if no step lowers it.</summary>
    private double Step(double cost)
    {
        var slopes = Slopes();
        var normal = Normal(slopes);
        var downhill = terms
            .Zip(slopes, (term, own) => term.Weight * own.TransposeThisAndMultiply(term.Misfit(Section)))
            .Aggregate(-changes, (sum, each) => sum + each);
        HoldAtBounds(normal, downhill);
        IsPinched = false;
        for (int attempt = 0; attempt < TriesInStep; attempt++)
        {
            var damped = normal.Clone();
            damped.SetDiagonal(normal.Diagonal().MapIndexed((i, value) => value * (1 + damping * brakes[i])));
            var tried = Vector<double>.Build.Dense(Unknowns.WithinBounds((changes + damped.Solve(downhill)).ToArray()));
            var section = Unknowns.SectionAt(tried.ToArray());
            if (Unknowns.Entangled(section) is { } entangled)
            {
                IsPinched = true;
                Array.ForEach(entangled, unknown => brakes[unknown] *= 10);
                damping *= 1.5;
                continue;
            }

            double lower = Cost(section, tried);
            if (lower < cost)
            {
                Accept(section, tried);
                return lower;
            }

            damping *= 4;
        }

        return cost;
    }

    private void Accept(Section section, Vector<double> at)
    {
        Section = section;
        changes = at;
        Steps++;
        damping = Math.Max(damping / 5, 1e-12);
        for (int i = 0; i < brakes.Length; i++)
        {
            brakes[i] = Math.Max(brakes[i] / 2, 1);
        }
    }

    /// <summary>Takes the unknowns that press against a bound out of the step.</summary>
    private void HoldAtBounds(Matrix<double> normal, Vector<double> downhill)
    {
        for (int i = 0; i < Unknowns.Count; i++)
        {
            var room = Unknowns.Room(Section, i);
            double ahead = downhill[i] > 0 ? room.Most : -room.Least;
            if (ahead < 1e-9)
            {
                normal.ClearRow(i);
                normal.ClearColumn(i);
                normal[i, i] = 1;
                downhill[i] = 0;
            }
        }
    }
}
