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

    /// <summary>For an input: whether it takes several files, under the keys "input", "input.2" and so on.</summary>
    public bool Multiple { get; init; }

    /// <summary>The key in a request of one of its files, counted from 1.</summary>
    public string KeyOf(int number) => number == 1 ? Id : $"{Id}.{number}";

    /// <summary>Its keys among those of a request, in order.</summary>
    public IEnumerable<string> KeysIn(IEnumerable<string> keys) =>
        Enumerable.Range(1, Multiple ? int.MaxValue : 1).Select(KeyOf).TakeWhile(keys.Contains);

    public static Port GeoTiff(string title, string id = "output") =>
        new(id, title, DataKind.Raster, "A GeoTIFF file.") { Extensions = ["tif", "tiff"] };
}
