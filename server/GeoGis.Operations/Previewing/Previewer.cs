using System.Globalization;
using GeoGis.Core;
using GeoGis.Core.Execution;
using GeoGis.Core.Pictures;
using GeoGis.IO.Rasters;
using GeoGis.Operations.Exporting;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Previewing;

internal sealed record Preview(
    Picture Picture,
    string Title,
    string Unit,
    Display Display,
    JobReport Report,
    bool ReusedInput
)
{
    /// <summary>Whether it is of a coarser copy. Its values and its report are then not the result's.</summary>
    public bool IsDraft { get; init; }
}

/// <summary>
/// Draws what a job would write. It runs the very same operation on the whole grid, so the two cannot differ.
/// One call may run at a time.
/// </summary>
internal sealed class Previewer
{
    public const int LongestSide = 8192;

    // A square grid gets about this many pixels of the map canvas on a full HD screen.
    private const long UsualDraftCells = 840 * 840;

    private readonly Workbench exact;
    private readonly Drafter drafter;

    /// <param name="mostCells">Nothing is kept of a larger input.</param>
    /// <param name="draftCells">The most cells that a draft is worked out on.</param>
    public Previewer(long mostCells, long draftCells = UsualDraftCells)
    {
        exact = new(new(mostCells));
        drafter = new(exact, draftCells);
    }

    /// <summary>
    /// The cells that fit into 2 GiB or a quarter of the memory: input, filled input, spectrum, result and light, as
    /// Float32.
    /// </summary>
    public static long UsualCells => Math.Min(2L << 30, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 4) / 24;

    /// <summary>The same request, for a picture whose uncertain ground is veiled.</summary>
    public static JobRequest Veiled(JobRequest request) =>
        request with
        {
            Outputs = new Dictionary<string, string> { [Veils.Port.Id] = "veil.tif" },
        };

    /// <param name="request">Nothing is written to its outputs.</param>
    /// <param name="before">Filters that the input passes through first.</param>
    public Preview Draw(
        JobRequest request,
        View view,
        Sun? sun,
        CancellationToken cancellation,
        IReadOnlyList<RecipeStep>? before = null
    )
    {
        Check(view, sun);
        var chain = ChainOf(request, before);
        return Run(() => exact.ResultOf(chain, sun).Draw(LookOf(request, view, sun)), cancellation);
    }

    /// <summary>A quick likeness of what <see cref="Draw"/> would give, or null. See <see cref="Drafter"/>.</summary>
    public Preview? Draft(
        JobRequest request,
        View view,
        Sun? sun,
        CancellationToken cancellation,
        IReadOnlyList<RecipeStep>? before = null
    )
    {
        Check(view, sun);
        return Run(() => drafter.Draw(ChainOf(request, before), sun, LookOf(request, view, sun)), cancellation);
    }

    /// <summary>Does the slow part of the next draft ahead. Returns whether there may be one.</summary>
    public bool PrepareDrafts(JobRequest request, View view, Sun? sun, CancellationToken cancellation) =>
        Run(() => drafter.Prepare(LookOf(request, view, sun)), cancellation);

    public void Forget()
    {
        exact.Clear();
        drafter.Clear();
    }

    private static PreviewChain ChainOf(JobRequest request, IReadOnlyList<RecipeStep>? before) =>
        new(request, [.. before ?? [], new(request.Operation, request.Options)]);

    private static Look LookOf(JobRequest request, View view, Sun? sun) =>
        new(view, request.Colouring, sun is not null);

    private static void Check(View view, Sun? sun)
    {
        if (view.Columns is < 1 or > LongestSide || view.Rows is < 1 or > LongestSide)
        {
            throw new InputException(
                $"A view of {view.Columns} × {view.Rows} pixels cannot be drawn. Give it 1 to {LongestSide} each way."
            );
        }

        if (!IsPlaced(view))
        {
            throw new InputException(
                "The view is not placed on the map. "
                    + "Give it GDAL's six geotransform numbers, with a pixel size other than zero."
            );
        }

        if (sun is not null)
        {
            ExportOperation.SunAzimuth.Check(sun.Azimuth.ToString(CultureInfo.InvariantCulture));
            ExportOperation.SunElevation.Check(sun.Elevation.ToString(CultureInfo.InvariantCulture));
            ExportOperation.Relief.Check(sun.Relief.ToString(CultureInfo.InvariantCulture));
        }
    }

    private static bool IsPlaced(View view) =>
        view.Place.Stated is { } transform
        && double.IsNormal(transform.Determinant)
        && double.IsFinite(transform.X + transform.Y);

    private T Run<T>(Func<T> work, CancellationToken cancellation)
    {
        try
        {
            return Work.Run(work, new((_, _) => { }), cancellation);
        }
        catch (OutOfMemoryException error)
        {
            Forget();
            throw new InputException(
                "There is not enough memory for a preview. Close other programs, or use a smaller or coarser grid.",
                error
            );
        }
    }
}
