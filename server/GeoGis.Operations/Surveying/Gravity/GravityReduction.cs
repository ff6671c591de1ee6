using GeoGis.Core.Surveying;
using GeoGis.Core.Surveying.Gravity;
using GeoGis.IO.TableFormats;
using GeoGis.IO.Tables;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Surveying.Gravity;

/// <summary>The steps from readings to the Bouguer anomaly. Each adds a column, in mGal.</summary>
internal sealed class GravityReduction
{
    private readonly Job job;
    private readonly Table table;
    private readonly ScintrexDump? dump;
    private readonly GravityReadings readings;
    private readonly Positions? degrees;
    private readonly double[]? normal;
    private readonly List<Column> columns;

    // The readings with every correction so far.
    private double[] gravity;

    public GravityReduction(Job job, Table table)
    {
        this.job = job;
        this.table = table;
        dump = ScintrexDump.Of(table);
        readings = GravityReadings.Read(job, table);
        gravity = readings.Values;
        Places = StationPlaces.Read(job, table, dump);
        columns = [.. Places.Added];
        degrees = Places.Positions?.Degrees("Normal gravity");
        normal = degrees is null ? null : Array.ConvertAll(degrees.Y, GravityCorrections.NormalGravity);
    }

    public StationPlaces Places { get; }

    public IReadOnlyList<Column> Columns => columns;

    /// <summary>Returns the Bouguer anomaly, or observed gravity where the stations have no places.</summary>
    public double[] Run()
    {
        BringDownToMarks();
        if (readings.AreAbsolute(job, table))
        {
            job.Chosen["readings"] = "absolute";
        }
        else
        {
            TieToBase();
        }

        Add("observed_gravity", gravity);
        if (normal is not null && Places.Heights is { } heights)
        {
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
        if (job.OptionalColumn(table, GravityOptions.MeterHeight, "InstrHeight", "instrument_height") is { } column)
        {
            double[] heights = table.Numbers(column);
            Correct(
                "instrument_height_correction",
                Array.ConvertAll(heights, height => double.IsNaN(height) ? 0 : GravityCorrections.FreeAir(height))
            );
        }
    }

    private void TieToBase()
    {
        var times = TimeOptions.Main.Read(job, table, dump?.UtcOffset ?? 0);
        if (job.Text(GravityOptions.Tide) != "none")
        {
            var tide = new TideStep(job, table, dump);
            double[] longman = tide.Longman(times, degrees, Places.Heights);
            Add("tide_longman", longman);
            Correct("tide_correction", tide.Remaining(longman, readings.Column));
        }

        var drift = new DriftStep(job, table, times, gravity);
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
        job.WarnOfRows(
            table,
            row => Math.Abs(freeAirAnomaly[row]) > 600,
            "have a free-air anomaly beyond 600 mGal. Check their gravity, their latitude, and that heights are in "
                + "metres."
        );
        return bouguerAnomaly;
    }

    private void Add(string name, double[] values) => columns.Add(new NumberColumn(name, values, 4));

    private void Correct(string name, double[] correction)
    {
        Add(name, correction);
        gravity = table.PerRow(row => gravity[row] + correction[row]);
    }
}
