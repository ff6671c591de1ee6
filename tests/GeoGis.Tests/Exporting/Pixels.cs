namespace GeoGis.Tests.Exporting;

internal static class Pixels
{
    /// <summary>A picture's red, green, blue and alpha bytes, as GDAL reads them.</summary>
    public static byte[] Of(Workspace here, string picture) =>
        File.ReadAllBytes(here.Translate(picture, "bip", "-of", "ENVI", "-co", "INTERLEAVE=BIP"));
}
