using System.Text.Json.Nodes;
using GeoGis.Core;
using GeoGis.Core.Surveying;
using GeoGis.Core.Surveying.Magnetics;
using GeoGis.IO.Tables;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Surveying;

internal static class CompensateOperation
{
    private static readonly Port Input = Readings.Input("Magnetic readings");
    private static readonly Port Output = Readings.Output("Compensated magnetics") with
    {
        Extensions = ["csv", "gpkg", "shp", "geojson"],
    };

    private static readonly Port Calibration = TablePorts.Input(
        "Calibration flight",
        "Rolls, pitches and yaws on four headings, flown high, with the readings' columns. "
            + "By default the readings themselves.",
        "calibration"
    ) with
    {
        Required = false,
    };

    private static readonly Option[] Fluxgate =
    [
        .. "xyz".Select(axis =>
            TablePorts.Column(
                $"flux-{axis}",
                $"Fluxgate {axis}",
                "One of the fluxgate's three components, in any one unit. "
                    + $"By default a column with a name such as flux_{axis}."
            )
        ),
    ];

    private static readonly Option LowCut = Option.Number(
        "low-cut",
        "Slowest manoeuvre",
        "Hz",
        "The fit ignores slower changes, which are geology and diurnal."
    ) with
    {
        Default = "0.1",
        Positive = true,
        Advanced = true,
    };

    private static readonly Option HighCut = Option.Number(
        "high-cut",
        "Fastest manoeuvre",
        "Hz",
        "The fit ignores faster changes, which are noise."
    ) with
    {
        Default = "0.6",
        Positive = true,
        Advanced = true,
    };

    public static Operation Operation { get; } =
        new(
            new("compensate", "Compensate for the aircraft", Groups.Readings)
            {
                Summary = "Removes the field of a manoeuvring aircraft or drone, by the Tolles-Lawson model.",
                Shows =
                    "The correction and mag_compensated, with the improvement ratio of the calibration flight: 10 or "
                    + "more is good. Run it before mag-reduce.",
                Input =
                    "Evenly timed readings of the total field and of a three-axis fluxgate that is fixed to the "
                    + "aircraft.",
                Unit = "nT.",
                Weakness =
                    "It holds only for the attitudes and the latitude of the calibration, and leaves part of the "
                    + "heading error. Switched currents are not modelled.",
                Example =
                    "flight.csv compensated.csv --calibration box.csv --value mag --flux-x fx --flux-y fy --flux-z fz",
                Aliases = ["Tolles-Lawson", "figure of merit", "aeromagnetic compensation"],
            },
            [Input, Calibration],
            [Output],
            [
                TotalField.Value,
                .. Fluxgate,
                .. TimeOptions.Main.Options,
                TimeOptions.DateOrder,
                LowCut,
                HighCut,
                .. PositionOptions.All.Select(option => option with { Advanced = true }),
                TablePorts.Encoding,
            ],
            Run
        );

    private static void Run(Job job)
    {
        double low = job.Number(LowCut);
        double high = job.Number(HighCut);
        if (low >= high)
        {
            throw new InputException($"--low-cut ({low} Hz) must be below --high-cut ({high} Hz).");
        }

        var table = job.ReadTable(Input);
        var flight = ReadFlight(job, table);
        var calibration = job.Has(Calibration) ? ReadFlight(job, job.ReadTable(Calibration)) : flight;
        var calibrationRuns = calibration.Runs.ConvertAll(calibration.Part);
        var model = TollesLawson.Fit(calibrationRuns, low, high);
        ReportFit(job, model);

        // The fit cannot see a constant. Taking it from the calibration gives every flight of a survey the same one.
        double level = calibrationRuns.SelectMany(model.Effect).Mean();
        double[] correction = table.PerRow(_ => double.NaN);
        foreach (int[] run in flight.Runs)
        {
            foreach (var (row, effect) in run.Zip(model.Effect(flight.Part(run))))
            {
                correction[row] = level - effect;
            }
        }

        job.Report.Results["rows_without_result"] = job.WarnOfRows(
            table,
            row => double.IsNaN(correction[row]),
            "lack a time, a reading or a fluxgate component. They are kept, with empty results."
        );
        Column[] added =
        [
            new NumberColumn("manoeuvre_correction", correction, 4),
            new NumberColumn("mag_compensated", table.PerRow(row => flight.Field[row] + correction[row]), 4),
        ];
        bool csv = job.Request.Outputs[Output.Id].EndsWith(".csv", StringComparison.OrdinalIgnoreCase);
        job.AddReadings(Output, table, added, csv ? null : PositionOptions.Find(job, table));
    }

    private static void ReportFit(Job job, TollesLawson model)
    {
        var coefficients = new JsonObject();
        foreach (var (name, value) in TollesLawson.Names.Zip(model.Coefficients))
        {
            coefficients[name] = Readings.Figure(value);
        }

        var results = job.Report.Results;
        results["noise_before"] = Readings.Figure(model.Before);
        results["noise_after"] = Readings.Figure(model.After);
        results["improvement_ratio"] = Readings.Figure(model.Before / model.After, 1);
        results["coefficients"] = coefficients;
        if (!(model.Before > 2 * model.After))
        {
            job.Warn(
                "The model explains little of the calibration flight, so the correction may add noise. Check the "
                    + "fluxgate's columns and timing, and that the manoeuvres lie between --low-cut and --high-cut."
            );
        }
    }

    private static Flight ReadFlight(Job job, Table table)
    {
        double[] field = TotalField.Read(
            job,
            table,
            TotalField.Choose(job, table, TotalField.Value, TotalField.RawNames)
        );
        double[] times = TimeOptions.Main.Clock(TimeOptions.Main.Read(job, table), table, "Compensation");
        double[][] flux = Array.ConvertAll(Fluxgate, option => Component(job, table, option));
        bool IsUsable(int row) => double.IsFinite(field[row]) && flux.Sum(axis => Math.Abs(axis[row])) > 0;

        return new(times, field, flux, [.. Runs.Unbroken(RowsByTime(table, times), times, IsUsable)]);
    }

    private static double[] Component(Job job, Table table, Option option)
    {
        char axis = option.Id[^1];
        return table.Values(job.Column(table, option, option.Id, $"fluxgate_{axis}", $"f{axis}", $"b{axis}"));
    }

    private static int[] RowsByTime(Table table, double[] times)
    {
        var timed = Enumerable.Range(0, table.Rows).Where(row => double.IsFinite(times[row]));
        int[] rows = [.. timed.OrderBy(row => times[row])];
        foreach (var (row, next) in rows.Zip(rows.Skip(1)))
        {
            if (times[row] == times[next])
            {
                throw new InputException(
                    $"Rows {table.RowNumber(row)} and {table.RowNumber(next)} of '{table.Name}' have the same time. "
                        + "Compensation needs each reading's own: export the fractions of seconds."
                );
            }
        }

        return rows;
    }

    /// <param name="Runs">The rows of each stretch of evenly timed readings.</param>
    private sealed record Flight(double[] Times, double[] Field, double[][] Flux, List<int[]> Runs)
    {
        public FlightRun Part(int[] run) =>
            new(Times.At(run), Field.At(run), Array.ConvertAll(Flux, axis => axis.At(run)));
    }
}
