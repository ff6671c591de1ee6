namespace GeoGis.Core.Inverting;

/// <summary>
/// The level planes on which a field is worked out, for stations to interpolate between. Levels and layers lie whole
/// units apart, so that many pairs of them share one kernel.
/// </summary>
/// <param name="Lowest">The elevation of the first level.</param>
/// <param name="Unit">Metres.</param>
internal sealed record SurveyLevels(double Lowest, int Count, double Unit, int UnitsPerLevel, int UnitsPerLayer)
{
    /// <summary>The levels that one station draws on.</summary>
    public const int Stencil = 4;

    // Stations within this share of a cell are on one level.
    private const double SameLevel = 1e-3;

    public double Spacing => Unit * UnitsPerLevel;

    /// <param name="clearance">The least height of a station above the rock.</param>
    public static SurveyLevels Spanning(VoxelMesh mesh, double lowest, double highest, double clearance)
    {
        if (highest - lowest <= SameLevel * mesh.Cell)
        {
            return new(highest, 1, mesh.Thickness, 1, 1);
        }

        // A field changes over the width of a cell, or over its distance from the rock where that is more.
        double wanted = Math.Max(mesh.Cell / 2, clearance / 3);
        int perLayer = (int)Math.Ceiling(mesh.Thickness / wanted - 1e-9);
        double unit = mesh.Thickness / perLayer;
        int perLevel = Math.Max((int)(Math.Min(wanted, clearance) / unit), 1);

        // Levels lie on the faces of layers, where the field has a kink.
        double first = mesh.Top + unit * Math.Floor((lowest - mesh.Top) / unit + 1e-6);
        int count = (int)Math.Ceiling((highest - first) / (unit * perLevel)) + Stencil - 1;
        return new(first, Math.Max(count, Stencil), unit, perLevel, perLayer);
    }

    /// <summary>Units from a layer's top up to a level, less those from the mesh's top to the first level.</summary>
    public int Separation(int layer, int level) => layer * UnitsPerLayer + level * UnitsPerLevel;

    /// <summary>Each separation that occurs, once.</summary>
    public int[] Separations(int layers) =>
        [.. Enumerable.Range(0, layers).SelectMany(_ => Enumerable.Range(0, Count), Separation).Distinct()];
}
