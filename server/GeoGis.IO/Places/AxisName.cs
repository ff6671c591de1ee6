using System.Text.RegularExpressions;

namespace GeoGis.IO.Places;

internal enum AxisRole
{
    Unknown,
    East,
    North,

    /// <summary>Depth, height or time: no direction on a map.</summary>
    OffMap,
}

/// <summary>What the name of an axis or a column says of it.</summary>
internal sealed partial record AxisName(AxisRole Role, bool IsAngle = false)
{
    // The words that may stand beside x or y, as in utm_x and projection_x_coordinate. Tmi_x is no coordinate.
    private static readonly string[] Companions =
    [
        .. "utm mga amg map grid local proj projection coord coords coordinate of pos point wgs nad gda agd".Split(' '),
        .. "m km ft deg degree degrees dd zone".Split(' '),
    ];

    public static AxisName Of(string name)
    {
        string bare = name.Split('(', '[')[0].ToLowerInvariant();
        var words = Word().Matches(bare).Select(match => match.Value).Except(Companions).ToList();
        return words switch
        {
            ["lon" or "long" or "lng" or "longitude" or "longitud"] => new(AxisRole.East, IsAngle: true),
            ["lat" or "latitude" or "latitud"] => new(AxisRole.North, IsAngle: true),
            ["x" or "e" or "east" or "easting" or "eastings" or "este" or "utmx" or "utme" or "xcoord"] => new(
                AxisRole.East
            ),
            ["y" or "n" or "north" or "northing" or "northings" or "norte" or "utmy" or "utmn" or "ycoord"] => new(
                AxisRole.North
            ),
            ["z" or "t" or "depth" or "height" or "elevation" or "altitude" or "upward" or "time"] => new(
                AxisRole.OffMap
            ),
            _ => new(AxisRole.Unknown),
        };
    }

    [GeneratedRegex(@"\p{L}+")]
    private static partial Regex Word();
}
