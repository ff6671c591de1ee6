using System.Text.RegularExpressions;
using GeoGis.Core;
using GeoGis.Core.Surveying;
using GeoGis.IO.Files;
using GeoGis.IO.Measures;
using GeoGis.IO.Rasters;
using GeoGis.IO.Tables;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Surveying;

/// <summary>What the column that is gridded holds.</summary>
internal static partial class GriddedColumn
{
    // Spread over the table, these are enough to date a survey.
    private const int SampleSize = 200;

    public static IReadOnlyList<Option> Options { get; } =
    [
        GridOptions.Unit with
        {
            Title = "Unit of the value",
            Help = "Such as nT or mGal. It labels the grid. By default the one that the table states for the column.",
        },
        FactOptions.Quantity with
        {
            Title = "Quantity of the value",
            Help = "The grid records it, for later steps. By default it is told from the column's name and unit.",
        },
        FactOptions.Date with
        {
            Help = $"{FactOptions.Date.Help} By default the middle of the table's dates.",
        },
    ];

    /// <summary>For the result of level, the column that it corrected, whose name and unit say more.</summary>
    public static Column Origin(Table table, Column column)
    {
        if (column.Name != "levelled" || table.Find("level_correction") is not { } correction)
        {
            return column;
        }

        static double At(Column cells, int row) => NumberText.Parse(cells.Text(row)) ?? double.NaN;
        int[] rows = Array.FindAll(SampleRows(table), row => double.IsFinite(At(column, row) + At(correction, row)));

        // Levelled values are in the usual unit, such as nT, whichever their source was in.
        bool Fits(Column other)
        {
            double size = other.Unit?.Size ?? 1;
            double Change(int row) => Math.Abs(size * At(other, row) - At(column, row));
            return rows.Length > 0 && rows.All(row => Math.Abs(Change(row) - Math.Abs(At(correction, row))) < 0.01);
        }

        var source = table.Columns.FirstOrDefault(Fits) ?? column;
        return source.Unit is { } unit ? source with { StatedUnit = Unit.Usual(unit.Dimension).Symbol } : source;
    }

    public static string UnitOf(Job job, Column column) =>
        FactOptions.UnitFor(job, column.Unit?.Symbol ?? column.StatedUnit ?? UsualUnit(column.Name));

    public static GridFacts FactsOf(Job job, Table table, Column column, string unit)
    {
        bool isDated = job.Changed(FactOptions.Date) && !job.IsBorrowed;
        var own = ColumnQuantity.Of(column.Name, Unit.Parse(unit));
        var facts = FactOptions.Stated(job, own with { Date = isDated ? null : MiddleDate(job, table) });
        if (!job.Changed(FactOptions.Quantity))
        {
            job.Chosen["quantity"] = facts.Quantity;
        }

        if (!isDated && facts.Date is { } date)
        {
            job.Chosen["date"] = date.ToString(FactsRecord.DateFormat);
        }

        return facts;
    }

    private static string UsualUnit(string name)
    {
        if (Gravity().IsMatch(name))
        {
            return "mGal";
        }

        return Magnetic().IsMatch(name) ? "nT" : "";
    }

    private static int[] SampleRows(Table table)
    {
        int count = Math.Min(table.Rows, SampleSize);
        return [.. Enumerable.Range(0, count).Select(i => (int)((long)i * table.Rows / count))];
    }

    // The dates alone are tried first, because a thinned clock may be beyond reading.
    private static DateOnly? MiddleDate(Job job, Table table)
    {
        int[] rows = SampleRows(table);
        Column Thinned(Column column) =>
            new TextColumn(column.Name, Array.ConvertAll(rows, column.Text))
            {
                StatedUnit = column.StatedUnit,
                Nulls = column.Nulls,
            };

        var sample = table with
        {
            Rows = rows.Length,
            Columns = [.. table.Columns.Select(Thinned)],
            RowNumbers = null,
            Warn = _ => { },
            Converted = (_, _) => { },
        };
        var dates = sample with { Columns = [.. sample.Columns.Where(column => Calendar().IsMatch(column.Name))] };
        return MiddleDateOrNone(job, dates) ?? MiddleDateOrNone(job, sample);
    }

    // Gridding needs no times, so a job of its own keeps the doubts about them out of the report.
    private static DateOnly? MiddleDateOrNone(Job job, Table table)
    {
        var request = job.Request with { Options = new Dictionary<string, string>() };
        var aside = new Job(job.Operation with { Options = [] }, request, job.Meter, requireOutputs: false);
        try
        {
            var times = TimeOptions.Main.Read(aside, table);
            return times is { HasDate: true } ? FactOptions.DayOf(times.Seconds.Median()) : null;
        }
        catch (InputException)
        {
            return null;
        }
    }

    [GeneratedRegex("date|year|doy", RegexOptions.IgnoreCase)]
    private static partial Regex Calendar();

    [GeneratedRegex(
        @"(\b|_)mgal\b|^(complete_bouguer_anomaly|bouguer_anomaly|free_air_anomaly|"
            + "observed_gravity|terrain_correction)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Gravity();

    [GeneratedRegex(@"(\b|_)nt\b|^(tmi|mag_reduced|mag_compensated)$", RegexOptions.IgnoreCase)]
    private static partial Regex Magnetic();
}
