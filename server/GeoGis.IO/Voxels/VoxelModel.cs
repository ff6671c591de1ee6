using GeoGis.Core.Grids;
using GeoGis.Core.Physics;
using GeoGis.IO.Places;

namespace GeoGis.IO.Voxels;

/// <summary>What the cells of a voxel model hold.</summary>
/// <param name="Word">How files store it.</param>
internal sealed record VoxelProperty(string Word, string Title, string Unit)
{
    public static readonly VoxelProperty Density = new("density", "Density contrast", "kg/m³");
    public static readonly VoxelProperty Susceptibility = new("susceptibility", "Susceptibility", "SI");

    /// <summary>The strength of a magnetisation of any direction, as the susceptibility that would induce it.</summary>
    public static readonly VoxelProperty EffectiveSusceptibility = new(
        "effective-susceptibility",
        "Effective susceptibility",
        "SI"
    );

    public static IReadOnlyList<VoxelProperty> All { get; } = [Density, Susceptibility, EffectiveSusceptibility];
}

/// <summary>A level slab of cells. Those above the ground are gaps.</summary>
/// <param name="Top">Elevation in metres, positive up.</param>
/// <param name="Base">Elevation in metres, below the top.</param>
internal sealed record VoxelLayer(StoredGrid Values, double Top, double Base)
{
    public double Thickness => Top - Base;

    public double Middle => (Top + Base) / 2;
}

/// <summary>
/// A block of ground in level layers, from the top down, all on the same cells of the map.
/// <para>
/// Version 1 of its file is a Float32 GeoTIFF with one band for each layer. Band 1 is the highest, and each layer's top
/// is the base of the one before. Layers may differ in thickness. A cell whose centre is above the ground is a gap
/// (NaN), so the ground of a column is the top of its first cell with a value. The band's unit is kg/m³ or SI, and its
/// description is "TOP to BASE m", such as "-50 to -100 m". Every band has these items in its default metadata:
/// </para>
/// <code>
/// GEOGIS_VOXELS     1, the version
/// GEOGIS_PROPERTY   density, susceptibility or effective-susceptibility
/// GEOGIS_TOP        the elevation of the layer's top in metres, positive up, whatever the unit of the CRS
/// GEOGIS_BASE       the same of its base
/// GEOGIS_DATUM      ground: the ground is level at elevation 0, so a depth is an elevation with its sign turned
///                   survey: elevations are those of the DEM or the readings, usually above sea level
/// GEOGIS_INTENSITY  of the main field in nT, in a magnetic model. Its direction is among the file's GEOGIS_FACTS
/// </code>
/// </summary>
internal sealed record VoxelModel(IReadOnlyList<VoxelLayer> Layers, Georeference Place, VoxelProperty Property)
{
    /// <summary>False where the ground is taken as level, at elevation 0.</summary>
    public bool HasElevations { get; init; }

    /// <summary>Of the main field, in a magnetic model.</summary>
    public MagneticDirection? Direction { get; init; }

    /// <summary>Of the main field in nT, in a magnetic model.</summary>
    public double? Intensity { get; init; }

    public GridGeometry Geometry => Layers[0].Values.Geometry;

    /// <summary>The elevation of the top of a column's first cell with a value. NaN if it has none.</summary>
    public double Ground(int column, int row) =>
        Layers.FirstOrDefault(layer => !double.IsNaN(layer.Values[column, row]))?.Top ?? double.NaN;
}
