using GeoGis.IO.Gdal;
using GeoGis.IO.TableFormats;
using GeoGis.IO.Tables;
using GeoGis.Operations.Declarations;

namespace GeoGis.Operations.Jobs;

/// <summary>Declares and reads the tables of operations.</summary>
internal static class TablePorts
{
    public static readonly Option Encoding = new(
        "encoding",
        "Encoding",
        OptionKind.Text,
        "The code page of a text file that is not Unicode, such as windows-1256. It affects names, never numbers."
    )
    {
        Advanced = true,
    };

    public static Port Input(string title, string help, string id = "input") => new(id, title, DataKind.Table, help);

    public static Port Output(string title, string id = "output") =>
        new(id, title, DataKind.Table, "A CSV file.") { Extensions = ["csv"] };

    /// <summary>An option that names a column of an input. QGIS shows it as a list.</summary>
    public static Option Column(string id, string title, string help, string input = "input") =>
        new(id, title, OptionKind.Column, help) { Input = input };

    /// <summary>Reads a text table, a spreadsheet or a vector layer.</summary>
    public static Table ReadTable(this Job job, Port input)
    {
        var source = job.Source(input);
        job.Meter.BeginStage("Reading", 0.3);
        var table = TableFiles.Read(
            source.Path,
            source.Name,
            job.Warn,
            job.OptionalText(Encoding),
            job.Report.FilesRead
        );
        job.Meter.BeginStage("Computing", 0.8);
        table = table with { Warn = job.Warn, Converted = (column, change) => ReportConversion(job, column, change) };
        if (source.Crs is null)
        {
            return table;
        }

        var shown = Crs.Parse(source.Crs);
        return table.Crs?.IsSameAs(shown) == true ? table : table with { Crs = shown };
    }

    /// <summary>The column that the option names, or else the first of <see cref="Candidates"/>.</summary>
    public static Column? OptionalColumn(
        this Job job,
        Table table,
        Option option,
        params IEnumerable<string> usualNames
    )
    {
        if (job.NamedColumn(table, option) is { } named)
        {
            return named;
        }

        return Candidates(table, usualNames) is [var first, ..] ? job.Choose(option, first) : null;
    }

    public static Column Column(this Job job, Table table, Option option, params IEnumerable<string> usualNames) =>
        job.OptionalColumn(table, option, usualNames) ?? throw Lacking(job, table, option);

    /// <summary>The refusal of a table in which no column is named or found for the option.</summary>
    public static Core.InputException Lacking(Job job, Table table, Option option) =>
        new(
            $"{job.Operation.Id} needs --{option.Id} ({option.Title}). "
                + $"The columns of '{table.Name}' are: {table.ColumnNames}."
        );

    /// <summary>Null where the option is left out.</summary>
    public static Column? NamedColumn(this Job job, Table table, Option option) =>
        job.OptionalText(option) is { Length: > 0 } name ? table.Column(name, option.Id) : null;

    /// <summary>The columns with these names, in order. Empty and all-zero ones count only if all are so.</summary>
    public static List<Column> Candidates(Table table, IEnumerable<string> names)
    {
        var found = names.Select(name => table.Find(name)).OfType<Column>().Distinct().ToList();
        var filled = found.Count > 1 ? found.FindAll(table.IsFilled) : found;
        return filled.Count > 0 ? filled : found;
    }

    /// <summary>Reports a column as picked for an option that was left out.</summary>
    public static Column Choose(this Job job, Option option, Column column)
    {
        job.Chosen[option.Id.Replace('-', '_')] = column.Name;
        return column;
    }

    private static void ReportConversion(Job job, string column, string change)
    {
        string[] earlier = ((string?)job.Report.Results["converted"])?.Split("; ") ?? [];
        job.Report.Results["converted"] = string.Join("; ", earlier.Union([$"{column} from {change}"]));
    }
}
