using GeoGis.Operations.Declarations;

namespace GeoGis.Operations.Jobs;

/// <summary>
/// Options of reading the main grid and of writing grids. The runner obeys them for any operation that declares them.
/// </summary>
internal static class GridOptions
{
    public static readonly Option Band = new("band", "Band", OptionKind.Band, "The band to read. The first by default.")
    {
        Minimum = 1,
        Input = Port.Grid.Id,
        Advanced = true,
    };

    public static readonly Option BandName = new(
        "band-name",
        "Band or column, by name",
        OptionKind.Text,
        "In place of the band's number: its name, or the heading of a column of an XYZ or CSV grid."
    )
    {
        Advanced = true,
    };

    public static readonly Option Crs = new(
        "crs",
        "CRS of the input",
        OptionKind.Crs,
        "For a grid whose CRS is missing or wrong: EPSG:32613, WKT, a PROJ string, or 'local' for plain metres. "
            + "Nothing is reprojected."
    )
    {
        Advanced = true,
    };

    public static readonly Option Unit = new(
        "unit",
        "Unit of the input",
        OptionKind.Text,
        "Such as nT or mGal, for a grid that does not state it. The values are taken to be in it."
    )
    {
        Advanced = true,
    };

    public static readonly Option Compress = Option.Flag(
        "compress",
        "Compress",
        "Write a smaller file (lossless DEFLATE), more slowly."
    ) with
    {
        Advanced = true,
    };

    public static readonly Option Memory = new(
        "memory",
        "Memory",
        OptionKind.Text,
        "The most to use for grids, such as 2GB. Beyond it a filter works through disk, with the same result. "
            + "By default 60% of what is free."
    )
    {
        Advanced = true,
    };

    public static IReadOnlyList<Option> Reading { get; } =
    [Band, BandName, Crs, Unit, FactOptions.Quantity, FactOptions.Date, Memory];

    /// <summary>Bytes, where --memory is given.</summary>
    public static long? Budget(Job job) =>
        job.OptionalText(Memory) is { } size ? ByteSize.Parse(size, Memory.Id, least: 10_000_000) : null;
}
