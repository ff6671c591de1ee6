using System.Numerics;
using GeoGis.Core.Conditioning;
using GeoGis.Core.Grids;
using GeoGis.IO.Rasters;
using GeoGis.Operations.Declarations;

namespace GeoGis.Operations.Jobs;

/// <summary>The output that tells where a result is mostly guess.</summary>
internal static class Veils
{
    public const string Title = "Uncertain ground";

    public static readonly Port Port = Port.GeoTiff("Veil uncertain ground", "veil") with
    {
        Required = false,
        Help =
            "A GeoTIFF of the share of the result that is a guess at the field outside the survey, from 0 to 1. "
            + "Above 0.5 the error exceeds the signal, and QGIS lays a pale wash over the result.",
    };

    /// <summary>Hands it over, and reports how much of the survey lies under it.</summary>
    public static void AddVeil(this Job job, GridProduct veil)
    {
        job.ReportVeil(veil);
        job.Add(veil with { Facts = GridFacts.None });
    }

    public static void ReportVeil(this Job job, GridProduct veil) =>
        job.Report.Results["veiled_share"] = Math.Round(GuessShare.MostlyGuessed(veil.Bands[0].Grid), 4);

    /// <summary>The veil of a chain. No step undoes an earlier one's guess, so the larger share holds.</summary>
    public static GridProduct Join(GridProduct? earlier, GridProduct next)
    {
        var shares = next.Bands[0].Grid;
        if (earlier is not null && earlier.Bands[0].Grid.Geometry == shares.Geometry)
        {
            shares = Grid.Combine(earlier.Bands[0].Grid, shares, (a, b) => Vector.Max(a, b));
        }

        return next with
        {
            Bands = [next.Bands[0] with { Grid = shares.Store() }],
        };
    }
}
