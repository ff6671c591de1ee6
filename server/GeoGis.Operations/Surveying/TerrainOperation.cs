using GeoGis.Core;
using GeoGis.Core.Execution;
using GeoGis.Core.Grids;
using GeoGis.Core.Surveying;
using GeoGis.Core.Surveying.Gravity;
using GeoGis.IO.GridFormats;
using GeoGis.IO.Rasters;
using GeoGis.IO.Tables;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Surveying;

internal static class TerrainOperation
{
    private const double SeaWater = 1.03;

    private static readonly Port Input = Readings.Input("Gravity stations"),
        Output = Readings.Output("Terrain-corrected gravity");

    private static readonly Port Dem = new(
        "dem",
        "DEM",
        DataKind.Raster,
        "Ground heights in metres above sea level, in any CRS, reaching well beyond the stations."
    );

    private static readonly Option Bouguer = TablePorts.Column(
        "bouguer",
        "Bouguer anomaly",
        "The simple anomaly to complete. By default the column bouguer_anomaly."
    );

    private static readonly Option Density = GravityReduceOperation.Density with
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
        "facets slopes the nearest 7 × 7 cells and bends them through the station. prisms keeps them flat-topped, as a plain sum of prisms does.",
        "facets",
        "prisms"
    ) with
    {
        Advanced = true,
    };

    private static readonly Option BelowSea = Option.Choice(
        "below-sea",
        "Ground below sea level",
        "Whether it lies under sea water or is dry land. auto takes it as sea unless a station is below sea level.",
        "auto",
        "water",
        "land"
    ) with
    {
        Advanced = true,
    };

    private static readonly Option DemCrs = GridOptions.Crs with
    {
        Id = "dem-crs",
        Title = "CRS of the DEM",
        Help = "For a DEM whose CRS is missing or wrong. One without any is taken to share the stations'.",
    };

    public static Operation Operation { get; } =
        new(
            new("terrain", "Terrain correction", Groups.Readings)
            {
                Summary = "The gravity of the hills and valleys round each station, and the complete Bouguer anomaly.",
                Shows =
                    "The correction, which is always added; how much of each station's circle the DEM covers; and the DEM's height there, to compare with the station's own.",
                Input =
                    "Stations on the ground with their heights, such as the output of gravity-reduce, and a DEM on the same height datum.",
                Unit = "mGal.",
                Weakness =
                    "Relief smaller than a cell of the DEM is missed, and next to a station that matters most. The Earth is taken as flat.",
                Example = "reduced.csv complete.csv --dem srtm.tif",
                Aliases = ["complete Bouguer", "topographic correction", "Hammer"],
            },
            [Input, Dem],
            [Output],
            [
                .. PositionOptions.All,
                PositionOptions.Height,
                Bouguer,
                Density,
                Radius,
                Near,
                BelowSea,
                DemCrs,
                TablePorts.Encoding,
            ],
            Run
        );

    private static void Run(Job job)
    {
        var table = job.ReadTable(Input);
        var positions = PositionOptions.Read(job, table);
        double[] heights = table.Values(job.Column(table, PositionOptions.Height, PositionOptions.HeightNames));
        double[]? simple = job.OptionalColumn(table, Bouguer, "bouguer_anomaly") is { } column
            ? table.Numbers(column)
            : null;
        double density = DensityFor(job, table, heights),
            radius = job.Number(Radius);
        var dem = job.ReadRaster(Dem, job.OptionalText(DemCrs) ?? BorrowedCrs(job, positions));
        var stations = Stations(job, positions, heights, dem);

        var rock = new TerrainCorrection(dem.Grid, radius, job.Text(Near) == "facets");
        var surface = HasSea(job, dem, heights)
            ? new TerrainCorrection(
                Grid.Clamp(dem.Grid, 0, double.MaxValue).WithGapsOf(dem.Grid),
                radius,
                job.Text(Near) == "facets"
            )
            : null;
        double[] ground = Array.ConvertAll(stations, station => rock.GroundAt(station.Column, station.Row)),
            correction = new double[table.Rows],
            coverage = new double[table.Rows];
        if (
            job.WarnOfRows(
                table,
                row => double.IsNaN(ground[row] + heights[row]),
                "have no height or lie off the DEM. They are kept, with empty results."
            ) == table.Rows
        )
        {
            throw new InputException(
                $"No station of '{table.Name}' lies on the DEM '{job.Source(Dem).Name}'. Check --x, --y and --crs, and the DEM's extent."
            );
        }

        Work.Pass(table.Rows, row =>
        {
            (double pull, coverage[row]) = double.IsNaN(ground[row] + heights[row])
                ? (double.NaN, double.NaN)
                : rock.At(stations[row]);

            // Up to sea level, water makes good a part of the missing rock.
            correction[row] =
                surface is null || double.IsNaN(pull)
                    ? density * pull
                    : (density - SeaWater) * pull + SeaWater * surface.At(stations[row]).Correction;
        });

        job.WarnOfRows(
            table,
            row => coverage[row] < 0.95,
            $"have over 5% of their {radius / 1000:0.###} km circle outside the DEM, so their correction is too small. See terrain_coverage; use a wider DEM or a smaller --radius."
        );
        Report(job, correction, table.PerRow(row => heights[row] - ground[row]), dem.Grid.Geometry.Cell);
        List<Column> added =
        [
            new NumberColumn("dem_height", ground, 2),
            new NumberColumn("terrain_coverage", coverage, 3),
            new NumberColumn("terrain_correction", correction, 4),
        ];
        if (simple is null)
        {
            job.Warn(
                $"'{table.Name}' has no bouguer_anomaly, so the complete anomaly is not written. Run gravity-reduce first, or name the column with --bouguer."
            );
        }
        else
        {
            added.Add(
                new NumberColumn("complete_bouguer_anomaly", table.PerRow(row => simple[row] + correction[row]), 4)
            );
        }

        job.AddReadings(Output, table, added, positions);
    }

    private static string? BorrowedCrs(Job job, Positions stations)
    {
        var source = job.Source(Dem);
        using var file = GridFiles.Open(source.Path, source.Name);
        if (source.Crs is not null || file.Place().Crs is not null || stations.Crs is null)
        {
            return null;
        }

        job.Warn(
            $"The DEM '{source.Name}' has no CRS, and is taken to share the stations' ({stations.Crs.Name}). If it does not, give --dem-crs."
        );
        return stations.Crs.Wkt;
    }

    private static void Report(Job job, double[] correction, double[] misfits, double cell)
    {
        var results = job.Report.Results;
        (results["mean_correction"], results["largest_correction"]) = (
            Readings.Figure(correction.Mean()),
            Readings.Figure(correction.Range().Highest)
        );
        (results["height_misfit_median"], results["height_misfit_rms"]) = (
            Readings.Figure(misfits.Median(), 2),
            Readings.Figure(misfits.Rms(), 2)
        );
        if (Math.Abs(misfits.Median()) > Math.Max(5, cell / 10))
        {
            job.Warn(
                $"The stations lie {Math.Abs(misfits.Median()):0} m {(misfits.Median() > 0 ? "above" : "below")} the DEM on the whole, which inflates the correction. Check that both are in metres above sea level, not above the ellipsoid."
            );
        }
    }

    // The slab and the terrain must be of one rock.
    private static double DensityFor(Job job, Table table, double[] heights)
    {
        double slab =
            table.Find("bouguer_correction") is { } column && table.Numbers(column) is var slabs
                ? Math.Round(
                    table
                        .PerRow(row => Math.Abs(slabs[row] / GravityCorrections.BouguerSlab(heights[row], 1)))
                        .Median(),
                    3
                )
                : double.NaN;
        if (job.OptionalNumber(Density) is not { } given)
        {
            double density = slab is > 0.5 and < 6 ? slab : 2.67;
            job.Chosen["density"] = density;
            return density;
        }

        if (Math.Abs(given - slab) > 0.005)
        {
            job.Warn(
                $"The Bouguer slab of '{table.Name}' has a density of {slab} g/cm³, but the terrain is given {given}. Use one density for both."
            );
        }

        return given;
    }

    private static bool HasSea(Job job, Raster dem, double[] heights)
    {
        var (lowest, highest) = dem.Grid.Range();
        if (lowest < -12_000 || highest > 9000 || lowest == -9999)
        {
            throw new InputException(
                $"The DEM '{job.Source(Dem).Name}' runs from {lowest:G7} to {highest:G7}, which are not heights in metres. Set its no-data value, or convert it from feet."
            );
        }

        if (lowest >= 0 || job.Changed(BelowSea))
        {
            return lowest < 0 && job.Text(BelowSea) == "water";
        }

        bool sea = !heights.Any(height => height < 0);
        job.Chosen["below_sea"] = sea ? "water" : "land";
        return sea;
    }

    private static TerrainStation[] Stations(Job job, Positions positions, double[] heights, Raster dem)
    {
        var (crs, transform, geometry) = (dem.Place.Crs, dem.Place.Transform, dem.Grid.Geometry);
        var (_, x, y, _) = crs is null ? positions : positions.In(crs);
        var (middleX, middleY) = transform.ToMap((geometry.Columns - 1) / 2.0, (geometry.Rows - 1) / 2.0);
        return
        [
            .. heights.Select(
                (height, i) =>
                {
                    // Cells of longitude narrow towards the poles, and a DEM may count longitude from 0 to 360.
                    bool degrees = crs is { IsGeographic: true };
                    var (column, row) = transform.ToGrid(
                        degrees ? middleX + Math.IEEERemainder(x[i] - middleX, Math.Tau / crs!.RadiansPerUnit) : x[i],
                        y[i]
                    );
                    double narrowing = degrees
                        ? Math.Cos(y[i] * crs!.RadiansPerUnit) / Math.Cos(middleY * crs.RadiansPerUnit)
                        : 1;
                    return new TerrainStation(
                        column,
                        row,
                        height,
                        narrowing * geometry.ColumnStep.Length,
                        geometry.RowStep.Length
                    );
                }
            ),
        ];
    }
}
