using System.Text.RegularExpressions;
using GeoGis.IO.Tables;

namespace GeoGis.IO.TableFormats;

/// <summary>What a Scintrex CG-5 or CG-6 dump says beyond its columns.</summary>
/// <param name="Tide">The meter's own tide correction, in mGal.</param>
/// <param name="TideApplied">For each row, whether the corrected reading includes it.</param>
/// <param name="UtcOffset">Hours that the meter's clock is ahead of UTC.</param>
/// <param name="Place">Degrees. The CG-5 keeps one position for a whole survey.</param>
internal sealed partial record ScintrexDump(
    string Model,
    Column Tide,
    bool[] TideApplied,
    double UtcOffset,
    (double Longitude, double Latitude)? Place
)
{
    /// <summary>Null for any other table.</summary>
    public static ScintrexDump? Of(Table table)
    {
        // The CG-6 marks each row with five digits, for drift, temperature, a spare, tide and tilt. A spreadsheet drops leading zeros.
        if (table.Find("TideCorr") is { } tide && table.Find("Corrections") is { } marks)
        {
            return new(
                "CG-6",
                tide,
                [.. Enumerable.Range(0, table.Rows).Select(row => marks.Text(row) is [.., '1', _])],
                0,
                null
            );
        }

        string? Setting(string name) =>
            table
                .Notes.Select(note => Entry().Match(note))
                .LastOrDefault(entry => entry.Groups[1].Value.Equals(name, StringComparison.OrdinalIgnoreCase))
                ?.Groups[2]
                .Value.Trim();
        double? Signed(string name) =>
            Setting(name) is { } text && NumberSpelling.Of(text.TrimEnd('N', 'S', 'E', 'W')) is var number
                ? (text.EndsWith('S') || text.EndsWith('W') ? -1 : 1) * (number.WithPoint ?? number.WithComma)
                : null;

        // Its GMT DIFF. is what must be added to the clock to give UTC.
        return Setting("Tide Correction") is { } applied && table.Find("TIDE") is { } own
            ? new(
                "CG-5",
                own,
                [.. Enumerable.Repeat(applied.Equals("YES", StringComparison.OrdinalIgnoreCase), table.Rows)],
                0 - (Signed("GMT DIFF.") ?? 0),
                (Signed("LONG"), Signed("LAT")) is ({ } longitude, >= -90 and <= 90 and double latitude)
                    ? (longitude, latitude)
                    : null
            )
            : null;
    }

    [GeneratedRegex(@"^/\s*([^:]+):(.*)$")]
    private static partial Regex Entry();
}
