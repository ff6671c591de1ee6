using GeoGis.IO.Rasters;
using GeoGis.Operations.Declarations;

namespace GeoGis.Operations.Jobs;

/// <summary>
/// An entry of the catalogue. The command line, gRPC, the QGIS dialogs and the manual all derive from it.
/// </summary>
internal sealed record Operation(
    About About,
    IReadOnlyList<Port> Inputs,
    IReadOnlyList<Port> Outputs,
    IReadOnlyList<Option> Options,
    Action<Job> Run
)
{
    public string Id => About.Id;

    /// <summary>An operation may list a shared option first, in words of its own.</summary>
    public IReadOnlyList<Option> Options { get; init; } = [.. Options.DistinctBy(option => option.Id)];

    /// <summary>Warns where the main grid, once read, is known not to be what the operation needs.</summary>
    public Action<Job, Raster>? Needs { get; init; }

    /// <summary>What its grids are, beside the main input. Null if they share nothing with it.</summary>
    public Makes? Makes { get; init; }

    /// <summary>
    /// About how many copies of its input grid it holds in memory. Null if it can keep them on disk, and so be split
    /// too.
    /// </summary>
    public int? GridCopies { get; init; } = 8;

    /// <summary>
    /// Completes a request before it is checked, for an operation whose files may be named inside an input.
    /// </summary>
    public Func<JobRequest, JobRequest>? Prepare { get; init; }
}
