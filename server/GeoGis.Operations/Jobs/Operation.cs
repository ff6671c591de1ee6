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
