using GeoGis.Operations.Declarations;

namespace GeoGis.Operations.Jobs;

/// <summary>A result that is ready to be written to one of an operation's outputs.</summary>
/// <param name="Port">The output's id.</param>
/// <param name="Title">For the legend.</param>
internal abstract record Product(string Port, string Title, DataKind Kind)
{
    /// <summary>Its name inside the folder, where the port is a folder.</summary>
    public string? FileName { get; init; }

    /// <summary>What remakes it, where that is not the job itself.</summary>
    public Recipe? Recipe { get; init; }

    public virtual string Unit => "";

    /// <summary>What a grid holds. Empty for other files.</summary>
    public virtual string Quantity => "";

    /// <summary>Writes to a staging path. Returns how to draw it, if it is a grid.</summary>
    /// <exception cref="IOException">The file could not be written.</exception>
    public abstract Display? Write(string path, Job job);
}
