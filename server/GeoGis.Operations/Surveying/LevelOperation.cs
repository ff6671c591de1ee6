using GeoGis.Core.Surveying;
using GeoGis.Core.Surveying.Lines;
using GeoGis.IO.Tables;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Surveying;

internal static class LevelOperation
{
    private static readonly Port Input = Readings.Input("Readings along lines"),
        Output = Readings.Output("Levelled readings");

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
                    "The correction and the levelled value, and the crossover errors before and after. Crossings on steep gradients and outliers count for less. The lines' mean is kept.",
                Input = "Reduced readings along lines and ties, each line in the order flown.",
                Unit = "The input's.",
                Weakness =
                    "A line with one or two crossings takes on their errors. What varies between the ties remains, for microlevel.",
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
        double[] values = table.Values(job.Column(table, Value, ["mag_reduced", .. MagReduceOperation.FieldNames]));
        var positions = PositionOptions.Read(job, table);
        var map = positions.OnMap(job.Warn);
        var tracks = LineOptions.Tracks(
            LineOptions.Group(table, job.Column(table, LineOptions.Line, LineOptions.Names), null),
            map
        );
        var crossovers = LineOptions.Crossovers(table, tracks, values, job.OptionalText(LineOptions.Ties));
        double[] correction = Levelling.Corrections(crossovers, values, job.Text(Model) == "slope"),
            levelled = table.PerRow(row => values[row] + correction[row]);

        var placed = new bool[table.Rows];
        tracks.ForEach(track => Array.ForEach(track.Rows, row => placed[row] = true));
        job.WarnOfRows(table, row => !placed[row], "have no line or no position, and are not levelled.");
        var ties = crossovers.Select(at => at.Tie.Track).Distinct().ToList();
        var loose = tracks.Except(ties).Except(crossovers.Select(at => at.Line.Track)).ToList();
        if (loose.Count > 0)
        {
            job.Warn(
                $"{loose.Count} of the {tracks.Count} lines have no crossing and are not levelled: {string.Join(", ", loose.Take(12).Select(track => track.Name))}{(loose.Count > 12 ? ", ..." : ".")}"
            );
        }

        if (Levelling.Networks(crossovers) is { Count: > 1 } networks)
        {
            job.Warn(
                $"The lines form {networks.Count} groups that no tie joins, such as those of {networks[0][0].Name} and {networks[1][0].Name}. Each keeps its own mean level, so look for steps between them."
            );
        }

        double[] Each(Func<Crossover, double> value) => [.. crossovers.Select(value)];
        double[] before = Each(at => at.Error(values)),
            after = Each(at => at.Error(levelled));
        job.Chosen["ties"] = string.Join(",", tracks.Intersect(ties).Select(track => track.Name));
        var results = job.Report.Results;
        (results["lines"], results["lines_not_levelled"], results["crossovers"]) = (
            tracks.Count,
            loose.Count,
            crossovers.Count
        );
        (results["rms_before"], results["rms_after"]) = (Readings.Figure(before.Rms()), Readings.Figure(after.Rms()));
        (results["median_before"], results["median_after"]) = (
            Readings.Figure(before.Select(Math.Abs).Median()),
            Readings.Figure(after.Select(Math.Abs).Median())
        );
        results["correction_rms"] = Readings.Figure(correction.Rms());
        ReportUncertainty(job, crossovers, correction, after);

        job.AddReadings(
            Output,
            table,
            [new NumberColumn("level_correction", correction, 4), new NumberColumn("levelled", levelled, 4)],
            positions
        );
        Column[] columns =
        [
            new TextColumn("line", [.. crossovers.Select(at => at.Line.Track.Name)]),
            new TextColumn("tie", [.. crossovers.Select(at => at.Tie.Track.Name)]),
            new NumberColumn("before", before, 4),
            new NumberColumn("after", after, 4),
        ];
        job.AddReadings(
            Crossings,
            new("crossovers", crossovers.Count, columns)
            {
                Points = (Each(at => at.Line.Value(positions.X)), Each(at => at.Line.Value(positions.Y))),
                Crs = positions.Crs,
            },
            [],
            null
        );
    }

    // The crossings' own scatter passes into each line's correction, which can then add more stripes than it removes.
    private static void ReportUncertainty(Job job, List<Crossover> crossovers, double[] correction, double[] after)
    {
        var lines = crossovers.CountBy(at => at.Line.Track).ToList();
        double uncertainty =
            after.RobustSpread() / Math.Sqrt(Math.Max(lines.Select(line => (double)line.Value).Median() - 1, 1));
        double size = lines.Select(line => correction[line.Key.Rows[line.Key.Rows.Length / 2]]).RobustSpread();
        job.Report.Results["correction_uncertainty"] = Readings.Figure(uncertainty);
        if (size < 1.5 * uncertainty)
        {
            job.Warn(
                $"The lines' corrections (about {size:G2}) are hardly larger than their uncertainty ({uncertainty:G2}). The lines were as level as these ties can tell, and levelling may add stripes: compare the two grids."
            );
        }
    }
}
