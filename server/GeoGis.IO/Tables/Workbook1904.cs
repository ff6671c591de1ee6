using System.IO.Compression;
using System.Text.RegularExpressions;
using System.Xml;
using GeoGis.Core;
using GeoGis.Core.Execution;
using GeoGis.Core.Surveying;
using GeoGis.IO.Files;

namespace GeoGis.IO.Tables;

/// <summary>Mends the dates of an .xlsx workbook that counts its days from 1904. GDAL counts them from 1900.</summary>
internal static partial class Workbook1904
{
    private const int DaysApart = 1462;

    private static readonly XmlReaderSettings Limits = new() { MaxCharactersInDocument = 1L << 31, CloseInput = true };

    /// <summary>The table of any other file comes back as it is.</summary>
    public static Table Mend(Table table, string path)
    {
        if (Path.GetExtension(path).ToLowerInvariant() is not (".xlsx" or ".xlsm"))
        {
            return table;
        }

        try
        {
            using var file = UserFile.Open(path);
            using var book = new ZipArchive(file, ZipArchiveMode.Read);
            if (!CountsFrom1904(book))
            {
                return table;
            }

            var typed = TypedDates(book);
            return table with { Columns = [.. table.Columns.Select(column => Mended(table, column, typed))] };
        }
        catch (Exception error) when (error is IOException or InvalidDataException or XmlException)
        {
            throw new InputException($"'{table.Name}' is damaged. Open it in a spreadsheet and save it again.", error);
        }
    }

    private static bool CountsFrom1904(ZipArchive book)
    {
        if (book.GetEntry("xl/workbook.xml") is not { } entry)
        {
            return false;
        }

        using var xml = XmlReader.Create(entry.Open(), Limits);
        while (xml.Read())
        {
            if (xml.LocalName == "workbookPr" && xml.GetAttribute("date1904") is "1" or "true")
            {
                return true;
            }
        }

        return false;
    }

    // Dates that were typed as text are right as they stand, but GDAL gives them in the same form as the others.
    private static HashSet<string> TypedDates(ZipArchive book)
    {
        HashSet<string> typed = [];
        foreach (var entry in book.Entries.Where(entry => HoldsCells().IsMatch(entry.FullName)))
        {
            using var xml = XmlReader.Create(entry.Open(), Limits);
            while (xml.Read())
            {
                Work.ThrowIfCancelled();
                if (xml.NodeType == XmlNodeType.Text && GdalDate().IsMatch(xml.Value))
                {
                    typed.Add(xml.Value.Trim());
                }
            }
        }

        return typed;
    }

    private static Column Mended(Table table, Column column, HashSet<string> typed)
    {
        bool namedDate = new TimeHeading(column).IsDate;
        string[] cells = [.. Enumerable.Range(0, table.Rows).Select(column.Text)];
        string[] mended = Array.ConvertAll(cells, cell => typed.Contains(cell) ? cell : Later(cell, namedDate));
        return mended.SequenceEqual(cells)
            ? column
            : new TextColumn(column.Name, mended) { StatedUnit = column.StatedUnit };
    }

    private static string Later(string cell, bool namedDate)
    {
        if (GdalDate().IsMatch(cell) && DateSpelling.Of(cell[..10]).DayFirst is { } day)
        {
            return Epoch.Text(day + DaysApart * Epoch.Day, "yyyy/MM/dd") + cell[10..];
        }

        // A date that has lost its format is a bare count of days.
        return namedDate && NumberText.Parse(cell) is { } number && DateSpelling.IsDayNumber(number)
            ? $"{number + DaysApart}"
            : cell;
    }

    // A time without a date lies in 1899, and stays there.
    [GeneratedRegex("^(19|20)[0-9]{2}/[0-9]{2}/[0-9]{2}( |$)")]
    private static partial Regex GdalDate();

    [GeneratedRegex(@"^xl/(sharedStrings|worksheets/[^/]+)\.xml$")]
    private static partial Regex HoldsCells();
}
