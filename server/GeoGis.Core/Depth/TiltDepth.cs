using GeoGis.Core.Edges;
using GeoGis.Core.Execution;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Depth;

/// <summary>
/// Over a vertical contact in a field reduced to the pole, tilt = atan(x / depth). So the depth is half the distance
/// between the ±45° contours (Salem 2007), measured here square to the zero contour. Half the difference of the two
/// sides is its error.
/// </summary>
/// <param name="lift">Metres by which the field was continued upward.</param>
/// <param name="leastGradient">The least horizontal gradient on a contact, as a multiple of the grid's mean.</param>
internal sealed class TiltDepth(Gradients gradients, double lift, double leastGradient)
{
    private const double StepInCells = 0.5;

    // Where one side is three times as wide as the other, the source is no lone contact.
    private const double MostLopsided = 0.5;

    private readonly StoredGrid tilt = EdgeFilters.Tilt(gradients).WithGapsOf(gradients.Field.Data).Store();
    private readonly StoredGrid x = gradients.X.Store();
    private readonly StoredGrid y = gradients.Y.Store();
    private readonly double weakest = GradientFloor.Of(
        gradients,
        gradients.Horizontal.WithGapsOf(gradients.Field.Data),
        leastGradient
    );

    /// <summary>A solution wherever the zero contour passes between two cells, and both contours are found.</summary>
    public List<DepthSolution> Solve()
    {
        var rows = new List<DepthSolution>[tilt.Rows - 1];
        Work.Pass(rows.Length, row => rows[row] = SolveRow(row));
        return [.. rows.SelectMany(row => row)];
    }

    private List<DepthSolution> SolveRow(int row)
    {
        List<DepthSolution> solutions = [];
        for (int column = 0; column < tilt.Columns - 1; column++)
        {
            // Towards the next column, and then towards the next row.
            for (int down = 0; down < 2; down++)
            {
                int right = 1 - down;
                double here = tilt[column, row];
                double next = tilt[column + right, row + down];
                double share = here / (here - next);
                bool crossesZero = (here < 0 && next >= 0) || (here >= 0 && next < 0);
                if (crossesZero && SolveAt(column + right * share, row + down * share) is { } solution)
                {
                    solutions.Add(solution);
                }
            }
        }

        return solutions;
    }

    private DepthSolution? SolveAt(double column, double row)
    {
        // The field rises most steeply across its contact, and its slope is steadier than the tilt's.
        var slope = new GroundVector(x.Bilinear(column, row), y.Bilinear(column, row));
        if (!(slope.Length > weakest))
        {
            return null;
        }

        double uphill = DistanceToContour(column, row, 1 / slope.Length * slope, 1);
        double downhill = DistanceToContour(column, row, -1 / slope.Length * slope, -1);
        double depth = (uphill + downhill) / 2 - lift;
        double error = Math.Abs(uphill - downhill) / 2;
        return depth > 0 && error <= MostLopsided * depth
            ? new(column, row, depth, error) { Gradient = slope.Length }
            : null;
    }

    // NaN if the tilt turns back, or the data end, before 45°.
    private double DistanceToContour(double column, double row, GroundVector direction, int sign)
    {
        const double Contour = Math.PI / 4;
        const double Ripple = 0.05;
        double step = StepInCells * tilt.Geometry.Cell;
        double last = 0;
        double highest = 0;
        double across = step * tilt.Geometry.ColumnGradient.Dot(direction);
        double down = step * tilt.Geometry.RowGradient.Dot(direction);
        for (int i = 1; ; i++)
        {
            double angle = sign * tilt.Bilinear(column + i * across, row + i * down);
            if (angle >= Contour)
            {
                return step * (i - (angle - Contour) / (angle - last));
            }

            if (!(angle > highest - Ripple))
            {
                return double.NaN;
            }

            last = angle;
            highest = Math.Max(highest, angle);
        }
    }
}
