namespace GeoGis.Core.Surveying.Gridding.Sources;

/// <summary>A place in metres. Heights count upwards, from one level for the whole survey.</summary>
internal readonly record struct Site(double East, double North, double Height);

/// <summary>The smallest box that holds some sites.</summary>
internal sealed record SiteBounds(Site Least, Site Most)
{
    public double Width => Most.East - Least.East;

    public double Length => Most.North - Least.North;

    public double Relief => Most.Height - Least.Height;

    public double Diagonal => double.Hypot(Width, Length);

    public static SiteBounds Of(Site[] sites)
    {
        var least = sites[0];
        var most = sites[0];
        foreach (var (east, north, height) in sites)
        {
            least = new(Math.Min(least.East, east), Math.Min(least.North, north), Math.Min(least.Height, height));
            most = new(Math.Max(most.East, east), Math.Max(most.North, north), Math.Max(most.Height, height));
        }

        return new(least, most);
    }
}
