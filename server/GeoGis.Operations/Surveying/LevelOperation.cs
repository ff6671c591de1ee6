using GeoGis.Core.Surveying;
using GeoGis.Core.Surveying.Lines;
using GeoGis.IO.Measures;
using GeoGis.IO.Tables;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Surveying;

internal static class LevelOperation
{
    private static readonly Port Input = Readings.Input("Readings along lines");
    private static readonly Port Output = Readings.Output("Levelled readings");

    private static readonly Port Crossings = Readings.Output("Crossovers") with
    {
        Id = "crossovers",
        Required = false,
        Help = "Each crossing of a line and a tie, with its error before and after: a layer of points, or a CSV file.",
    };

    private static readonly Option Value = TablePorts.Column(
        "value",
        "Value",
        "The column to level. By default mag_reduced, or one with a name such as mag or tmi."
    );

    private static readonly Option Model = Option.Choice(
        "model",
        "Correction of each line",
        "offset shifts each line and tie. slope tilts it too, which needs three crossings or more on most lines.",
        "offset",
        "slope"
    );

    public static Operation Operation { get; } =
        new(
            new("level", "Level with tie lines", Groups.Readings)
            {
                Summary = "Shifts survey lines until they agree with the tie lines that cross them.",
                Shows =
                    "The correction and the levelled value, and the crossover errors before and after. "
                    + "Crossings on steep gradients and outliers count for less. The lines' mean is kept.",
                Input = "Reduced readings along lines and ties, each line in the order flown.",
                Unit = "The input's.",
                Weakness =
                    "A line with one or two crossings takes on their errors. "
                    + "What varies between the ties remains, for microlevel.",
                Example = "reduced.csv levelled.csv --crs EPSG:32754 --ties 900-905 --crossovers crossovers.csv",
                Aliases = ["tie-line levelling", "leveling", "crossover", "mis-tie"],
            },
            [Input],
            [Output, Crossings],
            [Value, LineOptions.Line, .. PositionOptions.All, LineOptions.Ties, Model, TablePorts.Encoding],
            Run
        );

    private static void Run(Job job)
    {
        var table = job.ReadTable(Input);
        var column = job.Column(table, Value, ["mag_reduced", .. TotalField.Names]);
        double[] values = column.Unit is { } unit
            ? table.Values(column, Unit.Usual(unit.Dimension))
            : table.Values(column);
        var positions = PositionOptions.Read(job, table);
        var tracks = FlightLines.Of(job, table, positions.OnMap(job.Warn)).Tracks;
        var crossovers = LineOptions.Crossovers(table, tracks, values, job.OptionalText(LineOptions.Ties));
        double[] correction = Levelling.Corrections(crossovers, values, job.Text(Model) == "slope");
        double[] levelled = table.PerRow(row => values[row] + correction[row]);
        double[] before = [.. crossovers.Select(at => at.Error(values))];
        double[] after = [.. crossovers.Select(at => at.Error(levelled))];

        ReportCoverage(job, table, tracks, crossovers);
        var results = job.Report.Results;
        results["rms_before"] = Readings.Figure(before.Rms());
        results["rms_after"] = Readings.Figure(after.Rms());
        results["median_before"] = Readings.Figure(before.Select(Math.Abs).Median());
        results["median_after"] = Readings.Figure(after.Select(Math.Abs).Median());
        results["correction_rms"] = Readings.Figure(correction.Rms());
        ReportUncertainty(job, crossovers, correction, after);

        Column[] added =
        [
            new NumberColumn("level_correction", correction, 4),
            new NumberColumn("levelled", levelled, 4),
        ];
        job.AddReadings(Output, table, added, positions);
        job.AddReadings(Crossings, CrossoverTable(crossovers, before, after, positions), [], null);
    }

    // Says which rows and lines the crossings do not reach.
    private static void ReportCoverage(Job job, Table table, List<Track> tracks, List<Crossover> crossovers)
    {
        var placed = new bool[table.Rows];
        foreach (int row in tracks.SelectMany(track => track.Rows))
        {
            placed[row] = true;
        }

        job.WarnOfRows(table, row => !placed[row], "have no line or no position, and are not levelled.");
        var ties = tracks.Intersect(crossovers.Select(at => at.Tie.Track)).ToList();
        var loose = tracks.Except(ties).Except(crossovers.Select(at => at.Line.Track)).ToList();
        if (loose.Count > 0)
        {
            string names = string.Join(", ", loose.Take(12).Select(track => track.Name));
            string end = loose.Count > 12 ? ", ..." : ".";
            job.Warn($"{loose.Count} of the {tracks.Count} lines have no crossing and are not levelled: {names}{end}");
        }

        var networks = Levelling.Networks(crossovers);
        if (networks.Count > 1)
        {
            job.Warn(
                $"The lines form {networks.Count} groups that no tie joins, such as those of {networks[0][0].Name} "
                    + $"and {networks[1][0].Name}. Each keeps its own mean level, so look for steps between them."
            );
        }

        job.Chosen["ties"] = string.Join(",", ties.Select(track => track.Name));
        job.Report.Results["lines"] = tracks.Count;
        job.Report.Results["lines_not_levelled"] = loose.Count;
        job.Report.Results["crossovers"] = crossovers.Count;
    }

    // The crossings' own scatter passes into each line's correction, which can then add more stripes than it removes.
    private static void ReportUncertainty(Job job, List<Crossover> crossovers, double[] correction, double[] after)
    {
        var lines = crossovers.CountBy(at => at.Line.Track).ToList();
        double usualCrossings = lines.Select(line => (double)line.Value).Median();
        double uncertainty = after.RobustSpread() / Math.Sqrt(Math.Max(usualCrossings - 1, 1));
        double size = lines.Select(line => correction[line.Key.Rows[line.Key.Rows.Length / 2]]).RobustSpread();
        job.Report.Results["correction_uncertainty"] = Readings.Figure(uncertainty);
        if (size < 1.5 * uncertainty)
        {
            job.Warn(
                $"The lines' corrections (about {size:G2}) are hardly larger than their uncertainty "
                    + $"({uncertainty:G2}). The lines were as level as these ties can tell, and levelling may add "
                    + "stripes: compare the two grids."
            );
        }
    }

    private static Table CrossoverTable(
        List<Crossover> crossovers,
        double[] before,
        double[] after,
        Positions positions
    )
    {
        double[] x = [.. crossovers.Select(at => at.Line.Value(positions.X))];
        double[] y = [.. crossovers.Select(at => at.Line.Value(positions.Y))];
        Column[] columns =
        [
            new TextColumn("line", [.. crossovers.Select(at => at.Line.Track.Name)]),
            new TextColumn("tie", [.. crossovers.Select(at => at.Tie.Track.Name)]),
            new NumberColumn("before", before, 4),
            new NumberColumn("after", after, 4),
        ];
        return new("crossovers", crossovers.Count, columns) { Points = (x, y), Crs = positions.Crs };
    }
}
