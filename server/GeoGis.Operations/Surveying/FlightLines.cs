using GeoGis.Core.Surveying.Lines;
using GeoGis.IO.Tables;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Surveying;

/// <summary>A table's lines on the map, for the steps that depend on which way each was flown.</summary>
internal sealed record FlightLines(Table Table, MapPositions Map, List<Track> Tracks)
{
    /// <param name="clock">Orders each line's rows. Without it they keep the table's order.</param>
    public static FlightLines Of(Job job, Table table, MapPositions map, double[]? clock = null)
    {
        var lines = LineOptions.Group(table, job.Column(table, LineOptions.Line, LineOptions.Names), clock);
        return new(table, map, LineOptions.Tracks(lines, map));
    }
}
