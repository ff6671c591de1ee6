using GeoGis.Operations.Running;

namespace GeoGis.Operations.Declarations;

/// <summary>An entry of the catalogue. The command line, gRPC, the QGIS dialogs and the manual all derive from it.</summary>
internal sealed record Operation(
    About About,
    IReadOnlyList<Port> Inputs,
    IReadOnlyList<Port> Outputs,
    IReadOnlyList<Option> Options,
    Action<Job> Run
)
{
    public string Id => About.Id;

    /// <summary>About how many copies of its input grid it holds in memory. Null if it can keep them on disk, and so be split too.</summary>
    public int? GridCopies { get; init; } = 8;

    /// <summary>Completes a request before it is checked, for an operation whose files may be named inside an input.</summary>
    public Func<JobRequest, JobRequest>? Prepare { get; init; }
}

/// <summary>What a user reads about an operation, in words that a geologist can use.</summary>
/// <param name="Id">Never changes: scripts and saved models rely on it.</param>
internal sealed record About(string Id, string Title, string Group)
{
    /// <summary>One sentence.</summary>
    public required string Summary { get; init; }

    public required string Shows { get; init; }

    /// <summary>Where the edge of a body lies in the result, if that has a meaning.</summary>
    public string Edge { get; init; } = "";

    /// <summary>What the input should be.</summary>
    public required string Input { get; init; }

    public required string Unit { get; init; }

    public required string Weakness { get; init; }

    /// <summary>The arguments of a typical command, after the id.</summary>
    public required string Example { get; init; }

    /// <summary>Other names in the literature.</summary>
    public IReadOnlyList<string> Aliases { get; init; } = [];

    public IEnumerable<(string Heading, string Text)> Help =>
        new[]
        {
            ("What it shows", Shows),
            ("Where the edge lies", Edge),
            ("Input", Input),
            ("Unit", Unit),
            ("Weakness", Weakness),
        }.Where(section => section.Item2 != "");
}

/// <summary>The numbers match the protos.</summary>
internal enum DataKind
{
    Raster = 1,
    File = 2,
    Folder = 3,
    Vector = 4,
    Table = 5,
}

/// <summary>A file that an operation reads or writes. The command line takes "input" and "output" by position, others by name.</summary>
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

    /// <summary>For an optional output that the command line writes anyway: what is added to the main output's name.</summary>
    public string? DefaultSuffix { get; init; }

    public static Port GeoTiff(string title, string id = "output") =>
        new(id, title, DataKind.Raster, "A GeoTIFF file.") { Extensions = ["tif", "tiff"] };
}
