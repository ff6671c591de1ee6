using System.Globalization;
using GeoGis.Core;
using GeoGis.Core.Execution;
using GeoGis.Core.Grids;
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
);

/// <summary>
/// Draws what a job would write. It runs the very same operation on the whole grid, so the two cannot differ, and
/// saves time by keeping the input, what the last filter takes, that one's spectrum and its result.
/// One call may run at a time.
/// </summary>
/// <param name="mostCells">Nothing is kept of a larger input.</param>
internal sealed class Previewer(long mostCells)
{
    public const int LongestSide = 8192;

    private readonly InputCache cache = new(mostCells);
    private PreviewChain.Prelude? prelude;
    private Result? last;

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
        var chain = new PreviewChain(request, [.. before ?? [], new(request.Operation, request.Options)]);
        var meter = new ProgressMeter((_, _) => { });
        try
        {
            return Work.Run(() => Draw(chain, view, sun), meter, cancellation);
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

    public void Forget()
    {
        cache.Clear();
        prelude = null;
        last = null;
    }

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

    private Preview Draw(PreviewChain chain, View view, Sun? sun)
    {
        bool unchanged = last is not null && last.Chain.AsksTheSame(chain) && cache.IsFresh;
        if (!unchanged)
        {
            // Its memory is free before the next result needs some.
            last = null;
        }

        var result = last ?? Compute(chain);
        if (sun is not null && sun != result.Sun)
        {
            result = result with { Sun = sun, Light = sun.Light(result.Cells) };
        }

        last = cache.IsFresh ? result : null;
        var (grid, veil, report) = result.Stage;
        var display = chain.Request.Colouring.Of(grid.Ramp, result.Sorted);
        var picture = new Picture(view);
        var mesh = view.On(result.Cells.Geometry, grid.Place);
        var light = sun is null ? null : mesh.Resample(result.Light!);
        Painter.Paint(mesh.Resample(result.Cells), display.Scale(), light, picture.Pixels);
        if (veil is not null)
        {
            Veil.Paint(mesh.Resample(veil.Bands[0].Grid.Store()), picture.Pixels);
        }

        return new(picture, grid.Title, grid.Unit, display, report, unchanged || result.ReusedInput);
    }

    private Result Compute(PreviewChain chain)
    {
        bool hasPrelude = prelude is not null && prelude.Chain.AsksTheSame(chain.WithoutLast) && cache.IsFresh;
        if (!hasPrelude)
        {
            prelude = null;
        }

        var before = prelude ?? chain.RunPrelude(cache);
        prelude = cache.IsFresh ? before : null;
        cache.Derived = prelude?.Result.Bands ?? [];
        var stage = chain.RunLast(before, cache);
        var band = stage.Grid.Bands[0];
        var (cells, sorted) = Colours.Sample(band.Grid);
        stage.Grid.Check(cells);
        var kept = stage with { Grid = stage.Grid with { Bands = [band with { Grid = cells }] } };
        return new(chain, kept, cells, sorted, hasPrelude || cache.WasReused);
    }

    /// <param name="Sorted">A sample of the cells, from which any colouring is found.</param>
    private sealed record Result(
        PreviewChain Chain,
        PreviewStage Stage,
        StoredGrid Cells,
        double[] Sorted,
        bool ReusedInput
    )
    {
        public Sun? Sun { get; init; }

        public StoredGrid? Light { get; init; }
    }
}
