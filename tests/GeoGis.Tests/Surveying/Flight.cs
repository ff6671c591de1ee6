namespace GeoGis.Tests.Surveying;

/// <summary>
/// A synthetic survey 6 km square: 31 lines 200 m apart flown east and west in turn, then 7 ties, at 60 m/s and 5
/// readings a second.
/// </summary>
internal static class Flight
{
    public const double Speed = 60,
        Side = 6000;
    public const int Lines = 31,
        Ties = 7;

    private static readonly (double X, double Y, double Depth, double Peak)[] Sources = MakeSources();

    /// <summary>The flight starts at 23:30, so that it passes midnight.</summary>
    public static IReadOnlyList<Reading> Readings { get; } =
    [.. from line in Enumerable.Range(0, Lines + Ties) from step in Enumerable.Range(0, 521) select At(line, step)];

    /// <summary>Dipoles, an oblique dike and a regional slope, in nT.</summary>
    public static double Geology(double x, double y)
    {
        double sum = 0.01 * x - 0.004 * y + 80 / (1 + Math.Pow((0.8 * x - 0.6 * y - 900) / 300, 2));
        foreach (var source in Sources)
        {
            double squared = (Math.Pow(x - source.X, 2) + Math.Pow(y - source.Y, 2)) / (source.Depth * source.Depth);
            sum += source.Peak * (1 - squared / 2) / (Math.Pow(1 + squared, 2) * Math.Sqrt(1 + squared));
        }

        return sum;
    }

    public static (string, IEnumerable<double>)[] Columns(Func<Reading, double> field) =>
        [
            ("line", Readings.Select(at => (double)at.Line)),
            ("x", Readings.Select(at => 500000 + at.X)),
            ("y", Readings.Select(at => 7500000 + at.Y)),
            ("time", Readings.Select(at => Math.Round(at.Time % 86400, 1))),
            ("mag", Readings.Select(field)),
        ];

    private static Reading At(int line, int step)
    {
        int way = line % 2 == 0 ? 1 : -1;
        double along = Side / 2 + way * (step - 260) * Speed / 5,
            time = 84600 + 130 * line + step / 5.0;
        double across =
            (line < Lines ? 200 * line : 1000 * (line - Lines)) + 7 + 12 * Math.Sin(along / 500 + line * line);
        return line < Lines ? new(line, along, across, time, way, 0) : new(line, across, along, time, 0, way);
    }

    private static (double, double, double, double)[] MakeSources()
    {
        var random = new Random(3);
        return
        [
            .. Enumerable
                .Range(0, 16)
                .Select(_ =>
                    (
                        Side * random.NextDouble(),
                        Side * random.NextDouble(),
                        300 + 500 * random.NextDouble(),
                        400 * random.NextDouble() - 150
                    )
                ),
        ];
    }

    /// <param name="East">With <paramref name="North"/>, the unit vector of travel.</param>
    internal sealed record Reading(int Line, double X, double Y, double Time, int East, int North)
    {
        public double Truth => Geology(X, Y);

        /// <summary>The field so many metres back along the line.</summary>
        public double Behind(double metres) => Geology(X - metres * East, Y - metres * North);
    }
}
