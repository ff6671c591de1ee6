using GeoGis.IO.Measures;

namespace GeoGis.IO.Tables;

/// <summary>Applies the rule of <see cref="MissingValues"/> to a column.</summary>
internal static class ColumnGaps
{
    private static readonly double[] UsualMarkers = [-999, -999.25, -999.9, -999.99, -9999, -9999.9, -9999.99, 9999];

    /// <summary>A column of measurements, with NaN and a warning for each undeclared dummy.</summary>
    public static double[] Measurements(this Table table, Column column, Sampling sampling = Sampling.Readings)
    {
        double[] values = table.Numbers(column);
        var extremes = Extremes(values);
        for (int kind = 0; kind < MissingValues.MostKinds; kind++)
        {
            int end = Array.FindIndex(extremes, extreme => MissingValues.IsDummy(extreme, sampling));
            if (end < 0)
            {
                break;
            }

            double dummy = extremes[end].Value;
            string cause = dummy == 0 ? ", as when a sensor loses its signal" : "";
            table.Warn(
                $"{Describe(table, column, values, dummy)}, far from its other values{cause}. It counts as missing."
            );
            Blank(values, dummy);
            extremes = Extremes(values);
        }

        if (sampling == Sampling.Readings && extremes is [var lowest, var highest])
        {
            var doubtful = extremes.Where(MissingValues.IsDoubtful).Select(extreme => extreme.Value);
            var amid = UsualMarkers.Where(marker => marker >= lowest.Value && marker <= highest.Value);
            foreach (double value in doubtful.Union(amid.Where(marker => IsHeaped(values, marker))))
            {
                table.Warn(
                    $"{Describe(table, column, values, value)}, which is used as it stands. "
                        + "If it marks a missing value, write * in its place."
                );
            }
        }

        return values;
    }

    /// <summary>Whether any cell holds more than nothing, zero or a marker. It stops at the first that does.</summary>
    public static bool IsFilled(this Table table, Column column)
    {
        string previous = "";
        for (int row = 0; row < table.Rows; row++)
        {
            string text = column.Text(row);
            if (text != previous && !IsFiller(column, text))
            {
                return true;
            }

            previous = text;
        }

        return false;
    }

    public static void Blank(double[] values, double dummy)
    {
        for (int row = 0; row < values.Length; row++)
        {
            if (values[row] == dummy)
            {
                values[row] = double.NaN;
            }
        }
    }

    private static bool IsFiller(Column column, string text)
    {
        var spelling = NumberSpelling.Of(text);
        if ((spelling.WithPoint ?? spelling.WithComma) is not { } value)
        {
            return NumberSpelling.IsMissing(text);
        }

        return value == 0 || column.Nulls.Contains(value) || (value < 0 && MissingValues.IsMarker(value));
    }

    private static string Describe(Table table, Column column, double[] values, double value)
    {
        int[] rows = [.. Enumerable.Range(0, values.Length).Where(row => values[row] == value)];
        return $"{table.Describe(rows)} have {value} in the column {column.Name}";
    }

    // A marker within the range of strong anomalies shows only by being commoner than all values near it together.
    private static bool IsHeaped(double[] values, double marker)
    {
        int exact = 0;
        int near = 0;
        foreach (double value in values)
        {
            exact += value == marker ? 1 : 0;
            near += Math.Abs(value - marker) < Math.Abs(marker) / 20 ? 1 : 0;
        }

        return exact > 2 && 2 * exact > near;
    }

    /// <summary>The lowest and the highest, or nothing where there are no values.</summary>
    private static Extreme[] Extremes(double[] values)
    {
        var whole = Without(values, double.NaN);
        return whole.Others == 0 ? [] : [Without(values, whole.OthersLowest), Without(values, whole.OthersHighest)];
    }

    private static Extreme Without(double[] values, double extreme)
    {
        double lowest = double.PositiveInfinity;
        double highest = double.NegativeInfinity;
        long count = 0;
        long others = 0;
        foreach (double value in values)
        {
            if (value == extreme)
            {
                count++;
            }
            else if (!double.IsNaN(value))
            {
                others++;
                lowest = double.MinNative(lowest, value);
                highest = double.MaxNative(highest, value);
            }
        }

        return new(extreme, count, others, lowest, highest);
    }
}
