using GeoGis.Core.Grids;
using GeoGis.Core.Predicting;

namespace GeoGis.Core.Conditioning;

/// <summary>
/// Real fields are rough in one place and quiet in the next, so each node takes the variance of its own rim.
/// </summary>
internal static class RimRoughness
{
    // Sources within this many nodes of the rim tell of the ground outside.
    private const int RimWidth = 3;

    // A stretch of rim is averaged over this share of the grid's width.
    private const double Stretch = 1.0 / 16;

    // Quiet ground may still have an anomaly just outside, so it keeps this share of the whole survey's variance.
    private const double SharedPart = 0.3;

    /// <summary>The field's variance, on the nodes near the grid.</summary>
    /// <param name="surprises">One for each source.</param>
    public static Grid Of(Prediction prediction, double[] surprises, int[] rimDistances)
    {
        var near = prediction.Lattice.Near;
        Plane.Sample[] rim =
        [
            .. prediction
                .Layer.Sources.Select((source, i) => source with { Value = surprises[i] * surprises[i] })
                .Where(source => rimDistances[(int)source.Row * near.Columns + (int)source.Column] <= RimWidth),
        ];
        double overall = surprises.Average(surprise => surprise * surprise);
        double stretch = Stretch * prediction.Lattice.Side;
        return Grid.FromCells(near, Precision.Double, (column, row) =>
            double.Lerp(NearbyMean(rim, column, row, stretch), overall, SharedPart)
        );
    }

    private static double NearbyMean(Plane.Sample[] rim, int column, int row, double stretch)
    {
        double sum = 0;
        double weights = 0;
        foreach (var source in rim)
        {
            double across = source.Column - column;
            double down = source.Row - row;
            double squared = across * across + down * down + stretch * stretch;
            double weight = 1 / (squared * squared);
            sum += weight * source.Value;
            weights += weight;
        }

        return sum / weights;
    }
}
