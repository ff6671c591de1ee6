using System.Text.RegularExpressions;
using GeoGis.Core;
using GeoGis.Core.Surveying;
using GeoGis.IO.Files;
using GeoGis.IO.Tables;

namespace GeoGis.IO.TableFormats;

/// <summary>
/// Reads a Geometrics G-858 survey: the table that MagMap exports, or the .stn dump that it is made from.
/// </summary>
internal static partial class G858File
{
    private const string Format = "Geometrics G-858";

    public static Table? Read(TableSource source)
    {
        if (source.Head.Take(20).Any(line => DumpReading().IsMatch(line)) && source.Head[0] is [>= '0' and <= '9', ..])
        {
            return FromDump(source);
        }

        return source.Head.Take(5).Any(line => ExportNames().IsMatch(line)) ? FromExport(source.AsPlainTable()) : null;
    }

    // Geometrics writes the month first and two digits of the year.
    private static string? IsoDate(string text) =>
        DateSpelling.Of(text) is { ShortYear: true, MonthFirst: { } day } ? Epoch.Text(day, "yyyy-MM-dd") : null;

    private static Table FromExport(Table table)
    {
        table = table with { Format = Format };
        if (table.Find("DATE") is not { } column)
        {
            return table;
        }

        string[] cells = [.. Enumerable.Range(0, table.Rows).Select(column.Text)];
        var dates = cells.Distinct().ToDictionary(text => text, IsoDate);
        if (dates.ContainsValue(null))
        {
            return table;
        }

        Column mended = new TextColumn(column.Name, Array.ConvertAll(cells, text => dates[text]));
        return table with { Columns = [.. table.Columns.Select(each => each == column ? mended : each)] };
    }

    // A dump has the last record first. A record that starts with 0 is a reading, and one with 3 a mark.
    private static Table FromDump(TableSource source)
    {
        var builder = new TableBuilder(source, Format);
        Array.ForEach(["x", "y", "reading_1", "reading_2", "time", "date", "line", "mark"], name =>
            builder.AddColumn(name)
        );
        List<(int Number, string[] Cells)> stretch = [];
        Dictionary<string, string> dates = [];
        Mark? later = null;
        void AddStretch(Mark? earlier)
        {
            foreach (var (index, (number, cells)) in stretch.Index())
            {
                var (x, y) = Between(earlier, later, 1 - (index + 0.5) / stretch.Count);
                dates.TryAdd(cells[4], IsoDate(cells[4]) ?? cells[4]);
                builder.AddRow(
                    number,
                    x,
                    y,
                    cells[1],
                    cells[2],
                    cells[3],
                    dates[cells[4]],
                    earlier?.Line,
                    earlier?.Name
                );
            }

            stretch.Clear();
        }

        foreach (var (number, line) in source.Lines())
        {
            string[] cells = line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
            if (cells is ["0", ..])
            {
                if (cells.Length < 5)
                {
                    throw Damaged(source, number);
                }

                stretch.Add((number, cells));
            }
            else if (cells is ["3", ..])
            {
                var mark = Mark.Of(cells) ?? throw Damaged(source, number);
                AddStretch(mark);
                later = mark;
            }
            else if (line.Contains("$G", StringComparison.Ordinal))
            {
                throw new InputException(
                    $"'{source.Name}' is a G-858 dump with GPS sentences, which cannot be read. Export it from MagMap."
                );
            }
        }

        AddStretch(null);
        var table = builder.Build();
        bool HasCells(Column column) => Enumerable.Range(0, table.Rows).Any(row => column.Text(row) != "");
        return table with { Columns = [.. table.Columns.Where(HasCells)] };
    }

    // The operator walks at an even pace from mark to mark.
    private static (string? X, string? Y) Between(Mark? from, Mark? to, double share)
    {
        if (from is null || to is null || from.Line != to.Line)
        {
            return (null, null);
        }

        string Along(double start, double end) => double.Lerp(start, end, share).ToString("0.########");
        return (Along(from.X, to.X), Along(from.Y, to.Y));
    }

    private static InputException Damaged(TableSource source, int number) =>
        new($"Row {number} of '{source.Name}' is not a whole G-858 record. Mend or delete the row.");

    [GeneratedRegex(@"^0(\s+[0-9.]+){2}\s+[0-9]{2}:[0-9]{2}:[0-9.]+\s+[0-9]{2}/[0-9]{2}/[0-9]{2}\s+[0-9]+$")]
    private static partial Regex DumpReading();

    [GeneratedRegex(@"\b(TOP|BOTTOM|LEFT|RIGHT)_RDG\b|\bREADING(_[12])?\b.*\bDATE\b.*\bMARK\b")]
    private static partial Regex ExportNames();

    private sealed record Mark(double X, double Y, string Line, string Name)
    {
        /// <param name="cells">3, x, y, time, date, a count of readings, the line, the mark and its kind.</param>
        public static Mark? Of(string[] cells) =>
            cells.Length >= 8 && NumberText.Parse(cells[1]) is { } x && NumberText.Parse(cells[2]) is { } y
                ? new(x, y, cells[6], cells[7])
                : null;
    }
}
