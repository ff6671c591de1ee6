using GeoGis.Core;
using GeoGis.Core.Surveying.Gridding;
using GeoGis.IO.Gdal;
using GeoGis.IO.Rasters;
using GeoGis.IO.Tables;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Surveying;

internal static class GridOperation
{
    private static readonly Port Input = Readings.Input("Readings");
    private static readonly Port Output = Port.GeoTiff("Gridded readings");

    private static readonly Option Value = TablePorts.Column(
        "value",
        "Value",
        "The column to grid. By default the result of a reduction, or the only column of gravity or magnetic values."
    );

    private static readonly Option TargetCrs = new(
        "target-crs",
        "CRS of the grid",
        OptionKind.Crs,
        "By default that of the readings. "
            + "Longitude and latitude go to their UTM zone, or to a stereographic projection if they span several."
    );

    private static readonly Option Tension = Option.Number(
        "tension",
        "Tension",
        "",
        "0 is the smoothest surface, and the truest for smooth fields. "
            + "0.25 or more holds back overshoots between sparse or noisy readings."
    ) with
    {
        Default = "0",
        Minimum = 0,
        Maximum = 0.99,
    };

    public static Operation Operation { get; } =
        new(
            new("grid", "Grid readings", Groups.Readings)
            {
                Summary = "Turns stations or flight lines into a grid, by minimum curvature or equivalent sources.",
                Shows =
                    "The smoothest surface through the readings. Those that share a cell are averaged, "
                    + "and the surface passes through their mean at their mean position. "
                    + "Equivalent sources instead give the field on one level, from readings at uneven heights.",
                Input = "A table or layer of points, with a column of reduced and levelled values.",
                Unit = "The column's.",
                Weakness =
                    "A narrow anomaly that crosses the lines obliquely comes out as a string of beads. "
                    + "Between sparse stations the surface can overshoot.",
                Example = "levelled.csv tmi.tif --x longitude --y latitude --value levelled --cell 50 --crs EPSG:4326",
                Aliases =
                [
                    "minimum curvature",
                    "surface",
                    "interpolate",
                    "RANGRID",
                    "equivalent sources",
                    "drape to level",
                ],
            },
            [Input],
            [Output],
            [
                Value,
                .. PositionOptions.All,
                GridLayout.CellSize,
                TargetCrs,
                Tension,
                GridLayout.Blank,
                .. SourceGridding.Options,
                SkippedLines.Skip,
                SkippedLines.KeepTies,
                LineOptions.Line with
                {
                    Advanced = true,
                },
                .. GriddedColumn.Options,
                TablePorts.Encoding,
                GridOptions.Compress,
            ],
            Run
        );

    private static void Run(Job job)
    {
        var table = job.ReadTable(Input);
        var column = job.NamedColumn(table, Value) ?? GuessedColumn(job, table);
        double[] values = table.Values(column);
        var map = OnMap(job, table);
        var origin = GriddedColumn.Origin(table, column);
        string unit = GriddedColumn.UnitOf(job, origin);
        double[]? heights = SourceGridding.Heights(job, table, Tension);
        var readings = GriddedReadings.Choose(job, table, map, values, heights, unit);
        var layout = GridLayout.For(job, table, map, readings);
        job.Report.Results["readings"] = readings.Count;
        job.Report.Results["rows_skipped"] = table.Rows - readings.Count;

        var (east, north, used, usedHeights) = readings;
        var grid = usedHeights is null
            ? Gridder.Through(east, north, used, layout.Lattice, job.Number(Tension), layout.BlankBeyond)
            : SourceGridding.Grid(job, readings, usedHeights, layout, unit);
        var band = new RasterBand(grid, column.Name, unit);
        var facts = GriddedColumn.FactsOf(job, table, origin, unit);
        job.Add(
            new GridProduct(Output.Id, column.Name, [band], layout.PlaceOn(map), Ramp.Field, Gaps: null)
            {
                Facts = facts,
            }
        );
    }

    private static Column GuessedColumn(Job job, Table table) =>
        job.Choose(Value, ValueColumn.Guess(table) ?? throw TablePorts.Lacking(job, table, Value));

    private static MapPositions OnMap(Job job, Table table)
    {
        var positions = PositionOptions.Read(job, table);
        var target = job.OptionalText(TargetCrs) is { } text ? Crs.Parse(text) : null;
        if (target is not null && positions.Crs is null)
        {
            throw new InputException($"--target-crs needs the CRS that '{table.Name}' is in now. Name it with --crs.");
        }

        var map = positions.OnMap(job.Warn, target);
        if (target is null && map.Crs != positions.Crs)
        {
            job.Chosen["target_crs"] = map.Crs?.Name;
        }

        return map;
    }
}
