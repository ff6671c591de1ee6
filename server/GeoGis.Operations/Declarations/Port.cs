namespace GeoGis.Operations.Declarations;

/// <summary>The numbers match the protos.</summary>
internal enum DataKind
{
    Raster = 1,
    File = 2,
    Folder = 3,
    Vector = 4,
    Table = 5,
}

/// <summary>
/// A file that an operation reads or writes. The command line takes "input" and "output" by position, others by name.
/// </summary>
internal sealed record Port(string Id, string Title, DataKind Kind, string Help)
{
    public static Port Grid { get; } =
        new(
            "input",
            "Grid",
            DataKind.Raster,
            "A gravity or magnetic grid: a Geosoft .grd, or any format that GDAL reads."
        );

    public bool Required { get; init; } = true;

    /// <summary>Endings without the dot, the usual one first. Empty: any.</summary>
    public IReadOnlyList<string> Extensions { get; init; } = [];

    /// <summary>
    /// For an optional output that the command line writes anyway: what is added to the main output's name.
    /// </summary>
    public string? DefaultSuffix { get; init; }

    public static Port GeoTiff(string title, string id = "output") =>
        new(id, title, DataKind.Raster, "A GeoTIFF file.") { Extensions = ["tif", "tiff"] };
}
