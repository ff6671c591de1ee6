using GeoGis.Core;
using GeoGis.Core.Surveying;
using GeoGis.IO.Files;
using GeoGis.IO.Gdal;
using GeoGis.IO.Tables;

namespace GeoGis.IO.TableFormats;

/// <summary>
/// Reads the dump of a GEM GSM-19: base, mobile, walking or gradiometer, with or without GPS and VLF.
/// </summary>
internal sealed class GemFile
{
    private const int MostColumns = 64;

    // Seconds. A clock that is set by GPS moves less than this.
    private const double LongStepBack = 600;

    private static readonly string[] BaseNames = ["time", "nT", "sq"];

    // They are put after the file's own columns, which keep their numbers.
    private static readonly string[] AddedNames = ["line", "date"];

    private readonly TableSource source;
    private readonly TableBuilder builder;
    private readonly GemHeader header = new();
    private readonly List<string> columns = [.. AddedNames];
    private readonly HashSet<string?> systems = [];
    private (int Block, double Clock, int Days, string? Date) last = (-1, 0, 0, null);

    private GemFile(TableSource source)
    {
        this.source = source;
        builder = new(source, "GEM GSM-19");
    }

    public static Table? Read(TableSource source)
    {
        var above = source.Head.TakeWhile(line => !GemRow.IsReading(line)).ToList();
        var spaced = above.ConvertAll(GemRow.Spaced);
        if (!spaced.Exists(GemHeader.IsBanner) && !above.Exists(IsOwnHeading))
        {
            return null;
        }

        // Old dumps have no names, and only a base's three columns can be told without.
        string first = GemRow.Spaced(source.Head.ElementAtOrDefault(above.Count) ?? "");
        bool named = spaced.Exists(line => GemHeader.NamesIn(line) is not null);
        return named || GemRow.Cells(first).Length == BaseNames.Length ? new GemFile(source).Build() : null;
    }

    // Geosoft pads the names in its exports, and a result in CSV has them between commas and without the slash.
    private static bool IsOwnHeading(string line)
    {
        bool slashed = line is ['/', not (' ' or '\t'), ..];
        bool bare = line.Contains(" sq cor-nT ", StringComparison.Ordinal);
        return (slashed || bare) && GemHeader.NamesIn(GemRow.Spaced(line))?.Contains("sq") == true;
    }

    private static IEnumerable<string> Cells(Table table, Column column) =>
        Enumerable.Range(0, table.Rows).Select(column.Text).Where(cell => cell != "");

    private static Table WithPositions(Table table)
    {
        if (table.Find("X") is not { } x || table.Find("Y") is not { } y)
        {
            return table;
        }

        // Without GPS, X and Y number the stations, and stay 0 if nobody steps them.
        if (table.Find("sat") is null)
        {
            bool unused = Cells(table, x).Concat(Cells(table, y)).All(cell => NumberText.Parse(cell) == 0);
            Column Renamed(Column column) =>
                column == x || column == y ? column with { Name = $"station_{column.Name}" } : column;
            return unused ? table with { Columns = [.. table.Columns.Select(Renamed)] } : table;
        }

        bool AreDegrees(Column column, double limit) =>
            Cells(table, column).Any(cell => cell.Split('.') is [_, { Length: >= 4 }])
            && Cells(table, column).All(cell => Math.Abs(NumberText.Parse(cell) ?? 0) <= limit);

        // In degrees, X is the latitude. X and Y stay, for commands that name them.
        return AreDegrees(x, 90) && AreDegrees(y, 360)
            ? table.With(x with { Name = "latitude" }, y with { Name = "longitude" })
            : table;
    }

    private Table Build()
    {
        foreach (var (number, text) in source.Lines())
        {
            string line = GemRow.Spaced(text);
            if (GemRow.IsReading(line))
            {
                AddRow(number, line);
            }
            else
            {
                header.Read(line);
            }
        }

        columns.ForEach(name => builder.AddColumn(name));
        var table = builder.Build();
        var added = table.Columns.Take(AddedNames.Length).Where(column => Cells(table, column).Any());
        table = WithPositions(table with { Columns = [.. table.Columns.Skip(AddedNames.Length), .. added] });
        return table with { Crs = UtmCrs(table) };
    }

    // Null where the positions are degrees, or stations of a local grid.
    private Crs? UtmCrs(Table table)
    {
        if (table.Find("Easting", "X") is not { } east || table.Find("sat") is null)
        {
            return null;
        }

        double easting = Cells(table, east).Select(cell => NumberText.Parse(cell) ?? double.NaN).Median();
        if (easting is not (> 100_000 and < 900_000))
        {
            return null;
        }

        systems.Remove(null);
        if (systems.Count > 1)
        {
            throw new InputException($"'{source.Name}' has blocks in different UTM zones. Save each as a file.");
        }

        return systems.SingleOrDefault() is { } code ? Crs.Parse(code) : null;
    }

    private void AddRow(int number, string line)
    {
        var cells = GemRow.Named(line, header.Names ?? BaseNames) ?? throw Damaged(number, line);
        if (cells["time"] is { } time)
        {
            var clock = ClockSpelling.Of(time) ?? throw Damaged(number, line);
            cells.TryAdd("date", DateAt(number, clock.Seconds));
            cells["time"] = header.Zone is { } zone ? time + ClockSpelling.OffsetText(zone) : time;
        }

        cells.TryAdd("line", header.Line);
        columns.AddRange([.. cells.Keys.Except(columns)]);
        if (columns.Count > MostColumns)
        {
            throw Damaged(number, line);
        }

        systems.Add(header.UtmCrs);
        builder.AddRow(number, [.. columns.Select(cells.GetValueOrDefault)]);
    }

    // The header has the day on which the file was opened, and the rows are in the order read.
    private string? DateAt(int number, double clock)
    {
        if (header.Day is not { } firstDay)
        {
            return null;
        }

        bool sameBlock = last.Block == header.Block;
        double stepBack = sameBlock ? last.Clock - clock : 0;
        if (sameBlock && stepBack <= LongStepBack)
        {
            last.Clock = clock;
            return last.Date;
        }

        int days = sameBlock ? last.Days + 1 : 0;
        last = (header.Block, clock, days, Epoch.Text(firstDay + days * Epoch.Day, "yyyy-MM-dd"));
        if (sameBlock && stepBack < 23 * Epoch.Hour)
        {
            source.Warn(
                $"The clock of '{source.Name}' runs back at row {number}. The rows from there on are taken as those "
                    + $"of the next day, {last.Date}. If they are not, put an /ID line with their date above them."
            );
        }

        return last.Date;
    }

    private InputException Damaged(int number, string line)
    {
        string names = string.Join(' ', header.Names ?? BaseNames);
        return new(
            $"Row {number} of '{source.Name}' does not fit its columns ({Table.Shortened(names)}): "
                + $"'{Table.Shortened(line)}'. Mend or delete the row."
        );
    }
}
