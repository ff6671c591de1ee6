using GeoGis.IO.Rasters;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Filtering;

/// <summary>Declares the common kind of operation: a grid goes in, and one on the same cells comes out.</summary>
internal static class GridFilter
{
    /// <summary>A filter that can also write its standard error.</summary>
    public static Operation DeclareLinear(About about, IEnumerable<Option> options, Action<InputField, Port> run) =>
        Declare(about, options, run).WithErrorMap();

    /// <param name="options">Its own; the shared ones are added.</param>
    /// <param name="run">Gets the input and the main output.</param>
    /// <param name="read">Another way to read the input than as one band.</param>
    public static Operation Declare(
        About about,
        IEnumerable<Option> options,
        Action<InputField, Port> run,
        Func<Job, InputField>? read = null
    )
    {
        var output = Port.GeoTiff(about.Title);
        return new(
            about,
            [Port.Grid],
            [output],
            [.. options, .. FilterOptions.Conditioning, GridOptions.Compress],
            job => run(read?.Invoke(job) ?? new InputField(job), output)
        )
        {
            GridCopies = null,
            Makes = Makes.Same,
        };
    }
}
