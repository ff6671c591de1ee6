using GeoGis.Core.Surveying;
using GeoGis.IO.Gdal;
using GeoGis.IO.TableFormats;
using GeoGis.IO.Tables;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Surveying.Gravity;

/// <summary>Where each reading was taken, by a station list, the table's own columns, or a dump's header.</summary>
/// <param name="Heights">Metres above sea level.</param>
internal sealed record StationPlaces(Positions? Positions, double[]? Heights)
{
    /// <summary>What the output gains, so that later steps find the same places.</summary>
    public IReadOnlyList<Column> Added { get; init; } = [];

    public static StationPlaces Read(Job job, Table table, ScintrexDump? dump) =>
        job.Has(GravityOptions.Stations) ? FromList(job, table) : FromReadings(job, table, dump);

    private static StationPlaces FromList(Job job, Table table)
    {
        var list = job.ReadTable(GravityOptions.Stations);
        var station = job.Column(table, GravityOptions.Station, StationList.Names);
        var listedStation = job.Column(list, GravityOptions.ListedName, StationList.Names);
        int[] rows = StationList.Match(job, table, station, list, listedStation);
        double[] Spread(double[] values) => Array.ConvertAll(rows, row => row < 0 ? double.NaN : values[row]);

        var listed = PositionOptions.Read(job, list);
        var positions = listed with { X = Spread(listed.X), Y = Spread(listed.Y) };
        var heightOption = job.Changed(PositionOptions.Height) ? PositionOptions.Height : GravityOptions.ListedHeight;
        double[] heights = Spread(list.Values(job.Column(list, heightOption, [.. PositionOptions.HeightNames, "z"])));
        bool degrees = listed.Crs is { IsGeographic: true };
        return new(positions, heights)
        {
            Added =
            [
                new NumberColumn(degrees ? "longitude" : "easting", positions.X),
                new NumberColumn(degrees ? "latitude" : "northing", positions.Y),
                new NumberColumn("height", heights),
            ],
        };
    }

    private static StationPlaces FromReadings(Job job, Table table, ScintrexDump? dump)
    {
        var positions = PositionOptions.Find(job, table);
        var height = job.OptionalColumn(table, PositionOptions.Height, PositionOptions.HeightNames);
        double[]? heights = height is null ? null : table.Values(height);
        if (positions is null && dump?.Place is { } place)
        {
            double[] longitudes = table.PerRow(_ => place.Longitude);
            double[] latitudes = table.PerRow(_ => place.Latitude);
            positions = new(table.Name, longitudes, latitudes, Crs.Parse("EPSG:4326"));
        }

        if (positions is not null && heights is not null && dump is not null && AreAllOne(positions.Y))
        {
            job.Warn(
                $"Every reading of '{table.Name}' has the one position that was typed into the meter, so normal "
                    + "gravity is the same for all. Give the stations' own with --stations."
            );
        }

        return new(positions, heights);
    }

    private static bool AreAllOne(double[] values)
    {
        var (lowest, highest) = values.Range();
        return lowest == highest;
    }
}
