using System.Text.RegularExpressions;
using GeoGis.IO.Measures;

namespace GeoGis.IO.Rasters;

/// <summary>Tells what a grid of readings is from their column's name and unit. In doubt it is unknown.</summary>
internal static partial class ColumnQuantity
{
    public static GridFacts Of(string name, Unit? unit)
    {
        string[] words = [.. Word().Matches(name).Select(match => match.Value.ToLowerInvariant())];
        bool Says(string any) => words.Intersect(any.Split(' ')).Any();

        // A correction or a component has a field's unit, and is not that field.
        if (Says("igrf diurnal base correction error noise flux fluxgate bx by bz fx fy fz main normal"))
        {
            return GridFacts.None;
        }

        var field = FieldOf(unit?.Dimension, Says);
        if (Says("tilt tdr thg thd thdr analytic asig") || (field == Measured.TotalField && Says("as")))
        {
            return new(field, Form.EdgeMap);
        }

        bool isGradient = unit?.Dimension is Dimension.GravityGradient or Dimension.MagneticGradient;
        bool isDerivative = isGradient || Says("vd fvd svd vg cvg dz grad gradient deriv derivative");
        return new(field, isDerivative ? Form.Derivative : Form.Plain);
    }

    private static Measured FieldOf(Dimension? dimension, Func<string, bool> says)
    {
        if (says("rtp vrtp drtp pole"))
        {
            return Measured.ReducedToPole;
        }

        if (says("rte equator"))
        {
            return Measured.ReducedToEquator;
        }

        if (says("pseudo pseudogravity psg"))
        {
            return Measured.Pseudogravity;
        }

        return dimension switch
        {
            Dimension.MagneticField or Dimension.MagneticGradient => Measured.TotalField,
            Dimension.Gravity or Dimension.GravityGradient => Measured.Gravity,
            null or Dimension.Length when says("height elevation elev altitude alt dem dtm topo") => Measured.Height,
            null when says("tmi tfa tma rmi mag magnetic nt") => Measured.TotalField,
            null when says("gravity grav bouguer freeair faa cba mgal") => Measured.Gravity,
            _ => Measured.Unknown,
        };
    }

    // "magRTP_1vd" has the words mag, RTP and vd.
    [GeneratedRegex("nT|mGal|[A-Z]?[a-z]+|[A-Z]+(?![a-z])")]
    private static partial Regex Word();
}
