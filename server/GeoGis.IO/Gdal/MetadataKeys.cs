namespace GeoGis.IO.Gdal;

/// <summary>The names under which our outputs carry their metadata. They are part of the released formats.</summary>
internal static class MetadataKeys
{
    public const string History = "GEOGIS_HISTORY";
    public const string Facts = "GEOGIS_FACTS";
    public const string Ramp = "GEOGIS_RAMP";

    /// <summary>On the plugin's copy of a layer: GDAL's name for the format that it was copied from.</summary>
    public const string CopyOf = "GEOGIS_COPY_OF";
}
