using System.Text.RegularExpressions;
using GeoGis.IO.Files;
using GeoGis.IO.Tables;

namespace GeoGis.IO.TableFormats.Gravimeters;

/// <summary>Reads the single-mode file of a ZLS Burris meter. Its gravity is in mGal, and includes its tide.</summary>
internal static partial class BurrisDump
{
    private const string Operator = "operator";

    private static readonly string[] Names =
    [
        "station",
        Operator,
        "meter",
        "date",
        "time",
        "gravity",
        "dial",
        "feedback",
        "tide",
        "level_correction",
        "temperature_correction",
        "beam_error",
        "instrument_height",
        "elevation",
        "latitude",
        "longitude",
    ];

    public static Table? Read(TableSource source)
    {
        if (!source.Head.Take(20).Any(Reading().IsMatch))
        {
            return null;
        }

        var table = source.AsPlainTable();
        var named = WithBurrisNames(table);
        if (named?.Find("date") is null || !Holds(named, "tide", 1) || !Holds(named, "latitude", 90))
        {
            return null;
        }

        return named.With(GravimeterDump.AppliedWhereWritten(named, "tide")) with
        {
            Format = "ZLS Burris",
        };
    }

    // Another file of the same width would hardly have numbers of this size in these places.
    private static bool Holds(Table table, string name, double largest)
    {
        string cell = table.Find(name)?.Text(table.Rows / 2) ?? "";
        return NumberText.Parse(cell.Replace(',', '.')) is { } number && Math.Abs(number) <= largest;
    }

    private static Table? WithBurrisNames(Table table)
    {
        string[] withoutOperator = [.. Names.Where(name => name != Operator)];
        if (table.LacksNames())
        {
            string[] fitting = table.HasWidth(Names.Length) ? Names : withoutOperator;
            return table.HasWidth(fitting.Length) ? table.WithNames(fitting) : null;
        }

        // The maker's programs can write a row of names, which differ from one to the next.
        bool Says(int index, string word) =>
            table.Columns[index].Name.Contains(word, StringComparison.OrdinalIgnoreCase);
        if (table.Columns.Count != Names.Length || !Says(6, "dial") || !Says(7, "feedback") || !Says(8, "tide"))
        {
            return null;
        }

        var columns = table.Columns.Zip(Names, (column, name) =>
            column with
            {
                Name = name,
                StatedUnit = column.Unit?.Symbol,
            }
        );
        return table with { Columns = [.. columns] };
    }

    // Two or three names, a date, a time, and eleven numbers or more.
    [GeneratedRegex(
        @"^([^\s,;]*[\s,;]+){2,3}""?[0-9]{1,4}[-/.][0-9]{1,2}[-/.][0-9]{1,4}[\s,;""]+[0-9]{1,2}:[0-9]{2}(:[0-9.]+)?"
            + @"([\s,;""]+[-+0-9.Ee]+){11}",
        RegexOptions.NonBacktracking | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Reading();
}
