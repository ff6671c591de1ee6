using System.Text.RegularExpressions;
using GeoGis.IO.Tables;

namespace GeoGis.IO.TableFormats;

/// <summary>Reads the CSV file of a Geometrics MagArrow, whose clock is its receiver's UTC.</summary>
internal static partial class MagArrowFile
{
    public static Table? Read(TableSource source)
    {
        if (!source.Head.Take(5).Any(line => Names().IsMatch(line)))
        {
            return null;
        }

        QuoteSentences(source.Text);
        var table = source.AsPlainTable();
        var time = table.Find("Time");
        Column Zoned(Column column) => column == time ? column with { StatedUnit = "UTC" } : column;
        return table with { Format = "Geometrics MagArrow", Columns = [.. table.Columns.Select(Zoned)] };
    }

    // Some exports put the receiver's sentences, which hold commas, between apostrophes.
    private static void QuoteSentences(Span<byte> text)
    {
        for (int start = text.IndexOf(",'$"u8); start >= 0; start = text.IndexOf(",'$"u8))
        {
            text = text[(start + 1)..];
            int end = 1 + text[1..].IndexOfAny((byte)'\'', (byte)'\n');
            if (end > 0 && text[end] == '\'')
            {
                text[0] = (byte)'"';
                text[end] = (byte)'"';
            }
        }
    }

    [GeneratedRegex(@"^\W*Counter\W+Date\W+Time\W+Latitude\W+Longitude\W+Mag", RegexOptions.IgnoreCase)]
    private static partial Regex Names();
}
