using System.Numerics;
using GeoGis.Core.Execution;
using GeoGis.Core.Filters;
using GeoGis.Core.Grids;
using GeoGis.Core.Predicting;

namespace GeoGis.Core.Conditioning;

/// <summary>
/// How much of a filter's result is guess: the share of its variance round a cell that the <see cref="BorderError"/>
/// there accounts for. Only the remainder is signal, so a false stripe cannot vouch for itself. The cell's own value
/// plays no part, so a zero crossing is as sound as a peak.
/// </summary>
internal static class GuessShare
{
    /// <summary>Above this the error exceeds the signal.</summary>
    public const double Mostly = 0.5;

    // A share of the survey's width. The window passes twice, so that a strong anomaly leaves no square behind.
    private const double WindowShare = 0.25;

    // The spline reads three nodes past the last value, and the window must reach them.
    private const int FewestWindowNodes = 7;

    /// <summary>From 0 to 1, over all cells. Null for a field without a prediction.</summary>
    /// <param name="levelIsFree">Whether the result's mean says nothing, so that an error in it does not count.</param>
    /// <param name="result">The filter's result on the field, where the caller has it.</param>
    public static Grid? Of(Field field, Filter filter, bool levelIsFree = false, Grid? result = null)
    {
        if (field.Prediction?.Lattice is not { } lattice)
        {
            return null;
        }

        result ??= field.Apply(filter);
        var error = BorderError.Of(field, filter, levelIsFree, result)!;
        var measured = result.WithGapsOf(field.Data);
        var kept = Work.Storage.Once(() => [Work.Locally(() => LocalVariance(measured, lattice).Cells)]);
        var nodes = new StoredGrid(lattice.Near, Precision.Double, kept[0]);
        var variance = Work.Locally(() => new Spline(lattice).Through(nodes));
        return Grid.Combine(Grid.Square(error), variance, (guess, whole) =>
            VectorMath.Ratio(guess, Vector.Max(guess, whole))
        );
    }

    /// <summary>The share of the cells, gaps aside, that are mostly guess.</summary>
    public static double MostlyGuessed(Grid shares) => Grid.Clamp(Grid.Sign(shares + -Mostly), 0, 1).Mean();

    private static StoredGrid LocalVariance(Grid result, CoarseLattice lattice)
    {
        var values = lattice.Sample(result);
        double width = Math.Max(WindowShare * lattice.Side, FewestWindowNodes) * lattice.Geometry.Cell;
        var window = MovingWindow.OfWidth(width, lattice.Near);
        Grid Smoothed(Grid nodes) => window.Mean(window.Mean(nodes).WithGapsOf(values));

        // Squares of a high level, such as absolute gravity's, would round the variance away.
        double level = values.Mean();
        var squares = lattice.Sample(Grid.Square(result + -level));
        return Grid.Abs(Smoothed(squares) - Grid.Square(Smoothed(values + -level))).Store();
    }
}
