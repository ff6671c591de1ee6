using System.Text.RegularExpressions;
using GeoGis.IO.Files;
using GeoGis.IO.Tables;

namespace GeoGis.IO.TableFormats;

/// <summary>
/// Reads a table whose days stand only in lines such as "# Survey date: 2024-03-20", one above each block.
/// </summary>
internal static partial class HeaderDates
{
    /// <summary>The column for a single line that only says "Date", which may be the day of the export.</summary>
    public const string UnsureName = "header_date";

    public static Table? Read(TableSource source)
    {
        if (!source.Head.Any(line => DateLine(line) is not null))
        {
            return null;
        }

        var table = source.AsPlainTable();
        if (table.Columns.Any(column => NamesDate().IsMatch(column.Name) || TellsDate(column, table)))
        {
            return table;
        }

        List<(int Number, string Date, bool IsSure)> headers = [];
        foreach (var (number, text) in source.Lines())
        {
            if (DateLine(text) is var (date, isSure))
            {
                headers.Add((number, date, isSure));
            }
        }

        var dates = new string?[table.Rows];
        int above = -1;
        for (int row = 0; row < table.Rows; row++)
        {
            while (above + 1 < headers.Count && headers[above + 1].Number < table.RowNumber(row))
            {
                above++;
            }

            dates[row] = above < 0 ? null : headers[above].Date;
        }

        bool sure = headers.Exists(header => header.IsSure) || dates.Distinct().Skip(1).Any();
        var column = new TextColumn(sure ? "date" : UnsureName, dates);
        return above < 0 ? table : table.With(column);
    }

    /// <summary>
    /// Whether a cell of times tells its day too: a date before the time, or a count since 1970 or 1980.
    /// </summary>
    public static bool TellsDate(string time) =>
        ClockSpelling.Of(time) is { Date.Length: > 0 } || NumberText.Parse(time) > TimeNumbers.LongCount;

    private static bool TellsDate(Column column, Table table) =>
        NamesTime().IsMatch(column.Name) && TellsDate(column.Text(table.Rows / 2));

    private static (string Date, bool IsSure)? DateLine(string line)
    {
        var match = line.Length < 200 ? Labelled().Match(line) : Match.Empty;
        string text = match.Groups["date"].Value;
        string date = ClockSpelling.Of(text)?.Date ?? text;
        bool isDate = match.Success && date.Length >= 6 && DateSpelling.Of(date).Meanings.Any();
        return isDate ? (date, match.Groups["sure"].Success) : null;
    }

    [GeneratedRegex(
        @"^[\s/#%""]*((?<sure>survey|flight|acquisition)[ _]?)?date(?<sure> of survey| flown)?"
            + @"\s*[:=\s]\s*(?<date>\w.*?)[\s,;""]*$",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Labelled();

    [GeneratedRegex("date|^year$|week", RegexOptions.IgnoreCase)]
    private static partial Regex NamesDate();

    [GeneratedRegex("time|utc|gmt|sec", RegexOptions.IgnoreCase)]
    private static partial Regex NamesTime();
}
