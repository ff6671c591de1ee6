namespace GeoGis.Core.Inverting;

/// <summary>
/// Reads a field at stations from its levels, by cubic interpolation each way, and does the transpose.
/// </summary>
internal sealed class StationSampler
{
    // A station this near a node, in steps, is on it.
    private const double OnNode = 1e-6;

    private readonly int stride;
    private readonly Stencil[] stencils;

    public StationSampler(Ground ground, SurveyLevels levels, Station[] stations)
    {
        var mesh = ground.Mesh;
        stride = mesh.Stride;
        Taps Across(double place) =>
            Taps.Around(place + mesh.Padding, first: (int)Math.Floor(place) + mesh.Padding - 1);
        stencils = Array.ConvertAll(stations, station => new Stencil(
            Across(station.Column),
            Across(station.Row),
            Upwards(ground, levels, station)
        ));
    }

    public double[] Sample(float[][] levels)
    {
        var values = new double[stencils.Length];
        for (int i = 0; i < values.Length; i++)
        {
            var (columns, rows, heights) = stencils[i];
            double sum = 0;
            for (int level = 0; level < heights.Weights.Length; level++)
            {
                for (int row = 0; row < rows.Weights.Length; row++)
                {
                    var cells = levels[heights.First + level].AsSpan((rows.First + row) * stride + columns.First);
                    float share = heights.Weights[level] * rows.Weights[row];
                    for (int column = 0; column < columns.Weights.Length; column++)
                    {
                        sum += share * columns.Weights[column] * cells[column];
                    }
                }
            }

            values[i] = sum;
        }

        return values;
    }

    public void Spread(double[] values, float[][] levels)
    {
        Array.ForEach(levels, Array.Clear);
        for (int i = 0; i < values.Length; i++)
        {
            var (columns, rows, heights) = stencils[i];
            for (int level = 0; level < heights.Weights.Length; level++)
            {
                for (int row = 0; row < rows.Weights.Length; row++)
                {
                    var cells = levels[heights.First + level].AsSpan((rows.First + row) * stride + columns.First);
                    float share = (float)values[i] * heights.Weights[level] * rows.Weights[row];
                    for (int column = 0; column < columns.Weights.Length; column++)
                    {
                        cells[column] += share * columns.Weights[column];
                    }
                }
            }
        }
    }

    // The field inside the rock is another function, so no level under its top is drawn on.
    private static Taps Upwards(Ground ground, SurveyLevels levels, Station station)
    {
        if (levels.Count == 1)
        {
            return Taps.Around(0, 0);
        }

        double place = (station.Elevation - levels.Lowest) / levels.Spacing;
        double rock = (ground.TopBeside(station) - levels.Lowest) / levels.Spacing;
        double first = Math.Max(Math.Floor(place) - 1, Math.Ceiling(rock - OnNode));
        return Taps.Around(place, (int)Math.Clamp(first, 0, levels.Count - SurveyLevels.Stencil));
    }

    private readonly record struct Stencil(Taps Columns, Taps Rows, Taps Levels);

    /// <summary>The weights of some nodes in a row, from the first on.</summary>
    private readonly record struct Taps(int First, float[] Weights)
    {
        private static readonly float[] Whole = [1];

        /// <summary>Lagrange's cubic through four nodes.</summary>
        public static Taps Around(double place, int first)
        {
            if (Math.Abs(place - Math.Round(place)) < OnNode)
            {
                return new((int)Math.Round(place), Whole);
            }

            float t = (float)(place - first);
            return new(
                first,
                [
                    -(t - 1) * (t - 2) * (t - 3) / 6,
                    t * (t - 2) * (t - 3) / 2,
                    -t * (t - 1) * (t - 3) / 2,
                    t * (t - 1) * (t - 2) / 6,
                ]
            );
        }
    }
}
