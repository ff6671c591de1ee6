using GeoGis.Core.Surveying;
using GeoGis.IO.Gdal;
using GeoGis.IO.Measures;
using GeoGis.IO.TableFormats.Gravimeters;
using GeoGis.IO.Tables;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Surveying.Gravity;

/// <summary>
/// The places in a meter's dump. They are typed in for the tide, which hardly minds them, so a crew often leaves one
/// for the whole survey. A CG-6's own GPS is then the better witness.
/// </summary>
internal sealed class MeterPlaces
{
    // In metres. A meter's GPS is never this far out.
    private const double GpsError = 50;

    private readonly Job job;
    private readonly Table table;
    private readonly List<Column> added = [];

    /// <param name="typed">From the table's usual columns, as are <paramref name="typedHeights"/>.</param>
    public MeterPlaces(Job job, Table table, Positions? typed, double[]? typedHeights)
    {
        this.job = job;
        this.table = table;
        Positions = typed is null ? FromHeaders() : CheckedByGps(typed);
        Heights = typedHeights is null ? null : CheckedByGps(typedHeights);
        if (Positions is null || Heights is null)
        {
            return;
        }

        if (typed is null || AreAllOne(Positions))
        {
            job.Warn(
                $"Every reading of '{table.Name}' has the one position that was typed into the meter, so normal "
                    + "gravity is the same for all. Give the stations' own with --stations."
            );
        }
        else if (AreAllOne(Heights))
        {
            job.Warn(
                $"Every reading of '{table.Name}' has the one height that was typed into the meter, and each metre "
                    + "of error costs 0.2 mGal. Give the stations' own with --stations."
            );
        }
    }

    public Positions? Positions { get; }

    public double[]? Heights { get; }

    /// <summary>The columns of what was taken from the GPS.</summary>
    public IReadOnlyList<Column> Added => added;

    public static bool AreAllOne(Positions positions) => AreAllOne(positions.X) && AreAllOne(positions.Y);

    private static bool AreAllOne(double[] values)
    {
        var (lowest, highest) = values.Range();
        return lowest == highest;
    }

    private Positions OnWgs84(double[] longitudes, double[] latitudes) =>
        new(table.Name, longitudes, latitudes, Crs.Parse("EPSG:4326"));

    private Positions? FromHeaders()
    {
        var longitude = table.Find(GravimeterDump.LongitudeName);
        var latitude = table.Find(GravimeterDump.LatitudeName);
        if (longitude is null || latitude is null)
        {
            return null;
        }

        var positions = OnWgs84(table.Numbers(longitude), table.Numbers(latitude));
        job.WarnOfRows(
            table,
            row => positions.X[row] == 0 && positions.Y[row] == 0,
            "were read with the meter's position left at 0, 0, so their tide is wrong. Give --stations and --tide "
                + "compute."
        );
        return positions.X.Zip(positions.Y, (x, y) => x + y).Any(double.IsFinite) ? positions : null;
    }

    private Positions CheckedByGps(Positions typed)
    {
        if (job.Changed(PositionOptions.X) || typed.Crs is not { IsGeographic: true } || !AreAllOne(typed))
        {
            return typed;
        }

        var gps = OnWgs84(Gps(Unit.Degree, "LonGPS", "GPSLong"), Gps(Unit.Degree, "LatGPS", "GPSLat"));
        if (!Enumerable.Range(0, table.Rows).Any(row => gps.MetresFrom(row, typed.X[row], typed.Y[row]) > GpsError))
        {
            return typed;
        }

        job.Warn($"The position that was typed into the meter never changes in '{table.Name}', so its GPS's is used.");
        added.AddRange(StationPlaces.Columns(gps));
        return gps;
    }

    private double[] CheckedByGps(double[] typed)
    {
        if (job.Changed(PositionOptions.Height))
        {
            return typed;
        }

        double[] gps = Gps(Unit.Metre, "ElevGPS", "GPSOrthHgt");
        bool Differs(int row) => Math.Abs(gps[row] - typed[row]) > GpsError;
        if (!AreAllOne(typed) || !Enumerable.Range(0, table.Rows).Any(Differs))
        {
            job.WarnOfRows(
                table,
                Differs,
                $"have a height over {GpsError} m from that of the meter's GPS. Check that it is in metres, and was "
                    + "typed anew at each station."
            );
            return typed;
        }

        job.Warn(
            $"The height that was typed into the meter never changes in '{table.Name}', so its GPS's is used. That "
                + "errs by metres, and each costs 0.2 mGal: give surveyed heights with --stations."
        );
        job.Chosen["height"] = table.Find("ElevGPS", "GPSOrthHgt")?.Name;
        added.Add(new NumberColumn("height", gps, 2));
        return gps;
    }

    // Each station's median, since a fix wanders while the meter reads. Without one, the meter writes 0 or nothing.
    private double[] Gps(Unit unit, params string[] columnNames)
    {
        if (table.Find(columnNames) is not { } column)
        {
            return table.PerRow(_ => double.NaN);
        }

        double[] fixes = table.Numbers(column, unit);
        var names = StationNames.Read(job, table, GravityOptions.Station);
        var medians = Enumerable
            .Range(0, table.Rows)
            .GroupBy(names.Full, row => fixes[row])
            .ToDictionary(station => station.Key, station => station.Where(fix => fix != 0).Median());
        return table.PerRow(row => medians[names.Full(row)]);
    }
}
