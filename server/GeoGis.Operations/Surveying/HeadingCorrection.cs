using System.Text.Json.Nodes;
using GeoGis.Core;
using GeoGis.Core.Grids;
using GeoGis.Core.Surveying.Lines;
using GeoGis.IO.Tables;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Surveying;

/// <summary>Removes the offset that a magnetometer shows in each direction of flight.</summary>
internal static class HeadingCorrection
{
    public static readonly Port Cloverleaf = TablePorts.Input(
        "Cloverleaf test",
        "Passes over one point on each heading, with the readings' columns. "
            + "The heading errors come from their crossings.",
        "cloverleaf"
    ) with
    {
        Required = false,
    };

    private static readonly Option Heading = new(
        "heading",
        "Heading errors",
        OptionKind.Text,
        "auto finds one for each direction from the crossings of lines and ties. "
            + "Or give how much too high each true heading reads, in nT: 0:1.2,90:-0.4,180:-1.1,270:0.3."
    );

    public static IReadOnlyList<Option> Options { get; } = [Heading, LineOptions.Ties with { Advanced = true }];

    public static bool IsWanted(Job job) => job.Changed(Heading) || job.Has(Cloverleaf);

    /// <summary>What to add to each reading.</summary>
    /// <param name="station">Frees a cloverleaf of diurnal.</param>
    public static double[] Of(Job job, FlightLines flight, double[] values, BaseStation? station)
    {
        var errors = Errors(job, flight, values, station);
        job.Report.Results["heading_errors"] = new JsonArray([
            .. errors.Headings.Select(heading => new JsonObject
            {
                ["azimuth"] = Math.Round(heading.Azimuth - flight.Map.TrueNorth + 360) % 360,
                ["error"] = Readings.Figure(heading.Error, 3),
            }),
        ]);

        var correction = new double[values.Length];
        foreach (var track in flight.Tracks)
        {
            double error = errors.At(track.Azimuth);
            Array.ForEach(track.Rows, row => correction[row] = -error);
        }

        job.WarnOfRows(
            flight.Table,
            row => double.IsNaN(correction[row]),
            $"lie on lines more than {HeadingErrors.Tolerance}° from every known heading, "
                + "and get no heading correction."
        );
        return Array.ConvertAll(correction, value => double.IsNaN(value) ? 0 : value);
    }

    private static HeadingErrors Errors(Job job, FlightLines flight, double[] values, BaseStation? station)
    {
        if (job.OptionalText(Heading)?.Trim() is not { } given)
        {
            return FromCloverleaf(job, flight.Map, station);
        }

        if (job.Has(Cloverleaf))
        {
            throw new InputException("Give --heading or --cloverleaf, and not both.");
        }

        if (!given.Equals("auto", StringComparison.OrdinalIgnoreCase))
        {
            return Parse(given, flight.Map.TrueNorth);
        }

        var crossovers = LineOptions.Crossovers(
            flight.Table,
            flight.Tracks,
            values,
            job.OptionalText(LineOptions.Ties)
        );
        return HeadingErrors.Fit(crossovers, values);
    }

    private static HeadingErrors FromCloverleaf(Job job, MapPositions surveyMap, BaseStation? station)
    {
        var test = job.ReadTable(Cloverleaf);
        double[] values = TotalField.Read(job, test);
        if (station is not null)
        {
            double[] diurnal = station.Correction(test, TimeOptions.Main.Read(job, test));
            values = test.PerRow(row => values[row] + diurnal[row]);
        }

        var map = PositionOptions.Read(job, test).OnMap(job.Warn, surveyMap.Crs);
        var passes = FlightLines.Of(job, test, map).Tracks;

        // Both directions are flown equally, so the first pass decides which counts as the lines.
        var along = passes.FindAll(pass => pass.RunsAlong(GroundVector.Towards(passes[0].Azimuth)));
        var crossovers = Crossover.Find(along, [.. passes.Except(along)], values);
        if (crossovers.Count == 0)
        {
            throw new InputException(
                $"The passes of the cloverleaf '{test.Name}' do not cross. Give each pass its own line name."
            );
        }

        return HeadingErrors.Fit(crossovers, values);
    }

    private static HeadingErrors Parse(string list, double trueNorth)
    {
        List<(double Azimuth, double Error)> headings = [];
        foreach (string item in list.Split([',', ';'], StringSplitOptions.TrimEntries))
        {
            double?[] pair = Array.ConvertAll(item.Split(':', '='), part => NumberSpelling.Of(part).WithPoint);
            if (pair is not [>= 0 and <= 360 and double azimuth, > -1e6 and < 1e6 and double error])
            {
                throw new InputException(
                    $"--heading must be auto, or pairs of azimuth and error such as 0:1.2,180:-1.2, not '{list}'."
                );
            }

            headings.Add((azimuth + trueNorth, error));
        }

        return new([.. headings]);
    }
}
