using System.Text.RegularExpressions;
using GeoGis.IO.Rasters;
using GeoGis.IO.Tables;

namespace GeoGis.Operations.Surveying;

/// <summary>Tells which column holds what a survey measured.</summary>
internal static partial class ValueColumn
{
    // What our own reductions write, the most finished first.
    private static readonly string[] Finished =
    [
        "levelled",
        "mag_reduced",
        "mag_compensated",
        "complete_bouguer_anomaly",
        "bouguer_anomaly",
    ];

    /// <summary>Null where none stands out, or several do.</summary>
    public static Column? Sure(Table table) => table.Find(Finished) ?? (Candidates(table) is [var only] ? only : null);

    /// <summary>For a list that shows it to the user. Contractors put the most processed columns last.</summary>
    public static Column? Likeliest(Table table)
    {
        var candidates = Candidates(table);
        return Sure(table) ?? candidates.FindLast(column => Final().IsMatch(column.Name)) ?? candidates.LastOrDefault();
    }

    private static List<Column> Candidates(Table table) => [.. table.Columns.Where(IsField)];

    private static bool IsField(Column column) =>
        Anomaly().IsMatch(column.Name)
        || (
            ColumnQuantity.Of(column.Name, column.Unit).Field is not (Measured.Unknown or Measured.Height)
            && !Aside().IsMatch(column.Name)
        );

    // As in FA100s, B56s-267, BA_TC and FINALMAG.
    [GeneratedRegex(@"^(FA\d|B\d+s|[CS]?BA(_|$)|free_?air$|value$|(final|raw|lev)mag)|anom", RegexOptions.IgnoreCase)]
    private static partial Regex Anomaly();

    [GeneratedRegex("_(ref|meter|lock)$", RegexOptions.IgnoreCase)]
    private static partial Regex Aside();

    [GeneratedRegex("final|lev(el+ed)?$", RegexOptions.IgnoreCase)]
    private static partial Regex Final();
}
