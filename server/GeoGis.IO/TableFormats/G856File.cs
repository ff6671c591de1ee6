using System.Text.RegularExpressions;
using GeoGis.Core;
using GeoGis.IO.Files;
using GeoGis.IO.Tables;

namespace GeoGis.IO.TableFormats;

/// <summary>
/// Reads the dump of a Geometrics G-856: a star in automatic mode, the line, the day of the year, the time, the station
/// and the field in tenths of a nT. A question mark before the field marks a poor signal.
/// </summary>
internal static partial class G856File
{
    public static Table? Read(TableSource source)
    {
        var head = source.Head.Where(line => line != "").Take(20).Select(line => Row().Match(line)).ToList();
        var first = head.Find(row => row.Success);
        if (first is null || 2 * head.Count(row => row.Success) <= head.Count || HasNames(source))
        {
            return null;
        }

        // Without the star, only a field in tenths tells it from any other five numbers.
        bool starred = first.Groups["star"].Success;
        if (!starred && NumberText.Known(first.Groups["field"].Value) < 200_000)
        {
            return null;
        }

        var builder = new TableBuilder(source, "Geometrics G-856");
        string[] names = ["mode", "line", "doy", "time", "station", "field", "field_valid"];
        int skipped = starred ? 0 : 1;
        Array.ForEach(names[skipped..], name => builder.AddColumn(name, name == "field" ? "nT" : null));
        foreach (var (number, line) in source.Lines())
        {
            var row = Row().Match(line);
            if (row.Success)
            {
                builder.AddRow(number, Cells(row)[skipped..]);
            }
            else if (line.Any(char.IsAsciiDigit) && line.TrimStart()[0] is not ('#' or '/'))
            {
                throw new InputException(
                    $"Row {number} of '{source.Name}' is not a G-856 reading: '{Table.Shortened(line.Trim())}'. "
                        + "Mend or delete the row."
                );
            }
        }

        return builder.Build();
    }

    private static bool HasNames(TableSource source) =>
        source.Head.Take(20).Any(line => line.Contains("time", StringComparison.OrdinalIgnoreCase));

    private static string[] Cells(Match row)
    {
        string Cell(string name) => row.Groups[name].Value;

        // The instrument measures 20,000 to 90,000 nT, so six digits are tenths. Some programs put the point in.
        string field = Cell("field");
        bool inTenths = field.Length == 6 && !field.Contains('.', StringComparison.Ordinal);
        return
        [
            row.Groups["star"].Success ? "auto" : "",
            Cell("line"),
            Cell("day"),
            ClockDigits.WithColons(Cell("time")),
            Cell("station"),
            inTenths ? field.Insert(5, ".") : field,
            row.Groups["poor"].Success ? "0" : "1",
        ];
    }

    [GeneratedRegex(
        @"^\s*(?<star>\*\s*)?(?<line>[0-9]{1,3})\s+(?<day>[0-9]{1,3})\s+(?<time>[0-9]{1,6})\s+(?<station>[0-9]{1,5})"
            + @"(\s*(?<poor>\?)\s*|\s+)(?<field>[0-9]{1,6}(\.[0-9]{1,2})?)\s*$",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Row();
}
