using GeoGis.IO.TableFormats.Gravimeters;
using GeoGis.IO.Tables;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Surveying.Gravity;

/// <summary>Where each reading was taken, by a station list, the table's own columns, or what its meter knew.</summary>
internal sealed class StationPlaces
{
    // In metres: within which two positions are one, and beyond which they are two in a list and from a hand GPS.
    private const double SameSpot = 0.5;
    private const double ListedApart = 2;
    private const double LoggedApart = 15;

    private readonly int[]? listRows;

    // False where one position stands for many stations.
    private readonly bool tellStationsApart;

    public StationPlaces(Job job, Table table, GravimeterDump? dump)
    {
        if (job.Has(GravityOptions.Stations))
        {
            var list = job.ReadTable(GravityOptions.Stations);
            listRows = StationList.Match(job, table, list);
            var listed = PositionOptions.Read(job, list);
            Positions = listed with { X = Spread(listed.X, listRows), Y = Spread(listed.Y, listRows) };
            Heights = Spread(ListedHeights(job, list), listRows);
            Added = [.. Columns(Positions), new NumberColumn("height", Heights)];
            tellStationsApart = true;
        }
        else
        {
            Positions = PositionOptions.Find(job, table);
            Heights = PositionOptions.Heights(job, table);
            tellStationsApart = Positions is not null && !MeterPlaces.AreAllOne(Positions);
            if (dump is not null)
            {
                var meter = new MeterPlaces(job, table, Positions, Heights);
                Positions = meter.Positions;
                Heights = meter.Heights;
                Added = meter.Added;
            }
        }

        Degrees = Positions?.Degrees("Normal gravity");
    }

    public Positions? Positions { get; }

    public Positions? Degrees { get; }

    /// <summary>Metres above sea level.</summary>
    public double[]? Heights { get; }

    /// <summary>What the output gains, so that later steps find the same places.</summary>
    public IReadOnlyList<Column> Added { get; } = [];

    public static Column[] Columns(Positions positions)
    {
        bool degrees = positions.Crs is { IsGeographic: true };
        return
        [
            new NumberColumn(degrees ? "longitude" : "easting", positions.X),
            new NumberColumn(degrees ? "latitude" : "northing", positions.Y),
        ];
    }

    /// <summary>A name for the reading's row of the station list. Null where it has none.</summary>
    public string? ListedAs(int row) => listRows?[row] is >= 0 and int listed ? $"list row {listed}" : null;

    /// <summary>Whether two readings were taken at one place. Null where their positions do not settle it.</summary>
    public bool? AreOne(int row, int other)
    {
        if (!tellStationsApart || Degrees is null)
        {
            return null;
        }

        double distance = Degrees.MetresFrom(row, Degrees.X[other], Degrees.Y[other]);
        if (distance <= SameSpot)
        {
            return true;
        }

        double apart = listRows is null ? LoggedApart : ListedApart;
        return distance > apart ? false : null;
    }

    private static double[] Spread(double[] values, int[] rows) =>
        Array.ConvertAll(rows, row => row < 0 ? double.NaN : values[row]);

    private static double[] ListedHeights(Job job, Table list)
    {
        var option = job.Changed(PositionOptions.Height) ? PositionOptions.Height : GravityOptions.ListedHeight;
        return PositionOptions.Heights(job, list, option, "z") ?? throw TablePorts.Lacking(job, list, option);
    }
}
