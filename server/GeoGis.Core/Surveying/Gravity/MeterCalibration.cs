namespace GeoGis.Core.Surveying.Gravity;

/// <summary>A stretch of a meter's counter.</summary>
/// <param name="Value">The mGal at its start.</param>
/// <param name="Factor">The mGal for each unit of the counter.</param>
internal readonly record struct CalibrationInterval(double From, double To, double Value, double Factor)
{
    public double Milligals(double counter) => Value + Factor * (counter - From);
}

/// <summary>Turns the counter readings of a LaCoste &amp; Romberg meter into mGal, as its maker prescribes.</summary>
/// <param name="intervals">Ascending and end to end. One at least.</param>
internal sealed class MeterCalibration(IReadOnlyList<CalibrationInterval> intervals)
{
    public double Lowest => intervals[0].From;

    public double Highest => intervals[^1].To;

    /// <summary>NaN outside the table.</summary>
    public double Milligals(double counter) =>
        counter >= Lowest && counter <= Highest
            ? intervals.Last(interval => interval.From <= counter).Milligals(counter)
            : double.NaN;
}
