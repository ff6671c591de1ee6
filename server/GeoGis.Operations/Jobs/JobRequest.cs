using GeoGis.IO.Rasters;

namespace GeoGis.Operations.Jobs;

/// <summary>What a front end asks for. Inputs and outputs are keyed by port id, options by option id.</summary>
internal sealed record JobRequest(
    string Operation,
    IReadOnlyDictionary<string, Source> Inputs,
    IReadOnlyDictionary<string, string> Outputs,
    IReadOnlyDictionary<string, string> Options,
    bool Overwrite = false
)
{
    public Colouring Colouring { get; init; } = new();
}

/// <param name="Path">A file, or a GDAL subdataset name.</param>
internal sealed record Source(string Path)
{
    /// <summary>What messages and histories call it, where the path would mean nothing to the user.</summary>
    public string? Alias { get; init; }

    /// <summary>The CRS that the client shows it in.</summary>
    public string? Crs { get; init; }

    /// <summary>The bands of an earlier step's result, to use in place of a file.</summary>
    public IReadOnlyList<Raster>? Bands { get; init; }

    /// <summary>For a folder: the index of the one grid to take from it.</summary>
    public int? OnlyGrid { get; init; }

    public string Name => Alias ?? Path;

    /// <param name="role">What it was given as, for the message.</param>
    public void RequireName(string role)
    {
        if (string.IsNullOrWhiteSpace(Path))
        {
            throw new Core.InputException($"The name of the {role} is empty. Give its path.");
        }
    }

    /// <summary>How a history refers to it, so that it is found from any folder.</summary>
    public string Address => Alias ?? (System.IO.Path.Exists(Path) ? System.IO.Path.GetFullPath(Path) : Path);
}
