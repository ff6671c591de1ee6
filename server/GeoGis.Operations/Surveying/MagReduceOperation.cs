using GeoGis.Core;
using GeoGis.Core.Execution;
using GeoGis.Core.Surveying;
using GeoGis.Core.Surveying.Magnetics;
using GeoGis.IO.Tables;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Surveying;

internal static class MagReduceOperation
{
    public static readonly Option Value = TablePorts.Column(
        "value",
        "Total field",
        "The magnetometer's reading in nT. By default a column with a name such as mag or tmi."
    );

    private static readonly Port Input = Readings.Input("Magnetic readings"),
        Output = Readings.Output("Reduced magnetics");

    private static readonly Port Report = TablePorts.Output("Checks by line", "report") with
    {
        Required = false,
        Help = "A CSV file with each line's readings, spikes, disturbed readings and missing results.",
    };

    private static readonly Option SpikeLimit = Option.Number(
        "spike-limit",
        "Spike limit",
        "nT",
        "A reading is flagged where the fourth difference along its line peaks above this."
    ) with
    {
        Default = "1.6",
        Positive = true,
    };

    private static readonly Option Despike = Option.Flag(
        "despike",
        "Replace spikes",
        "Put each flagged reading on the curve through its neighbours. Otherwise it is only flagged."
    );

    private static readonly Option MainField = Option.Choice(
        "main-field",
        "Main field",
        "auto subtracts it from readings that still hold it, and leaves an anomaly alone.",
        "auto",
        "subtract",
        "none"
    );

    public static string[] FieldNames { get; } =
    [
        "mag_compensated",
        "mag",
        "tmi",
        "total_field",
        "mag_nt",
        "tmi_nt",
        "total_field_nt",
        "total_field_anomaly_nt",
        "raw_mag",
        "mag_raw",
        "nt",
        "field",
        "reading",
        "f",
    ];

    public static Operation Operation { get; } =
        new(
            new("mag-reduce", "Reduce magnetic readings", Groups.Readings)
            {
                Summary =
                    "From a magnetometer's readings to the total-field anomaly, with checks for spikes and storms.",
                Shows =
                    "Every step as a column of its own: spikes, lag, diurnal, heading and main field. The result is mag_reduced. A step runs only if its option or input is given, but for the spike check and the main field.",
                Input = "Readings along lines, with positions and times, and a base station's record if there is one.",
                Unit = "nT.",
                Weakness =
                    "Sharp geology under sparse readings is flagged as spikes. A base far from the survey sees another diurnal; level takes out what remains.",
                Example =
                    "flight.xyz reduced.csv --crs EPSG:32754 --value mag --base base.csv --lag auto --heading auto",
                Aliases = ["diurnal", "lag", "heading", "despike", "IGRF removal"],
            },
            [Input, BaseStation.Input, FlightCorrections.Cloverleaf, FieldModels.File],
            [Output, Report],
            [
                Value,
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
                SpikeLimit,
                Despike,
                .. BaseStation.Options,
                .. FlightCorrections.Options,
                MainField,
                TablePorts.Encoding,
            ],
            Run
        );

    private static void Run(Job job)
    {
        var table = job.ReadTable(Input);
        double[] field = table.Values(job.Column(table, Value, FieldNames));
        var times = TimeOptions.Main.Read(job, table);
        double[]? clock = times is { HasClock: true } ? times.Seconds : null;
        var positions = PositionOptions.Find(job, table);
        var flight =
            FlightCorrections.MovesReadings(job) || FlightCorrections.HasHeading(job)
                ? new FlightCorrections(job, table, positions ?? PositionOptions.Read(job, table), clock)
                : null;
        var lines = LineOptions.Group(table, job.OptionalColumn(table, LineOptions.Line, LineOptions.Names), clock);
        List<Column> added = [];
        void Correct(string name, double[] correction)
        {
            added.Add(new NumberColumn(name, correction, 4));
            field = [.. field.Zip(correction, (a, b) => a + b)];
        }

        double[] spikes = FindSpikes(job, table, lines, field, clock),
            flags = Array.ConvertAll(spikes, size => size == 0 ? 0.0 : 1);
        added.Add(new NumberColumn("spike", flags));
        if (job.Flag(Despike))
        {
            Correct("spike_correction", Array.ConvertAll(spikes, size => -size));
        }

        if (FlightCorrections.MovesReadings(job))
        {
            Correct("lag_correction", [.. flight!.WithoutLag(field, times).Zip(field, (moved, own) => moved - own)]);
        }

        var station = job.Has(BaseStation.Input) ? new BaseStation(job) : null;
        double[]? disturbed = null;
        if (station is null)
        {
            job.RefuseIfChanged("with a --base record", [.. BaseStation.Options]);
        }
        else
        {
            Correct("diurnal_correction", station.Correction(table, times));
            added.Add(new NumberColumn("base_disturbed", disturbed = station.Check(table, times)));
        }

        if (FlightCorrections.HasHeading(job))
        {
            Correct(
                "heading_correction",
                flight!.HeadingCorrection(field, test =>
                    test.Values(job.Column(test, Value, FieldNames)) is var values && station is not null
                        ? [.. values.Zip(station.Correction(test, TimeOptions.Main.Read(job, test)), (a, b) => a + b)]
                        : values
                )
            );
        }

        if (MainFieldOf(job, table, field, positions, times) is { } main)
        {
            added.Add(new NumberColumn("main_field", main, 4));
            field = [.. field.Zip(main, (a, b) => a - b)];
        }

        (job.Report.Results["readings"], job.Report.Results["lines"]) = (table.Rows, lines.Count);
        job.Report.Results["rows_without_result"] = job.WarnOfRows(
            table,
            row => double.IsNaN(field[row]),
            $"lack something that a step needs{(FlightCorrections.MovesReadings(job) ? ", or lie within the lag of a line's end" : "")}. They are kept, with an empty mag_reduced."
        );
        job.AddReadings(Output, table, [.. added, new NumberColumn("mag_reduced", field, 4)], positions);

        Column Count(string name, Func<int, bool> test) =>
            new NumberColumn(name, [.. lines.Select(line => (double)line.Rows.Count(test))]);
        job.Add(
            new TableProduct(
                Report.Id,
                Report.Title,
                new(
                    "",
                    lines.Count,
                    [
                        new TextColumn("line", [.. lines.Select(line => line.Name)]),
                        Count("readings", _ => true),
                        Count("spikes", row => flags[row] > 0),
                        new NumberColumn(
                            "largest_spike",
                            [.. lines.Select(line => line.Rows.Max(row => Math.Abs(spikes[row])))],
                            2
                        ),
                        Count("base_disturbed", row => disturbed?[row] > 0),
                        Count("without_result", row => double.IsNaN(field[row])),
                    ]
                )
            )
        );
    }

    private static double[] FindSpikes(
        Job job,
        Table table,
        List<(string Name, int[] Rows)> lines,
        double[] field,
        double[]? clock
    )
    {
        double[] sizes = new double[table.Rows];
        double limit = job.Number(SpikeLimit);
        Work.For(lines.Count, line =>
        {
            foreach (int[] run in Runs.Unbroken(lines[line].Rows, clock, row => double.IsFinite(field[row])))
            {
                foreach (var (row, size) in run.Zip(Spikes.Sizes(field.At(run), limit)))
                {
                    sizes[row] = size;
                }
            }
        });
        int count = sizes.Count(size => size != 0);
        string advice =
            20L * count > table.Rows ? "So many are noise or geology rather than spikes: raise --spike-limit."
            : job.Flag(Despike) ? "They are replaced."
            : "They are marked in the column spike; --despike replaces them.";
        job.Report.Results["spikes"] = job.WarnOfRows(
            table,
            row => sizes[row] != 0,
            $"have a fourth difference above {limit} nT. {advice}"
        );
        return sizes;
    }

    private static double[]? MainFieldOf(Job job, Table table, double[] field, Positions? positions, Times? times)
    {
        // The main field is nowhere weaker than 22,000 nT, and few surveys are mostly anomalies of 15,000.
        if (job.Text(MainField) == "none" || (job.Text(MainField) == "auto" && field.Median() < 15_000))
        {
            job.Chosen["main_field"] = "none";
            return job.Has(FieldModels.File)
                ? throw new InputException(
                    "--field-model applies only where the main field is subtracted. Leave it out, or give --main-field subtract."
                )
                : null;
        }

        if (positions is null || times is not { HasDate: true })
        {
            throw new InputException(
                $"Subtracting the main field needs the {(positions is null ? "position of each reading. Give --x and --y" : "date of the survey. Give --date or --date-column")}, or else --main-field none."
            );
        }

        var degrees = positions.Degrees("The main field");
        double[] years = Array.ConvertAll(times.Seconds, Epoch.DecimalYear),
            main = new double[table.Rows];
        double[]? heights = job.OptionalColumn(table, PositionOptions.Height, PositionOptions.HeightNames) is { } height
            ? table.Values(height)
            : null;
        if (heights is null)
        {
            job.Warn(
                "No --height is given, so the main field is taken at sea level. It weakens by about 2.5 nT in every 100 m."
            );
        }

        var model = FieldModels.For(job, years.Range().Lowest, years.Range().Highest);
        Work.Pass((table.Rows + 1023) / 1024, task =>
        {
            for (int row = 1024 * task; row < Math.Min(table.Rows, 1024 * (task + 1)); row++)
            {
                main[row] = model.At(degrees.Y[row], degrees.X[row], heights?[row] ?? 0, years[row]).Intensity;
            }
        });

        job.Chosen["field_model"] = model.Name;
        if (field.Median() - main.Median() is var apart && Math.Abs(apart) > 2000)
        {
            job.Warn(
                $"The readings differ from the main field by {apart:0} nT on the whole. Check --crs, the date, and that they are total field in nT."
            );
        }

        return main;
    }
}
