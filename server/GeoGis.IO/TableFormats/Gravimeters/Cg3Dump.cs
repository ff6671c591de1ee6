using System.Globalization;
using System.Text.RegularExpressions;
using GeoGis.Core;
using GeoGis.IO.Files;
using GeoGis.IO.Tables;

namespace GeoGis.IO.TableFormats.Gravimeters;

/// <summary>Reads the printout of a Scintrex CG-3 or CG-3M, which has a header for each day and line.</summary>
internal sealed partial class Cg3Dump
{
    private static readonly string[] Names = "station grav sd tilt_x tilt_y temp etc dur rej time".Split(' ');

    private readonly TableSource source;
    private readonly TableBuilder builder;

    // What the headers have said so far.
    private string? line;
    private RunningDate? date;
    private double? utcOffset;
    private double? longitude;
    private double? latitude;

    private Cg3Dump(TableSource source)
    {
        this.source = source;
        builder = new(source, "Scintrex CG-3");
        string[] settings =
        [
            "line",
            "date",
            GravimeterDump.UtcOffsetName,
            GravimeterDump.LongitudeName,
            GravimeterDump.LatitudeName,
        ];
        foreach (string name in Names.Concat(settings))
        {
            builder.AddColumn(name);
        }
    }

    public static Table? Read(TableSource source) =>
        source.Head.Any(Signature().IsMatch) ? new Cg3Dump(source).Build() : null;

    private Table Build()
    {
        foreach (var (number, text) in source.Lines())
        {
            if (Reading().IsMatch(text))
            {
                AddReading(number, text);
            }
            else
            {
                ReadSettings(number, text);
            }
        }

        var table = builder.Build();
        return table.With(GravimeterDump.AppliedWhereWritten(table, "etc"));
    }

    private void AddReading(int number, string text)
    {
        // A star after the reading marks the tilt correction.
        string[] cells = text.Split([' ', '\t', '*'], StringSplitOptions.RemoveEmptyEntries);
        if (cells.Length != Names.Length)
        {
            throw new InputException(
                $"Row {number} of '{source.Name}' has {cells.Length} cells, but a CG-3 writes {Names.Length}: "
                    + $"'{Table.Shortened(text.Trim())}'. Mend or delete the row."
            );
        }

        cells[0] = cells[0].TrimEnd('.');
        builder.AddRow(number, [.. cells, line, date?.Next(cells[^1]), $"{utcOffset}", $"{longitude}", $"{latitude}"]);
    }

    private void ReadSettings(int number, string text)
    {
        // The header's other date is that of the drift correction.
        if (LineAndDate().Match(text) is { Success: true } start)
        {
            line = start.Groups["line"].Value.TrimEnd('.');
            date = new(Day(number, start.Groups["date"].Value));
        }

        if (Setting().Match(text) is not { Success: true } setting)
        {
            return;
        }

        // The meter counts longitude and hours towards the west.
        double? value = NumberText.Parse(setting.Groups["value"].Value);
        if (setting.Groups["latitude"].Success)
        {
            latitude = value;
        }
        else if (setting.Groups["longitude"].Success)
        {
            longitude = 0 - value;
        }
        else
        {
            utcOffset = 0 - value;
        }
    }

    private DateTime Day(int number, string text)
    {
        if (!DateTime.TryParseExact(text, "yy/M/d", CultureInfo.InvariantCulture, DateTimeStyles.None, out var day))
        {
            throw new InputException(
                $"Row {number} of '{source.Name}' has the date '{Table.Shortened(text)}'. A CG-3 writes it year first, "
                    + "like 04/06/29."
            );
        }

        return day;
    }

    [GeneratedRegex(@"^SCINTREX\s.*AUTOGRAV\s*/")]
    private static partial Regex Signature();

    [GeneratedRegex(@"^\s*-?[0-9]")]
    private static partial Regex Reading();

    [GeneratedRegex(@"^\s*Line:\s*(?<line>\S+)\s.*Date:\s*(?<date>\S+)", RegexOptions.NonBacktracking)]
    private static partial Regex LineAndDate();

    [GeneratedRegex(
        @"(Deg\.\s?((?<latitude>Lat)|(?<longitude>Long))[a-z]*\.?|GMT Difference):\s*(?<value>[-+0-9.]+)",
        RegexOptions.NonBacktracking
    )]
    private static partial Regex Setting();
}
