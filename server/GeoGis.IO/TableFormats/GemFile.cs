using GeoGis.Core;
using GeoGis.Core.Surveying;
using GeoGis.IO.Files;
using GeoGis.IO.Gdal;
using GeoGis.IO.Tables;

namespace GeoGis.IO.TableFormats;

/// <summary>Reads the dump of a GEM GSM-19 in any mode: base, mobile, walking or gradiometer, with or without VLF.</summary>
internal sealed class GemFile
{
    private const int MostColumns = 64;

    // A clock that is set by GPS moves less than this, in seconds.
    private const double LongStepBack = 600;

    private static readonly string[] BaseNames = ["time", "nT", "sq"];
    private static readonly string[] VlfNames = ["kHz", "ip", "op", "h1", "h2", "pT"];
    private static readonly string[] FixNames = ["X", "Y", "lat", "lon", "Easting", "Northing", "elevation", "elev"];

    // They follow the file's own columns, which keep their numbers.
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
        var above = source.Head.TakeWhile(line => !IsReading(line)).ToList();
        string[]? names = above
            .Where(line => line is ['/', not (' ' or '\t'), ..])
            .Select(GemHeader.NamesIn)
            .LastOrDefault(found => found is not null);
        if (!above.Exists(GemHeader.IsBanner) && names?.Contains("sq") != true)
        {
            return null;
        }

        // A dump that a spreadsheet has saved again, or that has other names, is a plain table.
        string first = source.Head.ElementAtOrDefault(above.Count) ?? "";
        bool named =
            above.Exists(line => GemHeader.NamesIn(line) is not null) || Cells(first).Count == BaseNames.Length;
        return named && !first.AsSpan().ContainsAny(",;|\"") ? new GemFile(source).Build() : null;
    }

    private static bool IsReading(string line) => line is [(>= '0' and <= '9') or '-' or '+' or '*', ..];

    private static List<string> Cells(string line) =>
        [.. line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries)];

    private static bool IsZero(string? cell) => NumberText.Parse(cell) == 0;

    private static double? Clock(string cell) => ClockSpelling.Of(ClockDigits.WithColons(cell))?.Seconds;

    // With GPS in degrees, X is the latitude. Both stay, so that a command which names them still works.
    private static Table WithDegrees(Table table)
    {
        if (table.Find("X") is not { } x || table.Find("Y") is not { } y || table.Find("sat") is null)
        {
            return table;
        }

        bool AreDegrees(Column column, double limit)
        {
            var cells = Enumerable.Range(0, table.Rows).Select(column.Text).Where(cell => cell != "").ToList();
            bool fine = cells.Exists(cell => cell.Split('.') is [_, { Length: >= 5 }]);
            return fine && cells.TrueForAll(cell => Math.Abs(NumberText.Parse(cell) ?? 0) <= limit);
        }

        return AreDegrees(x, 90) && AreDegrees(y, 360)
            ? table.With(x with { Name = "latitude" }, y with { Name = "longitude" })
            : table;
    }

    private Table Build()
    {
        foreach (var (number, text) in source.Lines())
        {
            string line = text.Trim();
            if (IsReading(line))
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
        var added = table.Columns.Take(AddedNames.Length).Where(column => HasCells(table, column));
        table = WithDegrees(table with { Columns = [.. table.Columns.Skip(AddedNames.Length), .. added] });
        return table with { Crs = UtmCrs(table) };
    }

    private static bool HasCells(Table table, Column column) =>
        Enumerable.Range(0, table.Rows).Any(row => column.Text(row) != "");

    // Null where the positions are degrees, or stations of a local grid.
    private Crs? UtmCrs(Table table)
    {
        if (table.Find("Easting", "X") is not { } east || table.Find("sat") is null)
        {
            return null;
        }

        var eastings = Enumerable.Range(0, table.Rows).Select(row => NumberText.Parse(east.Text(row)) ?? double.NaN);
        if (eastings.Median() is not (> 100_000 and < 900_000))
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
        var cells = Named(number, line);
        if (IsZero(cells.GetValueOrDefault("sat")))
        {
            DropFix(cells);
        }

        string? date = null;
        if (cells.TryGetValue("time", out string? time))
        {
            date = DateAt(number, Clock(time!) ?? throw Damaged(number, line));
            string zone = header.Zone is { } ahead ? ClockSpelling.OffsetText(ahead) : "";
            cells["time"] = ClockDigits.WithColons(time!) + zone;
        }

        cells.TryAdd("line", header.Line);
        cells.TryAdd("date", date);
        columns.AddRange([.. cells.Keys.Except(columns)]);
        if (columns.Count > MostColumns)
        {
            throw Damaged(number, line);
        }

        systems.Add(header.UtmCrs);
        builder.AddRow(number, [.. columns.Select(cells.GetValueOrDefault)]);
    }

    // Without satellites the instrument writes zeros for the position, and at first for the time too.
    private static void DropFix(Dictionary<string, string?> cells)
    {
        foreach (string name in FixNames.Where(cells.ContainsKey))
        {
            cells[name] = null;
        }

        if (IsZero(cells["time"]))
        {
            cells.Remove("time");
        }
    }

    private Dictionary<string, string?> Named(int number, string line)
    {
        string[] all = header.Names ?? BaseNames;
        List<string> names = [.. all.TakeWhile(name => !name.StartsWith("n*", StringComparison.Ordinal))];
        var cells = Cells(line);

        // The letter for the kind of fix is blank where there is none.
        int kind = names.IndexOf("position-type");
        if (kind >= 0 && kind < cells.Count && Clock(cells[kind]) is not null)
        {
            cells.Insert(kind, "");
        }

        // Only the rows with a VLF reading have the slope, and then six cells for each station.
        int stations = names.Count < all.Length ? Math.Max(cells.Count - names.Count, 0) / VlfNames.Length : 0;
        for (int station = 1; station <= Math.Min(stations, MostColumns); station++)
        {
            names.AddRange(VlfNames.Select(name => $"vlf{station}_{name}"));
        }

        int needed = Math.Max(names.IndexOf("time"), names.FindIndex(name => name is "nT" or "rawmag")) + 1;
        if (cells.Count > names.Count || cells.Count < needed)
        {
            throw Damaged(number, line);
        }

        return names
            .Zip(cells)
            .DistinctBy(pair => pair.First)
            .ToDictionary(pair => pair.First, string? (pair) => pair.Second);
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
