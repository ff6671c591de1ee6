using GeoGis.Core;
using GeoGis.Core.Surveying;

namespace GeoGis.IO.Tables;

/// <summary>
/// A column of times that are plain numbers, and their unit: given, stated in the heading, or evident.
/// </summary>
internal sealed class TimeNumbers
{
    /// <summary>Seconds above this count from an origin years back, and not from a midnight.</summary>
    public const double LongCount = 1e8;

    private readonly Table table;
    private readonly Column column;
    private readonly double[] numbers;
    private readonly string unitOption;
    private readonly double usual;
    private readonly string unit;

    private TimeNumbers(Table table, Column column, double[] numbers, string givenUnit, string unitOption)
    {
        this.table = table;
        this.column = column;
        this.numbers = numbers;
        this.unitOption = unitOption;
        usual = numbers.Median();
        DropDummies();
        unit = ChooseUnit(givenUnit);
    }

    public static string[] Units { get; } =
    ["auto", "seconds", "hours", "days", "hhmmss", "hhmm", "minutes", "milliseconds", "unix", "gps", "gps-week"];

    /// <summary>
    /// False for the digits of a clock, and for hours, minutes and days, in which nobody keeps GPS time.
    /// </summary>
    public bool CountsSeconds => unit is "seconds" or "milliseconds" or "unix" or "gps" or "gps-week";

    /// <summary>Null where the column holds text.</summary>
    /// <param name="givenUnit">One of <see cref="Units"/>.</param>
    /// <param name="unitOption">The id of the option that gives it, for messages.</param>
    public static TimeNumbers? Of(Table table, Column column, string givenUnit, string unitOption) =>
        NumberReader.Read(table, column, out _) is { } numbers
            ? new(table, column, numbers, givenUnit, unitOption)
            : null;

    /// <summary>The column as text, where its numbers spell a date too. Otherwise null.</summary>
    public Column? AsDatedText()
    {
        if (unit == "days" && DateSpelling.IsDayNumber(usual))
        {
            return AsText(value => Epoch.Text(DateSpelling.FromDayNumber(value), "yyyy-MM-dd HH:mm:ss.fff"));
        }

        // As a count of milliseconds these would be times in the 1970s, or after 2500.
        return usual switch
        {
            >= 1.9e13 and < 2.2e13 => AsText(value => value.ToString(@"0000\-00\-00 00\:00\:00.00")),
            >= 1.9e11 and < 2.2e11 => AsText(value => value.ToString(@"0000\-00\-00 00\:00")),
            _ => null,
        };
    }

    public double[] Seconds() =>
        unit switch
        {
            "hhmm" => FromDigits(Scaled(100)),
            "hhmmss" => FromDigits(numbers),
            "days" => Scaled(Epoch.Day),
            "hours" => Scaled(Epoch.Hour),
            "minutes" => Scaled(60),

            // Their size tells a count of nanoseconds, microseconds or milliseconds since 1970 from one of seconds.
            _ when usual > 1e17 => Scaled(1e-9),
            _ when usual > 1e14 => Scaled(1e-6),
            _ when usual > 1e11 => Scaled(1e-3),
            "milliseconds" => Scaled(1e-3),
            _ => numbers,
        };

    private double[] Scaled(double factor) => Array.ConvertAll(numbers, value => factor * value);

    private TextColumn AsText(Func<double, string> spell) =>
        new(column.Name, Array.ConvertAll(numbers, value => double.IsNaN(value) ? null : spell(value)));

    // A clock is never far below zero, and a receiver without a fix writes 0 for its count of seconds.
    private void DropDummies()
    {
        for (int row = 0; row < numbers.Length; row++)
        {
            double value = numbers[row];
            bool isDummy = usual > 5 * LongCount ? value < LongCount : value <= -999 && usual > 0;
            if (isDummy || column.Nulls.Contains(value))
            {
                numbers[row] = double.NaN;
            }
        }
    }

    private string ChooseUnit(string given)
    {
        var heading = new TimeHeading(column);
        if (given == "auto")
        {
            bool countsWeek =
                heading.IsOfWeek || (heading.IsGps && CountedTimes.WeekColumn(table, heading) is not null);
            return heading.Unit ?? (countsWeek ? "seconds" : Guess(heading));
        }

        if (heading.Unit is { } stated && stated != given && given is not ("unix" or "gps" or "gps-week"))
        {
            table.Warn(
                $"The column {column.Name} of '{table.Name}' says that it is in {stated}. "
                    + $"It is read as {given}, by --{unitOption}."
            );
        }

        return given;
    }

    private string Guess(TimeHeading heading)
    {
        double[] known = [.. numbers.Where(double.IsFinite)];
        if (known.Length == 0)
        {
            return "seconds";
        }

        if (LookLikeDayNumbers(known))
        {
            return heading.IsDate || AreTooFineForSeconds(known) ? "days" : throw Doubt();
        }

        // A count of seconds shows a 60 to 99 in two rows of five. A clock may have a slip or two.
        double[] odd = Array.FindAll(known, value => !ClockDigits.IsUsual(value));
        bool fewOdd = odd.Length <= known.Length / 10;
        bool oneRounded = odd.Length == 1 && known.Length > 2 && ClockDigits.IsReadable(odd[0]);
        if (!fewOdd && !oneRounded)
        {
            return known.Max() > 48 ? "seconds" : throw Doubt();
        }

        double[] clocks = Array.FindAll(known, ClockDigits.IsUsual);
        var (lowest, highest) = clocks.Range();
        bool varied = clocks.DistinctBy(value => (int)value).Skip(19).Any() && highest - lowest > 200;
        return (varied && highest >= 2400) || ArePaddedToSixDigits() ? "hhmmss" : throw Doubt();
    }

    // As seconds of the day they would all fall within a minute, and be finer than a millisecond.
    private bool LookLikeDayNumbers(double[] known)
    {
        var (lowest, highest) = known.Range();
        bool fine = known.Any(value => Math.Abs(value - Math.Round(value, 3)) > 1e-7);
        return usual is > 25_000 and < 55_000 && highest - lowest < 60 && fine;
    }

    // No instrument reads 5,000 times a second, or at microseconds that as days are all whole seconds.
    private static bool AreTooFineForSeconds(double[] known)
    {
        double[] times = [.. known.Distinct().Order()];
        bool hasMicroseconds = times.Any(value => Math.Abs(value - Math.Round(value, 5)) > 1e-7);
        bool onWholeSeconds = times.All(value => Math.Abs(Math.IEEERemainder(value * Epoch.Day, 1)) < 0.05);
        return times.Length >= 5 && (times.Steps().Median() < 2e-4 || (hasMicroseconds && onWholeSeconds));
    }

    // The seconds of a day need only five.
    private bool ArePaddedToSixDigits()
    {
        var timed = Enumerable.Range(0, table.Rows).Where(row => double.IsFinite(numbers[row]));
        string[] wholes = [.. timed.Select(row => column.Text(row).Split('.', ',')[0])];
        return wholes.All(whole => whole.Length == 6) && wholes.Any(whole => whole[0] == '0');
    }

    private InputException Doubt()
    {
        int first = Array.FindIndex(numbers, double.IsFinite);
        string units = string.Join(", ", Units[1..]);
        return new($"{table.Describe(column, first)}, which could be in several units. Give --{unitOption}: {units}.");
    }

    private double[] FromDigits(double[] hhmmss)
    {
        int bad = Array.FindIndex(hhmmss, value => double.IsFinite(value) && !ClockDigits.IsReadable(value));
        if (bad >= 0)
        {
            throw new InputException(
                $"{table.Describe(column, bad)}, which is not a time as {unit}. "
                    + $"Correct it, or choose another --{unitOption}."
            );
        }

        return Array.ConvertAll(hhmmss, ClockDigits.Seconds);
    }
}
