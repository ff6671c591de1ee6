using CsCheck;
using GeoGis.Core.Surveying;
using GeoGis.Core.Surveying.Gravity;

namespace GeoGis.Tests.Surveying;

public sealed class GravityPropertyTests : SurveyTests
{
    private static readonly (string Unit, double Size)[] Lengths =
    [
        (" (m)", 1),
        ("_ft", 0.3048),
        (" [feet]", 0.3048),
        (" (cm)", 0.01),
        ("_mm", 0.001),
        (" (in)", 0.0254),
    ];

    private static readonly (string Unit, double Size)[] Gravities =
    [
        ("", 1),
        (" (mGal)", 1),
        ("_uGal", 0.001),
        (" [µm/s²]", 0.1),
        (" (gu)", 0.1),
        (" (m/s^2)", 1e5),
    ];

    [Fact]
    public void One_survey_in_any_units_order_dummies_and_clock_has_one_anomaly() =>
        Gen.Int.Holds(seed =>
        {
            var random = new Random(seed);
            var survey = new Loop(random);
            var (text, options) = Write(survey, random);
            double[] anomalies = Values(Reduce("gravity-reduce", Csv(text), options), "bouguer_anomaly");
            for (int row = 0; row < Loop.Rows; row++)
            {
                Assert.Equal(row == survey.Unlevelled ? double.NaN : survey.Anomaly(row), anomalies[row], 0.001);
            }
        });

    private static (string Text, string Options) Write(Loop survey, Random random)
    {
        T Any<T>(params T[] choices) => choices[random.Next(choices.Length)];
        var height = Any(Lengths[..3]);
        var tripod = Any(Lengths);
        var gravity = Any(Gravities);
        string dummy = Any("", "*", "NaN", "-1e32", "-999", "-9999", "-99999");
        double offset = Any(0, 3.5, -7, 12);
        bool zoned = random.Next(2) == 0;
        DateTimeOffset Local(int row) => new DateTimeOffset(survey.Time(row)).ToOffset(TimeSpan.FromHours(offset));
        string dateFormat = Any("yyyy-MM-dd", "yyyy/M/d", "dd.MM.yyyy", "d-MMM-yyyy");
        string timeFormat = zoned ? "HH:mm:sszzz" : Any("HH:mm:ss", "h:mm:ss tt");
        string Height(int row) => row == survey.Unlevelled ? dummy : $"{survey.Height(row) / height.Size}";
        (string Name, Func<int, string> Cell)[] columns =
        [
            ("Station", row => $"S{Loop.Station(row)}"),
            ("Date", row => Local(row).ToString(dateFormat)),
            ("Time", row => Local(row).ToString(timeFormat)),
            ("Longitude", _ => $"{survey.Longitude}"),
            ("Latitude", row => $"{survey.Latitude(row)}"),
            ("Elevation" + height.Unit, Height),
            ("Instrument_height" + tripod.Unit, row => $"{Loop.Tripod(row) / tripod.Size}"),
            ("Reading" + gravity.Unit, row => $"{survey.Reading(row) / gravity.Size}"),
        ];
        random.Shuffle(columns);
        string separator = Any(",", ";", "\t");
        var lines = Enumerable
            .Range(0, Loop.Rows)
            .Select(row => string.Join(separator, columns.Select(column => column.Cell(row))))
            .Prepend(string.Join(separator, columns.Select(column => column.Name)));
        string clock = zoned ? "" : $"--utc-offset {offset}";
        string scale = random.Next(3) == 0 ? $"--scale {gravity.Size}" : "";
        return (string.Join('\n', lines), $"--base-gravity {survey.Gravity(0)} {clock} {scale}");
    }

    /// <summary>A loop from a base and back, built from the anomaly that it must give.</summary>
    private sealed class Loop(Random random)
    {
        public const int Rows = 12;

        private readonly DateTime start = new DateTime(2024, 1, 1, 0, 0, 0, DateTimeKind.Utc).AddMinutes(
            random.Next(500_000)
        );

        private readonly double latitude = random.Next(-70, 70) + 0.5;
        private readonly double level = random.Next(20, 3000);
        private readonly double drift = random.Next(-20, 20) * 1e-3;

        public double Longitude { get; } = random.Next(-179, 179) + 0.5;

        /// <summary>The row whose height is missing.</summary>
        public int Unlevelled { get; } = random.Next(1, Rows - 1);

        public static int Station(int row) => row % (Rows - 1);

        public static double Tripod(int row) => 0.2 + 0.02 * row;

        public DateTime Time(int row) => start.AddSeconds(1217 * row);

        public double Latitude(int row) => latitude + 0.002 * Station(row);

        public double Height(int row) => level + 15 * Math.Sin(Station(row));

        public double Anomaly(int row) => -0.1 * level + 3 * Math.Cos(Station(row) / 2.0);

        // The series for WGS 84, which shares nothing with Somigliana's formula.
        public double Gravity(int row)
        {
            double s = Math.Pow(Math.Sin(double.DegreesToRadians(Latitude(row))), 2);
            double series = 0.005279042647 * s + 0.0000232718 * s * s + 0.0000001262 * s * s * s;
            double normal = 978032.53359 * (1 + series + 7e-10 * Math.Pow(s, 4));
            return normal - (0.3086 - 0.04193 * 2.67) * Height(row) + Anomaly(row);
        }

        public double Reading(int row)
        {
            double tide = EarthTide.Correction(Latitude(row), Longitude, Height(row), Epoch.Of(Time(row)));
            return Gravity(row) - Gravity(0) + 3000 - 0.3086 * Tripod(row) - tide + drift * row;
        }
    }
}
