using GeoGis.Core.Algebra;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Depth;

/// <summary>A source that fits a window, in metres from its centre.</summary>
internal readonly record struct EulerSource(GroundVector Position, double Depth, double Index)
{
    public double DepthError { get; init; }

    public double IndexError { get; init; }
}

/// <summary>
/// Finds the least change to the field and its derivatives that makes them obey Euler's equation (Uieda and others
/// 2025). The equation is linear in them, so that change is known for any source: each cell's residual, over the
/// deviation that noise gives it. What is left is a small problem of least squares, solved by Gauss-Newton.
/// </summary>
internal sealed class HomogeneousFit(EulerWindow window, EulerNoise noise)
{
    private const int MostSteps = 20;
    private const double Settled = 1e-3;
    private const double LongestStepInDepths = 0.5;

    // The unknowns. The last three are the regional field, as a plane.
    private const int Across = 0;
    private const int Along = 1;
    private const int Depth = 2;
    private const int Index = 3;
    private const int Level = 4;
    private const int SlopeEast = 5;
    private const int SlopeNorth = 6;
    private const int Unknowns = 7;

    private readonly Matrix normal = new(Unknowns, Unknowns);
    private readonly double[] unknowns = new double[Unknowns];
    private readonly double[] step = new double[Unknowns];
    private readonly double[] residuals = new double[EulerWindow.MostCells];
    private readonly bool[] isHeld = new bool[Unknowns];
    private GroundVector across;
    private GroundVector along;

    /// <summary>Whether the regional field is a plane, and not just a level.</summary>
    public bool HasSlopingRegional { get; set; }

    private GroundVector Position => unknowns[Across] * across + unknowns[Along] * along;

    /// <summary>Null if it does not settle.</summary>
    /// <param name="start">Euler deconvolution's answer. A long source stays abreast of the centre.</param>
    public EulerSource? Solve(in EulerFit start, double index, bool holdIndex)
    {
        across = start.Across;
        along = new(-across.North, across.East);
        Array.Clear(unknowns);
        unknowns[Across] = start.Position.Dot(across);
        unknowns[Along] = start.Position.Dot(along);
        unknowns[Depth] = Math.Max(start.Depth, window.Width / 10);
        unknowns[Index] = index;
        unknowns[Level] = start.Constant;
        isHeld[Along] = start.IsLong;
        isHeld[Index] = holdIndex;
        isHeld[SlopeEast] = !HasSlopingRegional;
        isHeld[SlopeNorth] = !HasSlopingRegional;
        for (int steps = 0; steps < MostSteps; steps++)
        {
            Linearise();
            double moved = Move();
            if (moved < Settled)
            {
                return Describe();
            }

            if (!(unknowns[Depth] < EulerField.DeepestInWindows * window.Width))
            {
                return null;
            }
        }

        return null;
    }

    private void Linearise()
    {
        for (int i = 0; i < Unknowns; i++)
        {
            normal[i].Clear();
        }

        Array.Clear(step);
        var position = Position;
        var (overhead, byDepth, byIndex) = noise.Over(unknowns[Depth], unknowns[Index]);
        Span<double> slopes = stackalloc double[Unknowns];
        var cells = window.Cells;
        for (int i = 0; i < cells.Length; i++)
        {
            ref readonly var cell = ref cells[i];
            var offset = cell.Place + -1 * position;
            var gradient = new GroundVector(cell.X, cell.Y);
            double regional = unknowns[Level] + cell.Place.Dot(new(unknowns[SlopeEast], unknowns[SlopeNorth]));
            double misfit =
                offset.Dot(gradient) - unknowns[Depth] * cell.Z + unknowns[Index] * cell.Value + cell.Scaled - regional;
            double weight = 1 / Math.Sqrt(overhead + noise.PerSquareMetre * offset.Dot(offset));
            residuals[i] = weight * misfit;

            // Each slope is that of the corrected data, which is what keeps noise from making the source shallow.
            double share = weight * weight * misfit;
            var corrected = gradient + -share * noise.PerSquareMetre * offset;
            slopes[Across] = weight * corrected.Dot(across);
            slopes[Along] = weight * corrected.Dot(along);
            slopes[Depth] = weight * (cell.Z + share * byDepth);
            slopes[Index] = weight * (share * byIndex - cell.Value);
            slopes[Level] = weight;
            slopes[SlopeEast] = weight * cell.Place.East;
            slopes[SlopeNorth] = weight * cell.Place.North;
            Accumulate(slopes, residuals[i]);
        }
    }

    private void Accumulate(ReadOnlySpan<double> slopes, double residual)
    {
        for (int a = 0; a < Unknowns; a++)
        {
            var row = normal[a];
            step[a] += slopes[a] * residual;
            for (int b = 0; b <= a; b++)
            {
                row[b] += slopes[a] * slopes[b];
            }
        }
    }

    // Returns how far the source wanted to move, as a share of its depth.
    private double Move()
    {
        for (int held = 0; held < Unknowns; held++)
        {
            if (isHeld[held])
            {
                Hold(held);
            }
        }

        Cholesky.Factor(normal);
        Cholesky.SolveLower(normal, step);
        Cholesky.SolveUpper(normal, step);
        double length = double.Hypot(double.Hypot(step[Across], step[Along]), step[Depth]) / unknowns[Depth];
        double share = Math.Min(1, LongestStepInDepths / length);
        for (int i = 0; i < Unknowns; i++)
        {
            unknowns[i] += share * step[i];
        }

        return length;
    }

    private void Hold(int unknown)
    {
        for (int other = 0; other < Unknowns; other++)
        {
            normal[other][unknown] = 0;
        }

        normal[unknown].Clear();
        normal[unknown][unknown] = 1;
        step[unknown] = 0;
    }

    private EulerSource Describe()
    {
        var misfits = residuals.AsSpan(0, window.Cells.Length);
        double variance = Cholesky.Dot(misfits, misfits) / window.IndependentCells(misfits);
        return new(Position, unknowns[Depth], unknowns[Index])
        {
            DepthError = Math.Sqrt(variance * Cofactor(Depth)),
            IndexError = isHeld[Index] ? 0 : Math.Sqrt(variance * Cofactor(Index)),
        };
    }

    // A diagonal element of the inverse of the normal matrix, which is still factored.
    private double Cofactor(int unknown)
    {
        Array.Clear(step);
        step[unknown] = 1;
        Cholesky.SolveLower(normal, step);
        return Cholesky.Dot(step, step);
    }
}
