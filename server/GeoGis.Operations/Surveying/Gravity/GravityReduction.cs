using GeoGis.Core.Surveying;
using GeoGis.Core.Surveying.Gravity;
using GeoGis.IO.Measures;
using GeoGis.IO.TableFormats.Gravimeters;
using GeoGis.IO.Tables;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Surveying.Gravity;

/// <summary>The steps from readings to the Bouguer anomaly. Each adds a column, in mGal.</summary>
internal sealed class GravityReduction
{
    // In metres. No tripod is taller.
    private const double TallestTripod = 3;

    private static readonly string[] MeterHeightNames = ["InstrHeight", "instrument_height", "InstHeight"];

    private readonly Job job;
    private readonly Table table;
    private readonly GravimeterDump? dump;
    private readonly GravityReadings readings;
    private readonly double[]? normal;
    private readonly List<Column> columns;

    // The readings with every correction so far.
    private double[] gravity;

    public GravityReduction(Job job, Table table)
    {
        this.job = job;
        this.table = table;
        dump = GravimeterDump.Of(table);
        readings = GravityReadings.Read(job, table, dump);
        gravity = readings.Values;
        Places = new(job, table, dump);
        columns = [.. Places.Added];
        normal = Places.Degrees is { } degrees ? Array.ConvertAll(degrees.Y, GravityCorrections.NormalGravity) : null;
    }

    public StationPlaces Places { get; }

    public IReadOnlyList<Column> Columns => columns;

    /// <summary>Returns the Bouguer anomaly, or observed gravity where the stations have no places.</summary>
    public double[] Run()
    {
        if (job.Has(GravityOptions.Calibration))
        {
            Add("calibrated_reading", gravity);
        }

        BringDownToMarks();
        bool absolute = readings.AreAbsolute(job, table);
        if (absolute)
        {
            job.Chosen["readings"] = "absolute";
        }
        else
        {
            TieToBase();
        }

        Add("observed_gravity", gravity);
        if (normal is not null && Places is { Degrees: { } degrees, Heights: { } heights })
        {
            bool levelIsKnown = absolute || job.Changed(GravityOptions.BaseGravity);
            new AnomalyCheck(job, table, degrees, heights, gravity).Run(levelIsKnown);
            return Anomalies(normal, heights);
        }

        string lacking = normal is null ? "position (--x and --y)" : "height (--height)";
        job.Warn(
            $"The anomalies need each station's {lacking}, or a list of them (--stations). The output stops at "
                + "observed_gravity."
        );
        return gravity;
    }

    private void BringDownToMarks()
    {
        if (job.OptionalColumn(table, GravityOptions.MeterHeight, MeterHeightNames) is not { } column)
        {
            return;
        }

        double[] heights = table.Numbers(column, Unit.Metre);
        job.WarnOfRows(
            table,
            row => Math.Abs(heights[row]) > TallestTripod,
            $"put the meter over {TallestTripod} m from the mark. If {column.Name} is not in metres, say so in its "
                + "name, as in 'instrument_height (cm)'."
        );
        Correct(
            "instrument_height_correction",
            Array.ConvertAll(heights, height => double.IsNaN(height) ? 0 : GravityCorrections.FreeAir(height))
        );
    }

    // Each header of a joined dump may set the clock anew.
    private Times? ReadTimes()
    {
        var times = TimeOptions.Main.Read(job, table);
        if (dump is null || times is not { HasZone: false } || job.Changed(TimeOptions.UtcOffset))
        {
            return times;
        }

        double Offset(int row) => double.IsNaN(dump.UtcOffsets[row]) ? 0 : dump.UtcOffsets[row] * Epoch.Hour;
        return times with { Seconds = table.PerRow(row => times.Seconds[row] - Offset(row)) };
    }

    private void TieToBase()
    {
        var times = ReadTimes();
        if (job.Text(GravityOptions.Tide) != "none")
        {
            var tide = new TideStep(job, table, dump, times, Places, readings.Column);
            Add("tide_longman", tide.Longman);
            Correct("tide_correction", tide.Correction);
        }

        var drift = new DriftStep(job, table, Places, times, gravity);
        Correct("drift_correction", drift.Correction);
        double baseGravity = job.OptionalNumber(GravityOptions.BaseGravity) ?? AssumedBaseGravity(drift.BaseRow);
        Correct("base_tie", table.PerRow(_ => baseGravity - drift.BaseReading));
    }

    private double AssumedBaseGravity(int baseRow)
    {
        if (normal is null || Places.Heights is not { } heights)
        {
            job.Warn("No --base-gravity is given, so observed_gravity is the difference from the base.");
            return 0;
        }

        // A base that is not in the station list takes the survey's middle.
        double[] level = table.PerRow(row => normal[row] - GravityCorrections.FreeAir(heights[row]));
        double assumed = Math.Round(double.IsNaN(level[baseRow]) ? level.Median() : level[baseRow], 4);
        job.Chosen["base_gravity"] = Readings.Figure(assumed);
        job.Warn(
            "No --base-gravity is given, so the free-air anomaly at the base is taken as zero. The anomalies have "
                + "the right shape, but an arbitrary level."
        );
        return assumed;
    }

    private double[] Anomalies(double[] normal, double[] heights)
    {
        double density = job.Number(GravityOptions.Density);
        double[] freeAir = Array.ConvertAll(heights, GravityCorrections.FreeAir);
        double[] freeAirAnomaly = table.PerRow(row => gravity[row] - normal[row] + freeAir[row]);
        double[] slab = Array.ConvertAll(heights, height => GravityCorrections.BouguerSlab(height, density));
        double[] bouguerAnomaly = table.PerRow(row => freeAirAnomaly[row] + slab[row]);
        Add("normal_gravity", normal);
        Add("free_air_correction", freeAir);
        Add("free_air_anomaly", freeAirAnomaly);
        Add("bouguer_correction", slab);
        Add("bouguer_anomaly", bouguerAnomaly);
        return bouguerAnomaly;
    }

    private void Add(string name, double[] values) => columns.Add(new NumberColumn(name, values, 4));

    private void Correct(string name, double[] correction)
    {
        Add(name, correction);
        gravity = table.PerRow(row => gravity[row] + correction[row]);
    }
}
