using GeoGis.Core.Surveying;
using GeoGis.IO.Tables;

namespace GeoGis.Operations.Surveying;

/// <summary>
/// The last net for a slip of the pen: a few readings with a wide gap between them and all the rest. They are kept.
/// A real anomaly rises through the values between, and leaves no such gap.
/// </summary>
internal static class FarReadings
{
    // In metres, mGal or nT. A distant base or a steel fence explains less.
    private const double SmallestGap = 50;

    public static void Question(Table table, Column column, double[] values)
    {
        double[] sample = [.. Positions.Thinned(values).Where(double.IsFinite).Order()];
        if (sample.Length < 4)
        {
            return;
        }

        int few = Math.Max(sample.Length / 50, 1);
        double spreads = sample.Length < 10 ? 30 : 10;
        double low = sample[few];
        double high = sample[^(few + 1)];
        double reach = Math.Max(spreads * (high - low), SmallestGap);
        bool IsOutside(double value) => value < low - reach || value > high + reach;
        if (!Array.Exists(values, IsOutside))
        {
            return;
        }

        var (lowest, highest) = Array.FindAll(values, value => !IsOutside(value)).Range();
        double gap = Math.Max(spreads * (highest - lowest), SmallestGap);
        int[] rows =
        [
            .. Enumerable.Range(0, table.Rows).Where(row => values[row] < lowest - gap || values[row] > highest + gap),
        ];
        if (rows.Length > 0)
        {
            double first = values[rows[0]];
            string cause = Cause(first / sample[sample.Length / 2]);
            table.Warn(
                $"{table.Describe(rows)} lie far from the rest in the column {column.Name}: {first:G9}, against "
                    + $"{lowest:G9} to {highest:G9}. Look for {cause}, and correct the cell or write * in it."
            );
        }
    }

    private static string Cause(double ratio)
    {
        bool IsNear(double factor) => Math.Abs(ratio / factor - 1) < 0.1;

        if (ratio == 0)
        {
            return "a zero that stands for no reading";
        }

        if (IsNear(-1))
        {
            return "a wrong sign";
        }

        if (IsNear(0.3048) || IsNear(1 / 0.3048))
        {
            return "feet among metres, or metres among feet";
        }

        double power = Math.Round(Math.Log10(ratio));
        bool isShifted = power != 0 && IsNear(Math.Pow(10, power));
        return isShifted ? "a slipped decimal point or another unit" : "a mistyped digit, a spike or a dummy";
    }
}
