using System.Text.RegularExpressions;
using GeoGis.Core;
using GeoGis.IO.Tables;

namespace GeoGis.IO.TableFormats.Gravimeters;

/// <summary>
/// Reads what a CG-6's tablet logs for Tsoft: a row for each second, with the columns listed one to a line and the
/// station named above each occupation.
/// </summary>
internal static partial class TsoftDump
{
    private const string Station = "Station";
    private const string Line = "Line";
    private const string TidalCorrection = "Tidal Correction";

    public static Table? Read(TableSource source)
    {
        string[] names = ListedNames(source.Head);
        if (names.Length == 0 || !source.Head.Any(Title().IsMatch))
        {
            return null;
        }

        var table = source.AsPlainTable();
        if (!table.HasWidth(names.Length))
        {
            throw new InputException(
                $"The header of '{source.Name}' lists {names.Length} columns, but row {table.RowNumber(0)} has "
                    + $"{table.Columns.Count}. Copy the file from the meter again."
            );
        }

        table = table.WithNames(names);
        var blocks = HeaderBlock.Find(source, table, Title(), Station, Line, TidalCorrection);
        Column[] added =
        [
            HeaderBlock.Spread(blocks, "station", block => block.Text(Station)),
            HeaderBlock.Spread(blocks, "line", block => block.Text(Line)),
            .. DatesAndTimes(table),
            HeaderBlock.Spread(blocks, GravimeterDump.TideAppliedName, block =>
                GravimeterDump.Word(GravimeterDump.Switch(block.Text(TidalCorrection)))
            ),
        ];
        return table.With(added) with { Format = "Scintrex CG-6 Tsoft" };
    }

    private static string[] ListedNames(IEnumerable<string> head) =>
        [
            .. head.SkipWhile(line => !line.Contains("Column Headers:", StringComparison.OrdinalIgnoreCase))
                .Skip(1)
                .TakeWhile(line => line.StartsWith('/'))
                .Select(line => line.Trim('/', ' ', '\t'))
                .TakeWhile(name => name != ""),
        ];

    private static Column[] DatesAndTimes(Table table)
    {
        string[] names = ["Year", "Month", "DayOfMonth", "Hour", "Minute", "Second", "MilliSec"];
        Column[] parts = [.. names.Select(name => table.Find(name)).OfType<Column>()];
        if (parts.Length < names.Length)
        {
            return [];
        }

        string Part(int index, int row, int digits = 2) => parts[index].Text(row).PadLeft(digits, '0');
        var rows = Enumerable.Range(0, table.Rows);
        return
        [
            new TextColumn("date", [.. rows.Select(row => $"{Part(0, row)}-{Part(1, row)}-{Part(2, row)}")]),
            new TextColumn(
                "time",
                [.. rows.Select(row => $"{Part(3, row)}:{Part(4, row)}:{Part(5, row)}.{Part(6, row, 3)}")]
            ),
        ];
    }

    [GeneratedRegex(@"^\s*/\s*CG-?6 Gravity Survey", RegexOptions.IgnoreCase)]
    private static partial Regex Title();
}
