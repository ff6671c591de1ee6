using GeoGis.Core.Grids;

namespace GeoGis.Core.Basement;

/// <summary>The roots on which mountains would float, and the thin crust under seas (Airy and Heiskanen).</summary>
/// <param name="Density">Of the topography, in kg/m³.</param>
/// <param name="WaterDensity">Of what fills the ground below sea level, in kg/m³.</param>
/// <param name="Crust">The crust against the mantle.</param>
/// <param name="Reference">Metres to the Moho under ground at sea level.</param>
internal sealed record AiryRoots(double Density, double WaterDensity, Cover Crust, double Reference)
{
    /// <summary>Metres below sea level. The Moho stays under the floor of the deepest sea.</summary>
    public double Moho(double elevation)
    {
        double excess = elevation * (elevation < 0 ? Density - WaterDensity : Density);
        return Math.Max(Reference - excess / Crust.Contrast, Math.Max(-elevation, 0));
    }

    /// <summary>The roots' field in mGal, so many metres above sea level.</summary>
    /// <param name="ground">Elevations in metres on the mesh, without gaps.</param>
    public StoredGrid Field(StoredGrid ground, ColumnMesh mesh, double height)
    {
        double[] depths = Array.ConvertAll(ground.ToArray(), Moho);
        double outside = depths.AsGrid(ground.Geometry).RimMean();
        var field = new InterfaceField(mesh, Crust, height, depths.Max() + 1);
        return (Crust.SlabField * (field.Of(depths, outside).AsGrid(ground.Geometry) + -Reference)).Store();
    }

    /// <summary>For each cell, the share of its roots' field that comes from gaps, or from beyond the mesh.</summary>
    public StoredGrid GuessedShare(StoredGrid ground, ColumnMesh mesh, double height)
    {
        // The field of one metre more of crust wherever the ground is unknown.
        double[] depths = Array.ConvertAll(ground.ToArray(), value => double.IsNaN(value) ? Reference + 1 : Reference);
        var field = new InterfaceField(mesh, Crust, height, Reference + 1);
        return (field.Of(depths, Reference + 1).AsGrid(ground.Geometry) + -Reference).Store();
    }
}
