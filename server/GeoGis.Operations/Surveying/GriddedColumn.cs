using System.Text.RegularExpressions;
using GeoGis.Core.Surveying;
using GeoGis.IO.Tables;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Surveying;

/// <summary>What the column that is gridded holds.</summary>
internal static partial class GriddedColumn
{
    public static readonly Option Unit = GridOptions.Unit with
    {
        Title = "Unit of the value",
        Help = "Such as nT or mGal. It labels the grid. By default it is told from the column's name.",
    };

    public static string UnitOf(Job job, Column column)
    {
        if (job.OptionalText(Unit) is { } given)
        {
            return given;
        }

        if (Gravity().IsMatch(column.Name))
        {
            return "mGal";
        }

        return Magnetic().IsMatch(column.Name) ? "nT" : "";
    }

    public static void WarnOfDummies(Job job, Table table, double[] values)
    {
        var (lowest, highest) = values.Range();
        foreach (double extreme in new[] { lowest, highest }.Where(value => Dummy().IsMatch($"{value}")))
        {
            job.WarnOfRows(
                table,
                row => values[row] == extreme,
                $"hold {extreme}, which is gridded as a reading. If it marks a missing value, replace it with *."
            );
        }
    }

    [GeneratedRegex(@"^(-999|-?9999+)(\.9+)?$")]
    private static partial Regex Dummy();

    [GeneratedRegex(
        @"(\b|_)mgal\b|^(complete_bouguer_anomaly|bouguer_anomaly|free_air_anomaly|"
            + "observed_gravity|terrain_correction)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Gravity();

    [GeneratedRegex(@"(\b|_)nt\b|^(tmi|mag_reduced|mag_compensated)$", RegexOptions.IgnoreCase)]
    private static partial Regex Magnetic();
}
