namespace GeoGis.IO.Gdal;

/// <summary>The names under which our outputs carry their metadata. They are part of the released formats.</summary>
internal static class MetadataKeys
{
    public const string History = "GEOGIS_HISTORY";
    public const string Facts = "GEOGIS_FACTS";
    public const string Ramp = "GEOGIS_RAMP";

    /// <summary>On the plugin's copy of a layer: GDAL's name for the format that it was copied from.</summary>
    public const string CopyOf = "GEOGIS_COPY_OF";

    // On each band of a voxel model, whose record specifies them.
    public const string Voxels = "GEOGIS_VOXELS";
    public const string Property = "GEOGIS_PROPERTY";
    public const string Top = "GEOGIS_TOP";
    public const string Base = "GEOGIS_BASE";
    public const string Datum = "GEOGIS_DATUM";
    public const string Intensity = "GEOGIS_INTENSITY";

    /// <summary>Those that are read from a band.</summary>
    public static IReadOnlyList<string> OfBands { get; } = [Voxels, Property, Top, Base, Datum, Intensity];
}
