using GeoGis.Core;
using GeoGis.Core.Surveying;

namespace GeoGis.IO.Tables;

/// <summary>A column of times that are plain numbers.</summary>
/// <param name="unitOption">The id of the option that gives their unit, for messages.</param>
internal sealed class TimeNumbers(Table table, Column column, double[] numbers, string unitOption)
{
    public static string[] Units { get; } = ["auto", "seconds", "hours", "days", "hhmmss", "hhmm"];

    /// <param name="unit">One of <see cref="Units"/>.</param>
    public double[] Seconds(string unit) =>
        (unit == "auto" ? Guess() : unit) switch
        {
            "hours" => Scaled(Epoch.Hour),
            "days" => Scaled(Epoch.Day),
            "hhmm" => FromDigits(Scaled(100), "hhmm"),
            "hhmmss" => FromDigits(numbers, "hhmmss"),
            _ => numbers,
        };

    private static bool FitsClock(double digits) =>
        digits is >= 0 and < 240000 && digits % 100 < 60 && digits % 10000 < 6000;

    private double[] Scaled(double factor) => Array.ConvertAll(numbers, value => factor * value);

    // A count of seconds soon shows a 60 to 99, which a clock never does.
    private string Guess()
    {
        double[] known = [.. numbers.Where(double.IsFinite)];
        var (lowest, highest) = known.Range();
        bool clock = known.All(FitsClock);
        if (known.Length == 0 || (!clock && highest > 48))
        {
            return "seconds";
        }

        bool varied = known.Select(value => (int)value).Distinct().Count() >= 20;
        if (clock && varied && highest - lowest > 200 && highest >= 2400)
        {
            return "hhmmss";
        }

        int first = Array.FindIndex(numbers, double.IsFinite);
        string units = string.Join(", ", Units[1..]);
        throw new InputException(
            $"{table.Describe(column, first)}, which could be in several units. Give --{unitOption}: {units}."
        );
    }

    private double[] FromDigits(double[] hhmmss, string unit)
    {
        int bad = Array.FindIndex(hhmmss, value => double.IsFinite(value) && !FitsClock(value));
        if (bad >= 0)
        {
            throw new InputException(
                $"{table.Describe(column, bad)}, which is not a time as {unit}. "
                    + $"Correct it, or choose another --{unitOption}."
            );
        }

        return Array.ConvertAll(hhmmss, value =>
            Math.Floor(value / 10000) * Epoch.Hour + Math.Floor(value / 100) % 100 * 60 + value % 100
        );
    }
}
