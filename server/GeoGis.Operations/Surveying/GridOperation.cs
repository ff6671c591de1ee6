using System.Text.RegularExpressions;
using GeoGis.Core;
using GeoGis.Core.Surveying;
using GeoGis.Core.Surveying.Gridding;
using GeoGis.IO.Gdal;
using GeoGis.IO.Places;
using GeoGis.IO.Tables;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Surveying;

internal static partial class GridOperation
{
    private const double MostCells = 2e8;

    private static readonly Port Input = Readings.Input("Readings"),
        Output = Port.GeoTiff("Gridded readings");

    private static readonly Option Value = TablePorts.Column("value", "Value", "The column to grid.") with
    {
        Required = true,
    };

    private static readonly Option Cell = Option.Number(
        "cell",
        "Cell size",
        "m",
        "By default a round number near a quarter of the spacing of the lines or stations."
    ) with
    {
        Positive = true,
        Maximum = 1e6,
    };

    private static readonly Option TargetCrs = new(
        "target-crs",
        "CRS of the grid",
        OptionKind.Crs,
        "By default that of the readings. Longitude and latitude go to their UTM zone, or to a stereographic projection if they span several."
    );

    private static readonly Option Tension = Option.Number(
        "tension",
        "Tension",
        "",
        "0 is the smoothest surface, and the truest for smooth fields. 0.25 or more holds back overshoots between sparse or noisy readings."
    ) with
    {
        Default = "0",
        Minimum = 0,
        Maximum = 0.99,
    };

    private static readonly Option Blank = Option.Number(
        "blank",
        "Blanking distance",
        "m",
        "Cells further than this from any reading are left empty. auto takes the spacing of the lines, or of the sparser stations."
    ) with
    {
        Default = "auto",
        Choices = ["auto", "none"],
        Minimum = 0,
    };

    private static readonly Option SkipLines = new(
        "skip-lines",
        "Lines to leave out",
        OptionKind.Text,
        "Names and ranges such as 900-905, or the word ties for those that run across the others. Ties seldom agree with the lines exactly, and leave seams in a grid."
    );

    private static readonly Option Unit = GridOptions.Unit with
    {
        Title = "Unit of the value",
        Help = "Such as nT or mGal. It labels the grid. By default it is told from the column's name.",
    };

    public static Operation Operation { get; } =
        new(
            new("grid", "Grid readings", Groups.Readings)
            {
                Summary = "Turns stations or flight lines into a grid, by minimum curvature.",
                Shows =
                    "The smoothest surface through the readings. Those that share a cell are averaged, and the surface passes through their mean at their mean position.",
                Input = "A table or layer of points, with a column of reduced and levelled values.",
                Unit = "The column's.",
                Weakness =
                    "A narrow anomaly that crosses the lines obliquely comes out as a string of beads. Between sparse stations the surface can overshoot.",
                Example = "levelled.csv tmi.tif --x longitude --y latitude --value levelled --cell 50 --crs EPSG:4326",
                Aliases = ["minimum curvature", "surface", "interpolate", "RANGRID"],
            },
            [Input],
            [Output],
            [
                Value,
                .. PositionOptions.All,
                Cell,
                TargetCrs,
                Tension,
                Blank,
                SkipLines,
                LineOptions.Line with
                {
                    Advanced = true,
                },
                Unit,
                TablePorts.Encoding,
                GridOptions.Compress,
            ],
            Run
        );

    private static void Run(Job job)
    {
        var table = job.ReadTable(Input);
        var column = job.Column(table, Value);
        double[] all = table.Values(column);
        var positions = PositionOptions.Read(job, table);
        var target = job.OptionalText(TargetCrs) is { } text ? Crs.Parse(text) : null;
        if (target is not null && positions.Crs is null)
        {
            throw new InputException($"--target-crs needs the CRS that '{table.Name}' is in now. Name it with --crs.");
        }

        var map = positions.OnMap(job.Warn, target);
        bool Lacks(int row) => double.IsNaN(map.East[row] + all[row]);
        int skipped = job.WarnOfRows(table, Lacks, "have no position or no value, and are left out.");
        var unwanted = RowsOfSkippedLines(job, table, map);
        int[]? used =
            skipped + unwanted.Count == 0
                ? null
                : [.. Enumerable.Range(0, table.Rows).Where(row => !Lacks(row) && !unwanted.Contains(row))];
        var (east, north, values) = used is null
            ? (map.East, map.North, all)
            : (map.East.At(used), map.North.At(used), all.At(used));
        var spacing = (values.Length < 3 ? null : Spacing.Of(east, north))
            ?? (
                values.Length >= 3 && job.Changed(Cell) && job.Changed(Blank)
                    ? null
                    : throw new InputException(
                        $"The {values.Length} readings of '{table.Name}' are too few for a grid, or lie along one line. Check --x and --y, or give both --cell and --blank."
                    )
            );

        double cell = job.OptionalNumber(Cell) ?? spacing!.Cell;
        double blank =
            job.Text(Blank) == "none"
                ? 1e9 * cell
                : job.OptionalNumber(Blank) ?? cell * Math.Max(Math.Round(spacing!.Wide / cell), 2);
        var lattice = Lattice.Covering(east, north, cell);
        CheckSize(table, map, lattice);
        WarnOfDummies(job, table, all);
        Report(job, map, lattice, blank, positions.Crs != map.Crs && target is null);
        job.Report.Results["spacing"] = Readings.Figure(spacing?.Usual ?? double.NaN, 1);
        (job.Report.Results["readings"], job.Report.Results["rows_skipped"]) = (
            values.Length,
            table.Rows - values.Length
        );

        var grid = Gridder.Through(east, north, values, lattice, job.Number(Tension), blank);
        var transform = new GeoTransform(
            (lattice.West - cell / 2) / map.PerX,
            cell / map.PerX,
            0,
            (lattice.North + cell / 2) / map.PerY,
            0,
            -cell / map.PerY
        );
        string unit = job.OptionalText(Unit)
            ?? (
                Gravity().IsMatch(column.Name) ? "mGal"
                : Magnetic().IsMatch(column.Name) ? "nT"
                : ""
            );
        job.Add(
            new GridProduct(
                Output.Id,
                column.Name,
                [new(grid, column.Name, unit)],
                new(transform, map.Crs),
                Ramp.Field,
                Gaps: null
            )
        );
    }

    private static HashSet<int> RowsOfSkippedLines(Job job, Table table, MapPositions map)
    {
        if (job.OptionalText(SkipLines) is not { } list)
        {
            return [];
        }

        var tracks = LineOptions.Tracks(
            LineOptions.Group(table, job.Column(table, LineOptions.Line, LineOptions.Names), null),
            map
        );
        var skipped = list.Trim().Equals("ties", StringComparison.OrdinalIgnoreCase)
            ? LineOptions.FindTies(table, tracks)
            : LineOptions.Named(tracks, list, SkipLines);
        job.Chosen["skip_lines"] = string.Join(",", skipped.Select(track => track.Name));
        return [.. skipped.SelectMany(track => track.Rows)];
    }

    private static void Report(Job job, MapPositions map, Lattice lattice, double blank, bool reprojected)
    {
        if (!job.Changed(Cell))
        {
            job.Chosen["cell"] = lattice.Cell;
        }

        if (!job.Changed(Blank))
        {
            job.Chosen["blank"] = blank;
        }

        if (reprojected)
        {
            job.Chosen["target_crs"] = map.Crs?.Name;
        }

        (job.Report.Results["columns"], job.Report.Results["rows"]) = ((int)lattice.Columns, (int)lattice.Rows);
    }

    private static void CheckSize(Table table, MapPositions map, Lattice lattice)
    {
        if (!((lattice.Columns + 16) * (lattice.Rows + 16) <= MostCells))
        {
            double east = map.East.Median(),
                north = map.North.Median();
            double[] distances = table.PerRow(row => double.Hypot(map.East[row] - east, map.North[row] - north));
            double furthest = distances.Range().Highest;
            throw new InputException(
                $"Cells of {lattice.Cell} m would make a grid of {lattice.Columns:G9} × {lattice.Rows:G9}, which is too large. Give a larger --cell, or mend stray positions: "
                    + $"the furthest is row {table.RowNumber(Array.IndexOf(distances, furthest))} of '{table.Name}', {furthest / 1000:0.#} km from the middle of the survey."
            );
        }

        if (Math.Min(lattice.Columns, lattice.Rows) < 3)
        {
            throw new InputException(
                $"Cells of {lattice.Cell} m would make a grid of only {lattice.Columns} × {lattice.Rows}. Give a smaller --cell, in metres."
            );
        }
    }

    private static void WarnOfDummies(Job job, Table table, double[] values)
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
        @"(\b|_)mgal\b|^(complete_bouguer_anomaly|bouguer_anomaly|free_air_anomaly|observed_gravity|terrain_correction)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Gravity();

    [GeneratedRegex(@"(\b|_)nt\b|^(tmi|mag_reduced|mag_compensated)$", RegexOptions.IgnoreCase)]
    private static partial Regex Magnetic();
}
