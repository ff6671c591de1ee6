using System.Text.Json.Nodes;
using GeoGis.Core;
using GeoGis.Core.Surveying.Lines;
using GeoGis.IO.Tables;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Surveying;

/// <summary>The corrections that depend on which way each line was flown: lag and heading.</summary>
internal sealed class FlightCorrections
{
    public static readonly Port Cloverleaf = TablePorts.Input(
        "Cloverleaf test",
        "Passes over one point on each heading, with the readings' columns. The heading errors come from their crossings.",
        "cloverleaf"
    ) with
    {
        Required = false,
    };

    private static readonly Option LagSeconds = Option.Number(
        "lag",
        "Lag",
        "s",
        "How much later than its position each reading is logged. auto finds it from lines flown in opposite directions, with any sensor offset in it."
    ) with
    {
        Choices = ["auto"],
        Minimum = -60,
        Maximum = 60,
    };

    private static readonly Option Offset = Option.Number(
        "sensor-offset",
        "Sensor behind the antenna by",
        "m",
        "As for a towed sensor; negative if it is ahead. auto finds it as for the lag, and needs no times."
    ) with
    {
        Choices = ["auto"],
        Minimum = -2000,
        Maximum = 2000,
    };

    private static readonly Option Heading = new(
        "heading",
        "Heading errors",
        OptionKind.Text,
        "auto finds one for each direction from the crossings of lines and ties. Or give how much too high each true heading reads, in nT: 0:1.2,90:-0.4,180:-1.1,270:0.3."
    );

    private readonly Job job;
    private readonly Table table;
    private readonly MapPositions map;

    public FlightCorrections(Job job, Table table, Positions positions, double[]? times)
    {
        (this.job, this.table, map) = (job, table, positions.OnMap(job.Warn));
        Tracks = LineOptions.Tracks(
            LineOptions.Group(table, job.Column(table, LineOptions.Line, LineOptions.Names), times),
            map
        );
    }

    public static IReadOnlyList<Option> Options { get; } =
    [LagSeconds, Offset, Heading, LineOptions.Ties with { Advanced = true }];

    public List<Track> Tracks { get; }

    public static bool MovesReadings(Job job) => job.Changed(LagSeconds) || job.Changed(Offset);

    public static bool HasHeading(Job job) => job.Changed(Heading) || job.Has(Cloverleaf);

    /// <summary>The value that belongs at each row's position. A shift that is given comes first, so that an estimate finds what is left.</summary>
    public double[] WithoutLag(double[] values, Times? times)
    {
        foreach (
            var option in new[] { LagSeconds, Offset }
                .Where(job.Changed)
                .OrderBy(option => job.OptionalNumber(option) is null)
        )
        {
            double[]? clock =
                option == LagSeconds ? TimeOptions.Main.Clock(times, table, "--lag, unlike --sensor-offset,") : null;
            if (
                clock is not null
                && Tracks.Exists(track =>
                    track.Rows.Length > 4
                    && 3 * track.Rows.Select(row => clock[row]).Distinct().Count() < 2 * track.Rows.Length
                )
            )
            {
                throw new InputException(
                    $"Several readings in a row of '{table.Name}' share one time, which is too coarse for --lag. Export the fractions of seconds, or use --sensor-offset."
                );
            }

            double lag = job.OptionalNumber(option)
                ?? Math.Round(
                    Lag.Estimate(Tracks, values, clock)
                        ?? throw new InputException(
                            $"--{option.Id} auto finds no answer in '{table.Name}'. It needs three or more neighbouring lines, flown in opposite directions over clear anomalies. Give a number instead."
                        ),
                    3
                );
            job.Chosen[option.Id.Replace('-', '_')] = lag;
            values = Lag.Remove(Tracks, values, clock, lag);
        }

        return values;
    }

    /// <summary>What to add to each reading.</summary>
    /// <param name="prepare">Gives the cloverleaf's readings, free of diurnal.</param>
    public double[] HeadingCorrection(double[] values, Func<Table, double[]> prepare)
    {
        string? given = job.OptionalText(Heading)?.Trim();
        var errors = job.Has(Cloverleaf)
            ? given is null
                ? FromCloverleaf(prepare)
                : throw new InputException("Give --heading or --cloverleaf, and not both.")
            : given!.Equals("auto", StringComparison.OrdinalIgnoreCase)
                ? HeadingErrors.Fit(
                    LineOptions.Crossovers(table, Tracks, values, job.OptionalText(LineOptions.Ties)),
                    values
                )
                : Parse(given);
        job.Report.Results["heading_errors"] = new JsonArray([
            .. errors.Headings.Select(heading => new JsonObject
            {
                ["azimuth"] = TrueAzimuth(heading.Azimuth),
                ["error"] = Readings.Figure(heading.Error, 3),
            }),
        ]);

        var correction = new double[table.Rows];
        foreach (var track in Tracks)
        {
            double error = errors.At(track.Azimuth);
            Array.ForEach(track.Rows, row => correction[row] = -error);
        }

        job.WarnOfRows(
            table,
            row => double.IsNaN(correction[row]),
            $"lie on lines more than {HeadingErrors.Tolerance}° from every known heading, and get no heading correction."
        );
        return Array.ConvertAll(correction, value => double.IsNaN(value) ? 0 : value);
    }

    public double TrueAzimuth(double onMap) => Math.Round(onMap - map.TrueNorth + 360) % 360;

    private HeadingErrors FromCloverleaf(Func<Table, double[]> prepare)
    {
        var test = job.ReadTable(Cloverleaf);
        double[] values = prepare(test);
        var tracks = LineOptions.Tracks(
            LineOptions.Group(test, job.Column(test, LineOptions.Line, LineOptions.Names), null),
            PositionOptions.Read(job, test).OnMap(job.Warn, map.Crs)
        );

        // Both directions are flown equally, so the first pass decides which counts as the lines.
        var along = tracks.FindAll(track => track.RunsAlong(Core.Grids.GroundVector.Towards(tracks[0].Azimuth)));
        return Crossover.Find(along, [.. tracks.Except(along)], values) is { Count: > 0 } crossovers
            ? HeadingErrors.Fit(crossovers, values)
            : throw new InputException(
                $"The passes of the cloverleaf '{test.Name}' do not cross. Give each pass its own line name."
            );
    }

    private HeadingErrors Parse(string list) =>
        new([
            .. list.Split([',', ';'], StringSplitOptions.TrimEntries)
                .Select(item =>
                    Array.ConvertAll(item.Split(':', '='), part => NumberSpelling.Of(part).WithPoint)
                        is [>= 0 and <= 360 and double azimuth, > -1e6 and < 1e6 and double error]
                        ? (azimuth + map.TrueNorth, error)
                        : throw new InputException(
                            $"--heading must be auto, or pairs of azimuth and error such as 0:1.2,180:-1.2, not '{list}'."
                        )
                ),
        ]);
}
