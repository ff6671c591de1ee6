namespace GeoGis.Core.Surveying.Gridding.Sources;

/// <summary>
/// Squares of ground whose readings are withheld together. A single reading on a line is foretold by the next one,
/// which says nothing of the ground between the lines.
/// </summary>
internal sealed record WithheldBlocks(double Side)
{
    private const int Sets = 10;

    public (long Column, long Row) BlockOf(Site site) =>
        ((long)Math.Floor(site.East / Side), (long)Math.Floor(site.North / Side));

    public bool AreEnough(Site[] sites) => sites.Select(BlockOf).Distinct().Skip(Sets).Any();

    /// <summary>Picks about a tenth of the sites, in blocks that do not touch and are spread over the survey.</summary>
    public Func<Site, bool> Tenth(Site[] sites)
    {
        long chosen = sites.CountBy(SetOf).MinBy(set => Math.Abs(set.Value - (double)sites.Length / Sets)).Key;
        return site => SetOf(site) == chosen;
    }

    private long SetOf(Site site)
    {
        var (column, row) = BlockOf(site);
        return ((column + 3 * row) % Sets + Sets) % Sets;
    }
}
