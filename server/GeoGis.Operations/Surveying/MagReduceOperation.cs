using GeoGis.IO.Tables;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Surveying;

internal static class MagReduceOperation
{
    private static readonly Port Input = Readings.Input("Magnetic readings");
    private static readonly Port Output = Readings.Output("Reduced magnetics");

    private static readonly Port Report = TablePorts.Output("Checks by line", "report") with
    {
        Required = false,
        Help = "A CSV file with each line's readings, spikes, disturbed readings and missing results.",
    };

    public static Operation Operation { get; } =
        new(
            new("mag-reduce", "Reduce magnetic readings", Groups.Readings)
            {
                Summary =
                    "From a magnetometer's readings to the total-field anomaly, with checks for spikes and storms.",
                Shows =
                    "Every step as a column of its own: spikes, lag, diurnal, heading and main field. The result is "
                    + "mag_reduced. A step runs only if its option or input is given, but for the spike check "
                    + "and the main field.",
                Input = "Readings along lines, with positions and times, and a base station's record if there is one.",
                Unit = "nT.",
                Weakness =
                    "Sharp geology under sparse readings is flagged as spikes. "
                    + "A base far from the survey sees another diurnal; level takes out what remains.",
                Example =
                    "flight.xyz reduced.csv --crs EPSG:32754 --value mag --base base.csv --lag auto --heading auto",
                Aliases = ["diurnal", "lag", "heading", "despike", "IGRF removal"],
            },
            [Input, BaseStation.Input, HeadingCorrection.Cloverleaf, FieldModels.File],
            [Output, Report],
            [
                TotalField.Value,
                LineOptions.Line,
                .. PositionOptions.All,
                PositionOptions.Height,
                .. TimeOptions.Main.Options,
                TimeOptions.Date,
                TimeOptions.UtcOffset with
                {
                    Advanced = true,
                },
                TimeOptions.DateOrder,
                SpikeCheck.Limit,
                SpikeCheck.Despike,
                .. BaseStation.Options,
                .. LagCorrection.Options,
                .. HeadingCorrection.Options,
                MainFieldRemoval.Mode,
                TablePorts.Encoding,
            ],
            Run
        );

    private static void Run(Job job)
    {
        var table = job.ReadTable(Input);
        var field = new CorrectedField(TotalField.Read(job, table));
        var times = TimeOptions.Main.Read(job, table);
        double[]? clock = times is { HasClock: true } ? times.Seconds : null;
        var logged = PositionOptions.Find(job, table);
        var positions = logged is null || clock is null ? logged : SparseValues.Positions(job, logged, clock);
        var flight = Flight(job, table, positions, clock);
        var lines = LineOptions.Group(table, job.OptionalColumn(table, LineOptions.Line, LineOptions.Names), clock);

        double[] spikes = SpikeCheck.Sizes(job, table, lines.ConvertAll(line => line.Rows), field.Values, clock);
        field.Mark("spike", row => spikes[row] != 0);
        if (job.Flag(SpikeCheck.Despike))
        {
            field.Add("spike_correction", Array.ConvertAll(spikes, size => -size));
        }

        if (LagCorrection.IsWanted(job))
        {
            field.Add("lag_correction", LagCorrection.Of(job, flight!, field.Values, times));
        }

        var station = BaseStation.Find(job, times);
        bool[] disturbed = new bool[table.Rows];
        if (station is not null)
        {
            station.CheckScale(table, field.Values);
            field.Add("diurnal_correction", station.Correction(table, times));
            disturbed = station.Check(table, times);
            field.Mark("base_disturbed", row => disturbed[row]);
        }

        if (HeadingCorrection.IsWanted(job))
        {
            field.Add("heading_correction", HeadingCorrection.Of(job, flight!, field.Values, station));
        }

        if (MainFieldRemoval.Intensities(job, table, field.Values, positions, times) is { } main)
        {
            field.Subtract("main_field", main);
        }

        job.Report.Results["readings"] = table.Rows;
        job.Report.Results["lines"] = lines.Count;
        job.Report.Results["rows_without_result"] = WarnOfMissingResults(job, table, field.Values);
        job.AddReadings(Output, table, [.. field.Steps, new NumberColumn("mag_reduced", field.Values, 4)], positions);
        job.Add(new TableProduct(Report.Id, Report.Title, ChecksByLine(lines, spikes, disturbed, field.Values)));
    }

    // Null where no step needs the lines' directions.
    private static FlightLines? Flight(Job job, Table table, Positions? positions, double[]? clock)
    {
        if (!LagCorrection.IsWanted(job) && !HeadingCorrection.IsWanted(job))
        {
            return null;
        }

        positions ??= PositionOptions.Read(job, table);
        return FlightLines.Of(job, table, positions.OnMap(job.Warn), clock);
    }

    private static int WarnOfMissingResults(Job job, Table table, double[] reduced)
    {
        string lag = LagCorrection.IsWanted(job) ? ", or lie within the lag of a line's end" : "";
        return job.WarnOfRows(
            table,
            row => double.IsNaN(reduced[row]),
            $"lack something that a step needs{lag}. They are kept, with an empty mag_reduced."
        );
    }

    private static Table ChecksByLine(
        List<(string Name, int[] Rows)> lines,
        double[] spikes,
        bool[] disturbed,
        double[] reduced
    )
    {
        Column Count(string name, Func<int, bool> test) =>
            new NumberColumn(name, [.. lines.Select(line => (double)line.Rows.Count(test))]);

        double[] largestSpikes = [.. lines.Select(line => line.Rows.Max(row => Math.Abs(spikes[row])))];
        Column[] columns =
        [
            new TextColumn("line", [.. lines.Select(line => line.Name)]),
            Count("readings", _ => true),
            Count("spikes", row => spikes[row] != 0),
            new NumberColumn("largest_spike", largestSpikes, 2),
            Count("base_disturbed", row => disturbed[row]),
            Count("without_result", row => double.IsNaN(reduced[row])),
        ];
        return new("", lines.Count, columns);
    }

    /// <summary>The readings after the steps so far, and a column for each step.</summary>
    private sealed class CorrectedField(double[] readings)
    {
        public double[] Values { get; private set; } = readings;

        public List<Column> Steps { get; } = [];

        public void Add(string name, double[] correction)
        {
            Steps.Add(new NumberColumn(name, correction, 4));
            Values = [.. Values.Zip(correction, (value, step) => value + step)];
        }

        public void Subtract(string name, double[] part)
        {
            Steps.Add(new NumberColumn(name, part, 4));
            Values = [.. Values.Zip(part, (value, step) => value - step)];
        }

        public void Mark(string name, Func<int, bool> test) =>
            Steps.Add(new NumberColumn(name, [.. Values.Select((_, row) => test(row) ? 1.0 : 0)]));
    }
}
