using GeoGis.IO.Places;
using GeoGis.IO.Tables;

namespace GeoGis.IO.GridFormats;

/// <summary>Tells an axis by a heading that may end in a unit.</summary>
internal static class AxisHeading
{
    public static AxisName Meaning(string heading)
    {
        // The E of UTM_E is a direction and no eötvös, so a doubtful unit is cut off only as a second try.
        var whole = AxisName.Of(ColumnTitle.Bare(heading));
        return whole.Role == AxisRole.Unknown ? AxisName.Of(ColumnTitle.Of(heading).Stem) : whole;
    }
}
