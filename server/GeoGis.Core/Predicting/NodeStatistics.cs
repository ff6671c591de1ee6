using GeoGis.Core.Grids;

namespace GeoGis.Core.Predicting;

/// <summary>What all the nodes show, and the few that are picked cannot.</summary>
internal static class NodeStatistics
{
    // A fourth difference of white noise has √70 times its deviation, and its median size is 0.6745 of that.
    private const double MedianPerDeviation = 0.6745 * 8.3666;

    /// <summary>The variance of white noise, by the fourth differences along the rows.</summary>
    public static double Noise(StoredGrid values)
    {
        List<double> sizes = [];
        for (int row = 0; row < values.Rows; row++)
        {
            var line = values.Row<double>(row);
            for (int i = 0; i + 4 < line.Length; i++)
            {
                double difference = line[i] - 4 * line[i + 1] + 6 * line[i + 2] - 4 * line[i + 3] + line[i + 4];
                if (!double.IsNaN(difference))
                {
                    sizes.Add(Math.Abs(difference));
                }
            }
        }

        sizes.Sort();
        return sizes.Count == 0 ? 0 : Square(sizes[sizes.Count / 2] / MedianPerDeviation);
    }

    /// <summary>The RMS on the rim over that of the whole survey, both about the rim's own plane.</summary>
    public static double RimShare(StoredGrid values)
    {
        int[] distances = RimDistance.Of(values);
        List<Plane.Sample> all = [];
        List<Plane.Sample> rim = [];
        for (int node = 0; node < distances.Length; node++)
        {
            var (row, column) = Math.DivRem(node, values.Columns);
            var sample = new Plane.Sample(column, row, values[column, row]);
            if (distances[node] >= 0)
            {
                all.Add(sample);
            }

            if (distances[node] == 0)
            {
                rim.Add(sample);
            }
        }

        var plane = Plane.Fit(rim);
        return RmsAbout(plane, rim) / RmsAbout(plane, all);
    }

    public static double RmsAbout(Plane plane, List<Plane.Sample> samples) =>
        Math.Sqrt(samples.Average(sample => Square(sample.Value - plane.At(sample.Column, sample.Row))));

    /// <summary>Math.Pow's last bit depends on the system, and the fit would magnify it.</summary>
    public static double Square(double value) => value * value;
}
