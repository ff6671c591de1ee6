using GeoGis.Core.Edges;
using GeoGis.Core.Filters;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Depth;

/// <summary>
/// The weakest gradient that is worth a depth. Noise has depths too, and after smoothing they look sound.
/// </summary>
internal static class GradientFloor
{
    private const double SignalToNoise = 2.5;
    private const int SampledEachWay = 200;

    /// <param name="strength">The size of the gradient, with the data's gaps.</param>
    /// <param name="share">The floor is at least this multiple of the mean strength. 0 turns it off.</param>
    public static double Of(Gradients gradients, Grid strength, double share) =>
        share == 0 ? 0 : Math.Max(share * strength.Mean(), SignalToNoise * Noise(gradients));

    // The RMS total gradient of the grid's white noise after smoothing. Half of its square is the vertical part.
    private static double Noise(Gradients gradients)
    {
        double gain = NoiseGain.Rms(gradients.Whole(Derivatives.Vertical()), gradients.Cell);
        return Math.Sqrt(2) * gain * WhiteNoise(gradients.Field.Data);
    }

    // A second difference along both axes leaves little but noise, six times enlarged. Its median ignores spikes and
    // sharp anomalies.
    public static double WhiteNoise(Grid data)
    {
        List<double> sizes = [];
        double[] above = new double[data.Columns];
        double[] here = new double[data.Columns];
        double[] below = new double[data.Columns];
        for (int row = 1; row < data.Rows - 1; row += 1 + data.Rows / SampledEachWay)
        {
            data.ReadRow(row - 1, above);
            data.ReadRow(row, here);
            data.ReadRow(row + 1, below);
            double Bend(int column) => above[column] + below[column] - 2 * here[column];
            for (int column = 1; column < data.Columns - 1; column += 1 + data.Columns / SampledEachWay)
            {
                double size = Math.Abs(Bend(column - 1) + Bend(column + 1) - 2 * Bend(column));
                if (!double.IsNaN(size))
                {
                    sizes.Add(size);
                }
            }
        }

        sizes.Sort();
        return sizes.ElementAtOrDefault(sizes.Count / 2) / SolutionClusters.MedianDeviation / 6;
    }
}
