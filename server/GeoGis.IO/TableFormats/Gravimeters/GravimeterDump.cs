using GeoGis.IO.Tables;

namespace GeoGis.IO.TableFormats.Gravimeters;

/// <summary>
/// What a gravimeter says of each reading beyond its value. The readers spread a header's settings over its rows as
/// columns, so these survive a spreadsheet and a join.
/// </summary>
/// <param name="Tide">The meter's own tide correction.</param>
/// <param name="TideApplied">Whether the corrected reading includes it. Null where the file leaves that open.</param>
/// <param name="UtcOffsets">Hours that the clock is ahead of UTC. NaN where the file does not say.</param>
internal sealed record GravimeterDump(Column Tide, bool?[] TideApplied, double[] UtcOffsets)
{
    public const string TideAppliedName = "meter_tide_applied";
    public const string UtcOffsetName = "meter_utc_offset";

    // The one position that a CG-3 or CG-5 keeps for a whole survey, in degrees.
    public const string LongitudeName = "meter_longitude";
    public const string LatitudeName = "meter_latitude";

    /// <summary>Null for any other table.</summary>
    public static GravimeterDump? Of(Table table)
    {
        var rows = Enumerable.Range(0, table.Rows);
        if (table.Find("TideCorr") is { } cg6Tide && table.Find("Corrections") is { } marks)
        {
            // Five digits, for drift, temperature, a spare, tide and tilt. A spreadsheet drops leading zeros.
            // The CG-6's clock is always UTC.
            return new(cg6Tide, [.. rows.Select(row => marks.Text(row) is [.., '1', _])], new double[table.Rows]);
        }

        if (table.Find("TIDE", "TidalCorr", "ETC") is not { } tide || table.Find(TideAppliedName) is not { } applied)
        {
            return null;
        }

        double[] offsets = table.Find(UtcOffsetName) is { } offset
            ? table.Numbers(offset)
            : [.. rows.Select(_ => double.NaN)];
        return new(tide, [.. rows.Select(row => Switch(applied.Text(row)))], offsets);
    }

    /// <summary>Reads a setting that is on or off. Null for any other word.</summary>
    public static bool? Switch(string? word) =>
        word?.ToUpperInvariant() switch
        {
            "YES" or "ENABLED" or "ON" or "TRUE" => true,
            "NO" or "DISABLED" or "OFF" or "FALSE" => false,
            _ => null,
        };

    /// <summary>The cell of <see cref="TideAppliedName"/>.</summary>
    public static string? Word(bool? applied) =>
        applied switch
        {
            true => "yes",
            false => "no",
            null => null,
        };

    /// <summary>The column <see cref="TideAppliedName"/>, for a meter whose tide is 0 unless it is added.</summary>
    public static TextColumn AppliedWhereWritten(Table table, string tideName)
    {
        var tide = table.Column(tideName, "tide");
        var date = table.Column("date", "date-column");

        // The tide passes through zero, but not for a whole day.
        var rows = Enumerable.Range(0, table.Rows);
        var days = rows.GroupBy(date.Text).ToDictionary(day => day.Key, day => HasTide(tide, day));
        return new(TideAppliedName, [.. rows.Select(row => Word(days[date.Text(row)]))]);
    }

    /// <summary>Whether any of these rows has a tide. A meter that adds none may write zeros.</summary>
    public static bool HasTide(Column tide, IEnumerable<int> rows) =>
        rows.Any(row => tide.Text(row).AsSpan().ContainsAnyInRange('1', '9'));
}
