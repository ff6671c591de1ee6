using GeoGis.Core.Edges;
using GeoGis.Core.Filters;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Depth;

/// <summary>
/// Source parameter imaging (Thurston and Smith 1997; Smith and others 1998). At x from a long source of index η and
/// depth h, the local wavenumber of the field is k1 = (η + 1) h / (h² + x²), and that of its vertical derivative is
/// k2 = (η + 2) h / (h² + x²). Their ratio gives the index. The depth comes from k2 and the nearest whole index,
/// since k2 feels other sources least.
/// </summary>
internal sealed class SourceImaging
{
    // Where the flanks of k2 are read, in depths from the crest.
    private const double Flank = 0.5;

    private readonly IndexRange indices;
    private readonly double lift;
    private readonly GridGeometry geometry;
    private readonly StoredGrid signal;
    private readonly StoredGrid first;
    private readonly StoredGrid second;
    private readonly double floor;
    private readonly double thirdDerivativeNoise;

    /// <param name="gradients">Spectral, and smoothed only by continuation, which keeps the formulas exact.</param>
    /// <param name="lift">Metres of that continuation. Depths are given from the survey's own level.</param>
    /// <param name="leastGradient">As a multiple of the grid's mean.</param>
    public SourceImaging(Gradients gradients, double lift, IndexRange indices, double leastGradient)
    {
        this.indices = indices;
        this.lift = lift;
        geometry = gradients.Field.Geometry;
        var ofDerivative = gradients.OfVerticalDerivative(1);
        signal = gradients.Total.WithGapsOf(gradients.Field.Data).Store();
        first = LocalWavenumber(gradients, ofDerivative).Store();
        second = LocalWavenumber(ofDerivative, gradients.OfVerticalDerivative(2)).WithGapsOf(signal).Store();
        floor = GradientFloor.Of(gradients, signal, leastGradient);
        double gain = NoiseGain.Rms(gradients.Whole(Derivatives.Vertical(3)), geometry.Cell);
        thirdDerivativeNoise = gain * GradientFloor.WhiteNoise(gradients.Field.Data) / Math.Sqrt(2);
    }

    /// <param name="largestError">As a share of the depth.</param>
    /// <returns>The sound solutions on the crests of the analytic signal, and the number of places tried.</returns>
    public (List<DepthSolution> Solutions, long Tried) Solve(double largestError)
    {
        DepthSolution? Sound(int column, int row) =>
            SolveAt(column, row) is { } found && found.DepthError <= largestError * found.Depth ? found : null;

        return new Crests(signal, floor).Solve(() => Sound);
    }

    // How fast the analytic signal grows downward, over its size. For a long source that is the slope of its phase.
    private static Grid LocalWavenumber(Gradients g, Gradients below) =>
        (g.X * below.X + g.Y * below.Y + g.Z * below.Z) / Grid.Square(g.Total);

    private static double IndexOf(double k1, double k2) => k1 / (k2 - k1) - 1;

    // What is left on the flank of a wavenumber that peaks at order / h. A point source keeps less than a long one:
    // the line follows the exact values for a pole and its first four derivatives to 1%.
    private static double FlankShare(double order, double roundness)
    {
        double lostByPoint = Math.Clamp(0.055 * (order - 2), 0, 0.175);
        return (1 - roundness * lostByPoint) / (1 + Flank * Flank);
    }

    private DepthSolution? SolveAt(int column, int row)
    {
        var (across, roundness) = ShapeOfCrest(column, row);
        var toCrest = MetresToCrest(column, row, across) * across;
        double crestColumn = column + geometry.ColumnGradient.Dot(toCrest);
        double crestRow = row + geometry.RowGradient.Dot(toCrest);
        double k1 = first.Bicubic(crestColumn, crestRow);
        double k2 = second.Bicubic(crestColumn, crestRow);
        double fittedIndex = IndexOf(k1, k2);
        if (!(k1 > 0 && k2 > k1 && indices.Admits(fittedIndex)))
        {
            return null;
        }

        double index = indices.Nearest(fittedIndex);
        double depth = (index + 2) / k2;
        if (depth <= lift || geometry.IsNearBorder(crestColumn, crestRow, depth))
        {
            return null;
        }

        // Over a lone source, both wavenumbers fall away as the formulas say.
        double shapeSquares = 0;
        double indexSquares = 0;
        foreach (int side in (ReadOnlySpan<int>)[-1, 1])
        {
            var toFlank = side * Flank * depth * across;
            double flankK1 = first.Beside(crestColumn, crestRow, toFlank) / FlankShare(index + 1, roundness);
            double flankK2 = second.Beside(crestColumn, crestRow, toFlank) / FlankShare(index + 2, roundness);
            shapeSquares += Math.Pow(flankK2 / k2 - 1, 2) / 2;
            indexSquares += Math.Pow(IndexOf(flankK1, flankK2) - fittedIndex, 2) / 2;
        }

        double noise = thirdDerivativeNoise / (signal[column, row] * k1 * k2);
        double indexError = double.Hypot(Math.Sqrt(indexSquares), (index + 1) * (index + 2) * noise);
        double ownError = depth * double.Hypot(noise, Math.Sqrt(shapeSquares) / 2);
        double error = double.Hypot(ownError, indices.Doubt(fittedIndex, indexError) / k2);
        return new(crestColumn, crestRow, depth - lift, error)
        {
            Gradient = signal[column, row],
            Index = index,
            FittedIndex = fittedIndex,
            IndexSpread = 1 / k2,
        };
    }

    // The direction in which the signal curves down most, and its curvature square to that as a share: 0 on a long
    // crest, and 1 on a round peak.
    private (GroundVector Across, double Roundness) ShapeOfCrest(int column, int row)
    {
        double At(double east, double north) =>
            signal.Beside(column, row, geometry.Cell * new GroundVector(east, north));

        double eastward = 2 * At(0, 0) - At(1, 0) - At(-1, 0);
        double northward = 2 * At(0, 0) - At(0, 1) - At(0, -1);
        double twist = (At(1, -1) + At(-1, 1) - At(1, 1) - At(-1, -1)) / 2;
        double sum = eastward + northward;
        double difference = double.Hypot(eastward - northward, twist);
        var (sin, cos) = Math.SinCos(Math.Atan2(twist, eastward - northward) / 2);
        return (new(cos, sin), Math.Clamp((sum - difference) / (sum + difference), 0, 1));
    }

    // To the top of the parabola through three values of the signal.
    private double MetresToCrest(int column, int row, GroundVector across)
    {
        double before = signal.Beside(column, row, -geometry.Cell * across);
        double after = signal.Beside(column, row, geometry.Cell * across);
        double cells = (before - after) / (before + after - 2 * signal[column, row]) / 2;
        return geometry.Cell * Math.Clamp(cells, -1, 1);
    }
}
