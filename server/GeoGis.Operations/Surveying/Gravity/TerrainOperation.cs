using GeoGis.Core;
using GeoGis.Core.Surveying;
using GeoGis.Core.Surveying.Gravity;
using GeoGis.IO.Measures;
using GeoGis.IO.Tables;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Surveying.Gravity;

internal static class TerrainOperation
{
    private static readonly Port Input = Readings.Input("Gravity stations");
    private static readonly Port Output = Readings.Output("Terrain-corrected gravity");

    private static readonly Option Bouguer = TablePorts.Column(
        "bouguer",
        "Bouguer anomaly",
        "The simple anomaly to complete. By default the column bouguer_anomaly."
    );

    private static readonly Option Density = GravityOptions.Density with
    {
        Default = null,
        Help = "By default the one that gravity-reduce used for this table, or 2.67.",
    };

    private static readonly Option Radius = Option.Number(
        "radius",
        "Outer radius",
        "m",
        "Ground further from a station is left out. The default is the end of Hammer's zones."
    ) with
    {
        Default = "22000",
        Positive = true,
        Maximum = 200_000,
    };

    private static readonly Option Near = Option.Choice(
        "near",
        "Ground next to the station",
        "facets slopes the nearest 7 × 7 cells and bends them through the station. prisms keeps them flat-topped, "
            + "as a plain sum of prisms does.",
        "facets",
        "prisms"
    ) with
    {
        Advanced = true,
    };

    public static Operation Operation { get; } =
        new(
            new("terrain", "Terrain correction", Groups.Readings)
            {
                Summary = "The gravity of the hills and valleys round each station, and the complete Bouguer anomaly.",
                Shows =
                    "The correction, which is always added; how much of each station's circle the DEM covers; and "
                    + "the DEM's height there, to compare with the station's own.",
                Input =
                    "Stations on the ground with their heights, such as the output of gravity-reduce, and a DEM on "
                    + "the same height datum.",
                Unit = "mGal.",
                Weakness =
                    "Relief smaller than a cell of the DEM is missed, and next to a station that matters most. The "
                    + "Earth is taken as flat.",
                Example = "reduced.csv complete.csv --dem srtm.tif",
                Aliases = ["complete Bouguer", "topographic correction", "Hammer"],
            },
            [Input, TerrainDem.Input],
            [Output],
            [
                .. PositionOptions.All,
                PositionOptions.Height,
                Bouguer,
                Density,
                Radius,
                Near,
                TerrainDem.BelowSea,
                TerrainDem.Crs,
                TablePorts.Encoding,
            ],
            Run
        );

    private static void Run(Job job)
    {
        var table = job.ReadTable(Input);
        var positions = PositionOptions.Read(job, table);
        double[] heights = PositionOptions.Heights(job, table)
            ?? throw TablePorts.Lacking(job, table, PositionOptions.Height);
        var bouguer = job.OptionalColumn(table, Bouguer, "bouguer_anomaly");
        double[]? simple = bouguer is null ? null : table.Numbers(bouguer, Unit.Milligal);
        double density = DensityFor(job, table, heights);
        var dem = new TerrainDem(job, positions);
        var stations = dem.Place(positions, heights);
        var land = new Landscape(dem.Heights, job.Number(Radius), job.Text(Near) == "facets", dem.HasSea(heights));

        double[] ground = Array.ConvertAll(stations, land.GroundAt);
        double[] misfits = table.PerRow(row => heights[row] - ground[row]);
        CheckPlaces(job, table, dem, misfits);
        var (correction, coverage) = land.Corrections(stations, density);
        Report(job, table, correction, coverage);
        double ratio = table.PerRow(row => heights[row] / ground[row]).Median();
        ReportMisfits(job, misfits, ratio, dem.Heights.Geometry.Cell);

        List<Column> added =
        [
            new NumberColumn("dem_height", ground, 2),
            new NumberColumn("terrain_coverage", coverage, 3),
            new NumberColumn("terrain_correction", correction, 4),
        ];
        if (simple is null)
        {
            job.Warn(
                $"'{table.Name}' has no bouguer_anomaly, so the complete anomaly is not written. Run gravity-reduce "
                    + "first, or name the column with --bouguer."
            );
        }
        else
        {
            double[] complete = table.PerRow(row => simple[row] + correction[row]);
            added.Add(new NumberColumn("complete_bouguer_anomaly", complete, 4));
        }

        job.AddReadings(Output, table, added, positions);
    }

    private static void CheckPlaces(Job job, Table table, TerrainDem dem, double[] misfits)
    {
        int unplaced = job.WarnOfRows(
            table,
            row => double.IsNaN(misfits[row]),
            "have no height or lie off the DEM. They are kept, with empty results."
        );
        if (unplaced == table.Rows)
        {
            throw new InputException(
                $"No station of '{table.Name}' lies on the DEM '{dem.Name}'. Check --x, --y and --crs, and the DEM's "
                    + "extent."
            );
        }
    }

    private static void Report(Job job, Table table, double[] correction, double[] coverage)
    {
        double kilometres = job.Number(Radius) / 1000;
        job.WarnOfRows(
            table,
            row => coverage[row] < 0.95,
            $"have over 5% of their {kilometres:0.###} km circle outside the DEM, so their correction is too small. "
                + "See terrain_coverage; use a wider DEM or a smaller --radius."
        );
        job.Report.Results["mean_correction"] = Readings.Figure(correction.Mean());
        job.Report.Results["largest_correction"] = Readings.Figure(correction.Range().Highest);
    }

    /// <param name="ratio">Of a station's height to the DEM's, as a rule.</param>
    private static void ReportMisfits(Job job, double[] misfits, double ratio, double cell)
    {
        double usual = misfits.Median();
        job.Report.Results["height_misfit_median"] = Readings.Figure(usual, 2);
        job.Report.Results["height_misfit_rms"] = Readings.Figure(misfits.Rms(), 2);
        double distance = Math.Abs(usual);
        if (distance > Math.Max(5, cell / 10))
        {
            string side = usual > 0 ? "above" : "below";
            string mend = ratio switch
            {
                > 0.27 and < 0.34 => "The DEM looks like feet: set its unit to ft, or convert it to metres.",
                > 2.9 and < 3.7 => "Their heights look like feet: say so in the column's name, as in 'elevation (ft)'.",
                _ => "Check that both are in metres above sea level, not above the ellipsoid.",
            };
            job.Warn(
                $"The stations lie {distance:0} m {side} the DEM on the whole, which inflates the correction. {mend}"
            );
        }
    }

    // The slab and the terrain must be of one rock.
    private static double DensityFor(Job job, Table table, double[] heights)
    {
        double slab = SlabDensity(table, heights);
        if (job.OptionalNumber(Density) is not { } given)
        {
            double density = slab is > 0.5 and < 6 ? slab : 2.67;
            job.Chosen["density"] = density;
            return density;
        }

        if (Math.Abs(given - slab) > 0.005)
        {
            job.Warn(
                $"The Bouguer slab of '{table.Name}' has a density of {slab} g/cm³, but the terrain is given "
                    + $"{given}. Use one density for both."
            );
        }

        return given;
    }

    // NaN where the table has no slab.
    private static double SlabDensity(Table table, double[] heights)
    {
        if (table.Find("bouguer_correction") is not { } column)
        {
            return double.NaN;
        }

        double[] slabs = table.Numbers(column, Unit.Milligal);
        double[] densities = table.PerRow(row =>
            Math.Abs(slabs[row] / GravityCorrections.BouguerSlab(heights[row], 1))
        );
        return Math.Round(densities.Median(), 3);
    }
}
