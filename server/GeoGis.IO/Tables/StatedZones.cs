using GeoGis.Core;

namespace GeoGis.IO.Tables;

/// <summary>The zone of each row, from its time's cell, the heading, a column of zones, or the header.</summary>
/// <param name="Seconds">Ahead of UTC. NaN where the table does not settle it.</param>
/// <param name="Open">What the table calls a clock whose offset it leaves open, such as CST or local time.</param>
internal sealed record StatedZones(double[] Seconds, ZoneSpelling? Open)
{
    private const string ColumnName = "time_zone";

    private static readonly string[] OffsetNames = ["utc_offset", "gmt_offset", "utc_offset_hours", "tz_offset"];

    /// <param name="inCells">Seconds ahead of UTC, or NaN.</param>
    public static StatedZones Of(Table table, Column? date, Column? time, double[] inCells)
    {
        var heading = InHeadings(date, time);

        // A receiver's clock is not set to the zone of the place.
        bool isOwnClock = time is null || !new TimeHeading(time).IsGps;
        var column = isOwnClock ? ZoneColumn(table) : null;
        var remarks = isOwnClock ? ZoneRemarks.In(table) : [];
        bool isOffset = column is not null && column == table.Find(OffsetNames);

        ZoneSpelling? Settled(double cell, string text)
        {
            var own = double.IsNaN(cell) ? heading : ZoneSpelling.Of(cell);
            var beside = NumberSpelling.IsMissing(text) ? null : ZoneSpelling.OfValue(text, isOffset);
            ZoneSpelling?[] sources = [own, beside, .. remarks];
            return Agreed(table, [.. sources.OfType<ZoneSpelling>()]);
        }

        // A million rows have few different zones.
        Dictionary<(double Cell, string Text), ZoneSpelling?> settled = [];
        var seconds = new double[table.Rows];
        for (int row = 0; row < seconds.Length; row++)
        {
            var key = (Cell: inCells[row], Text: column?.Text(row) ?? "");
            if (!settled.TryGetValue(key, out var zone))
            {
                zone = Settled(key.Cell, key.Text);
                settled[key] = zone;
            }

            seconds[row] = zone?.Zone ?? double.NaN;
        }

        return new(seconds, settled.Values.FirstOrDefault(zone => zone is { Zone: null }));
    }

    /// <summary>The header's zone in every row. Null where it states none, or a column does too.</summary>
    public static Column? HeaderAsColumn(Table table)
    {
        var remarks = ZoneRemarks.In(table);
        var zone = remarks.Find(remark => remark.Zone is not null) ?? remarks.FirstOrDefault();
        bool isNeeded = zone is not null && ZoneColumn(table) is null;
        return isNeeded ? new TextColumn(ColumnName, [.. Enumerable.Repeat(zone!.Text, table.Rows)]) : null;
    }

    private static Column? ZoneColumn(Table table) => table.Find([.. OffsetNames, ColumnName, "tz"]);

    private static ZoneSpelling? InHeadings(Column? date, Column? time) =>
        new[] { time, date }
            .OfType<Column>()
            .Select(column => ZoneSpelling.In($"{column.Name} {column.StatedUnit}"))
            .FirstOrDefault(zone => zone is not null);

    /// <param name="sources">The nearest to the times first.</param>
    private static ZoneSpelling? Agreed(Table table, List<ZoneSpelling> sources)
    {
        // Beside times in UTC, another zone is only that of the place.
        if (sources is [{ Zone: 0 } utc, ..])
        {
            return utc;
        }

        if (sources.Find(source => source.Zone is not null) is not { Zone: { } zone } exact)
        {
            return sources.MaxBy(source => source.Meanings.Length);
        }

        if (sources.Find(source => !source.Allows(zone)) is { } other)
        {
            throw new InputException(
                $"'{table.Name}' says that its times are in {exact.Text}, and also in {other.Text}. "
                    + "Correct the heading, the column or the header line that is wrong."
            );
        }

        return exact;
    }
}
