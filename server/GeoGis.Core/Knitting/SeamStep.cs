using GeoGis.Core.Execution;
using MathNet.Numerics.Statistics;

namespace GeoGis.Core.Knitting;

/// <summary>
/// How much higher its neighbours lie than a sheet after levelling, as a surface that follows the ties closely along a
/// seam and grows smoother away from it.
/// </summary>
internal sealed class SeamStep
{
    // In spacings of the ties.
    private const double MedianReach = 3.5;

    private readonly CellBox box;
    private readonly float[] sums;
    private readonly float[] weights;

    /// <param name="seams">The levelled contacts of the sheet.</param>
    /// <param name="blend">The distance in cells from the ties at which the surface fades.</param>
    public SeamStep(CellBox box, IEnumerable<Contact> seams, int sheet, double blend)
    {
        this.box = box;
        sums = new float[box.Count];
        weights = new float[box.Count];
        foreach (var seam in seams)
        {
            int sign = seam.Second == sheet ? 1 : -1;
            foreach (var tie in seam.Ties)
            {
                Work.ThrowIfCancelled();
                Spread(tie, sign * StepAt(tie, seam), seam.Spacing, 1.5 * (blend + seam.Spacing));
            }
        }
    }

    // The 1 is the weight of a tie at half the reach, and brings the surface down to zero beyond that.
    public double this[int column, int row] => sums[box.Index(column, row)] / (weights[box.Index(column, row)] + 1);

    // Extrapolation goes astray over a sharp anomaly, which the median passes by.
    private static double StepAt(Tie tie, Contact seam)
    {
        bool IsNear(Tie other) =>
            double.Hypot(other.Column - tie.Column, other.Row - tie.Row) < MedianReach * seam.Spacing;

        return seam.Overlaps ? tie.Difference : seam.Ties.Where(IsNear).Select(near => near.Difference).Median();
    }

    private void Spread(Tie tie, double step, double spacing, double reach)
    {
        double Falloff(double square)
        {
            double root = Math.Max(1 - square / (reach * reach), 0) / (square + spacing * spacing);
            return root * root;
        }

        double atHalfReach = Falloff(reach * reach / 4);
        var nearest = new CellBox((int)tie.Column, (int)tie.Row, (int)tie.Column + 1, (int)tie.Row + 1);
        foreach (var (column, row) in nearest.Grown((int)reach + 1).Within(box).Cells())
        {
            double across = column - tie.Column;
            double down = row - tie.Row;
            double weight = Falloff(across * across + down * down) / atHalfReach;
            sums[box.Index(column, row)] += (float)(weight * step);
            weights[box.Index(column, row)] += (float)weight;
        }
    }
}
