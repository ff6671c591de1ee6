using System.Text.RegularExpressions;
using GeoGis.Core;
using GeoGis.Core.Surveying;
using GeoGis.Core.Surveying.Gravity;
using GeoGis.IO.Tables;

namespace GeoGis.IO.TableFormats.Gravimeters;

/// <summary>
/// Reads the calibration table of a LaCoste &amp; Romberg meter: counter reading, value in mGal, and factor for the
/// interval. The maker's sheet sets two such lists side by side, between titles and notes.
/// </summary>
internal sealed partial class CalibrationFile(string name)
{
    // mGal for one unit of the counter: about 1 on a model G, and 0.1 on a model D.
    private const double SmallestFactor = 0.02;
    private const double LargestFactor = 2;

    // In mGal. The values are rounded to 0.01.
    private const double Tolerance = 0.03;

    private const double UsualInterval = 100;
    private const int MostRows = 10_000;

    /// <param name="name">What messages call it.</param>
    /// <param name="filesRead">Gains every other file that the table is made of.</param>
    public static MeterCalibration Read(string path, string name, Action<string> warn, List<string> filesRead)
    {
        var file = new CalibrationFile(name);
        if (LayerTable.IsLayer(path))
        {
            var table = LayerTable.Read(path, name, warn, filesRead);
            string[] Cells(int row) => [.. table.Columns.Select(column => column.Text(row)).Where(cell => cell != "")];
            return file.Parse(Enumerable.Range(0, table.Rows).Select(row => (table.RowNumber(row), Cells(row))));
        }

        // Only its numbers matter, and they are the same in every code page.
        var source = new TableSource(TableText.Decode(TableText.Load(path, name), name, "latin1", warn), name, warn);
        return file.Parse(source.Lines().Select(line => (line.Number, Split(line.Text))));
    }

    // In a line without points, a comma within a cell is the decimal mark, unless nothing else parts the cells.
    private static string[] Split(string line)
    {
        string[] cells = line.Split([' ', '\t', ';', '|', '"'], StringSplitOptions.RemoveEmptyEntries);
        if (cells.Length > 1 && !line.Contains('.', StringComparison.Ordinal))
        {
            return [.. cells.Select(cell => cell.Trim(',').Replace(',', '.')).Where(cell => cell != "")];
        }

        // What is left may have commas between thousands, or between cells.
        return cells.Length > 1 && cells.All(IsNumber)
            ? cells
            : [.. cells.SelectMany(cell => cell.Split(',', StringSplitOptions.RemoveEmptyEntries))];
    }

    private static bool IsNumber(string cell) => NumberSpelling.Of(cell).IsNumber;

    private static string[] WithoutRemark(string[] cells) =>
        cells[..(Array.FindLastIndex(cells, IsFigure().IsMatch) + 1)];

    private static bool IsFactor(double value) => value is > SmallestFactor and < LargestFactor;

    private MeterCalibration Parse(IEnumerable<(int Number, string[] Cells)> lines)
    {
        var rows = lines
            .Select(line => (line.Number, Cells: WithoutRemark(line.Cells)))
            .Where(line => line.Cells.Length > 1 && 2 * line.Cells.Count(IsFigure().IsMatch) > line.Cells.Length)
            .Select(line => (line.Number, Values: Array.ConvertAll(line.Cells, cell => Number(line.Number, cell))))
            .Take(MostRows + 1)
            .ToList();
        if (rows.Count is 0 or > MostRows)
        {
            throw new InputException(
                $"'{name}' is not a calibration table. That has a row for every 100 units of the counter, with the "
                    + "counter reading, the value in mGal and the factor for the interval."
            );
        }

        var layout = Layout.Of(rows.ConvertAll(row => row.Values));
        var entries = rows.SelectMany(
            row => row.Values.Chunk(layout.Width),
            (row, cells) => Read(row.Number, cells, layout)
        );
        return Join([.. entries.OrderBy(entry => entry.Counter)]);
    }

    private double Number(int row, string cell)
    {
        var spelling = NumberSpelling.Of(cell);
        if ((spelling.WithPoint ?? spelling.WithComma) is not { } number || Math.Abs(number) > 1e7)
        {
            throw Fault(row, $"has '{Table.Shortened(cell)}', which is no number of a calibration table");
        }

        return number;
    }

    private Entry Read(int row, double[] cells, Layout layout)
    {
        if (cells.Length <= Math.Max(layout.Counter, layout.Value))
        {
            throw Fault(row, "lacks a counter reading or its value in mGal");
        }

        double? factor = layout.Factor >= 0 && layout.Factor < cells.Length ? cells[layout.Factor] : null;
        return new(row, cells[layout.Counter], cells[layout.Value], factor);
    }

    private MeterCalibration Join(Entry[] entries)
    {
        List<CalibrationInterval> intervals = [];
        foreach (var (entry, next) in entries.Zip(entries.Skip(1)))
        {
            if (next.Counter == entry.Counter)
            {
                throw Fault(next.Row, $"has the counter reading {next.Counter}, as row {entry.Row} has");
            }

            double factor = entry.Factor ?? (next.Value - entry.Value) / (next.Counter - entry.Counter);
            var interval = new CalibrationInterval(entry.Counter, next.Counter, entry.Value, factor);
            double reached = interval.Milligals(next.Counter);
            if (Math.Abs(reached - next.Value) > Tolerance)
            {
                throw Fault(
                    next.Row,
                    $"gives {next.Value} mGal at {next.Counter}, but the value and factor of row {entry.Row} lead to "
                        + $"{reached:0.00}"
                );
            }

            Add(intervals, interval, entry.Row);
        }

        // The sheet's last row has no factor. An excerpt's has, and holds for one more interval.
        if (entries[^1] is { Factor: { } lastFactor } last)
        {
            double length = intervals.Count > 0 ? last.Counter - intervals[^1].From : UsualInterval;
            Add(intervals, new(last.Counter, last.Counter + length, last.Value, lastFactor), last.Row);
        }

        if (intervals.Count == 0)
        {
            throw Fault(entries[0].Row, "is the only one, and has no factor");
        }

        return new(intervals);
    }

    // A screw's pitch changes smoothly, by a few parts in ten thousand from one interval to the next.
    private void Add(List<CalibrationInterval> intervals, CalibrationInterval interval, int row)
    {
        bool jumps = intervals.Count > 0 && Math.Abs(interval.Factor / intervals[^1].Factor - 1) > 0.005;
        if (jumps || !IsFactor(interval.Factor))
        {
            throw Fault(
                row,
                $"makes a unit of the counter {interval.Factor:0.#####} mGal, unlike the rest of a meter's table"
            );
        }

        intervals.Add(interval);
    }

    private InputException Fault(int row, string what) =>
        new($"Row {row} of '{name}' {what}. Check it against the meter's own sheet.");

    // Also a number with a slip of the pen, which must not pass for a title.
    [GeneratedRegex(@"^-?[0-9.,]*([0-9][0-9.,]*[A-Za-z]?|[OIl])[0-9.,]*$", RegexOptions.NonBacktracking)]
    private static partial Regex IsFigure();

    private sealed record Entry(int Row, double Counter, double Value, double? Factor);

    /// <summary>Where each number stands in one list. Its values show that, whatever the headings say.</summary>
    /// <param name="Factor">-1 for a table without factors.</param>
    private sealed record Layout(int Counter, int Value, int Factor)
    {
        public int Width => Factor < 0 ? 2 : 3;

        public static Layout Of(List<double[]> rows)
        {
            IEnumerable<double> Column(int index) => rows.Where(row => index < row.Length).Select(row => row[index]);
            int Round(int index) => Column(index).Count(double.IsInteger);

            int factor = Enumerable.Range(0, 3).LastOrDefault(index => IsFactor(Column(index).Median()), -1);
            int[] others = [.. Enumerable.Range(0, 3).Where(index => index != factor)];
            return Round(others[1]) > Round(others[0])
                ? new(others[1], others[0], factor)
                : new(others[0], others[1], factor);
        }
    }
}
