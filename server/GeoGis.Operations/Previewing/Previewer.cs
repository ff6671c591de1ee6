using System.Globalization;
using GeoGis.Core;
using GeoGis.Core.Execution;
using GeoGis.Core.Grids;
using GeoGis.Core.Pictures;
using GeoGis.IO.Places;
using GeoGis.IO.Rasters;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Exporting;
using GeoGis.Operations.Filtering;
using GeoGis.Operations.Jobs;
using GeoGis.Operations.Running;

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
/// saves time by keeping the input, its spectrum and the last result. One call may run at a time.
/// </summary>
/// <param name="mostCells">Nothing is kept of a larger input.</param>
internal sealed class Previewer(long mostCells)
{
    public const int LongestSide = 8192;

    private readonly InputCache cache = new(mostCells);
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
            Outputs = new Dictionary<string, string> { [ErrorMaps.Veil.Id] = "veil.tif" },
        };

    /// <param name="request">Nothing is written to its outputs.</param>
    public Preview Draw(JobRequest request, View view, Sun? sun, CancellationToken cancellation)
    {
        Check(view, sun);
        var meter = new ProgressMeter((_, _) => { });
        try
        {
            return Work.Run(() => Draw(request, view, sun, meter), meter, cancellation);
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
            ExportOperation.Relief.Check(sun.Relief.ToString(CultureInfo.InvariantCulture));
        }
    }

    private static bool IsPlaced(View view) =>
        view.Place.Stated is { } transform
        && double.IsNormal(transform.Determinant)
        && double.IsFinite(transform.X + transform.Y);

    private static bool IsVeiled(JobRequest request) => request.Outputs.ContainsKey(ErrorMaps.Veil.Id);

    // A second input, such as a grid of heights, is not watched for changes.
    private static bool AskTheSame(JobRequest a, JobRequest b) =>
        a.Operation == b.Operation
        && IsVeiled(a) == IsVeiled(b)
        && a.Inputs.Count == 1
        && a.Inputs.SequenceEqual(b.Inputs)
        && a.Options.Count == b.Options.Count
        && !a.Options.Except(b.Options).Any();

    private Preview Draw(JobRequest request, View view, Sun? sun, ProgressMeter meter)
    {
        bool unchanged = last is not null && AskTheSame(last.Request, request) && cache.IsFresh;
        if (!unchanged)
        {
            // Its memory is free before the next result needs some.
            last = null;
        }

        var result = last ?? Compute(request, meter);
        if (sun is not null && sun != result.Sun)
        {
            result = result with { Sun = sun, Light = sun.Light(result.Cells) };
        }

        last = cache.IsFresh ? result : null;
        var picture = new Picture(view);
        var mesh = view.On(result.Cells.Geometry, result.Place);
        var values = mesh.Resample(result.Cells);
        var light = sun is null ? null : mesh.Resample(result.Light!);
        Painter.Paint(values, result.Display.Scale(), light, picture.Pixels);
        if (result.Guess is not null)
        {
            Veil.Paint(mesh.Resample(result.Guess), picture.Pixels);
        }

        return new(picture, result.Title, result.Unit, result.Display, result.Report, unchanged || cache.WasReused);
    }

    private Result Compute(JobRequest request, ProgressMeter meter)
    {
        var operation = Catalogue.Find(request.Operation);
        if (!TurnsGridIntoGrid(operation))
        {
            throw NoPreview(operation);
        }

        var outputs = request.Outputs.Where(output => output.Key == ErrorMaps.Veil.Id).ToDictionary();
        outputs[operation.Outputs[0].Id] = "preview.tif";
        var job = new Job(operation, request with { Outputs = outputs }, meter, requireOutputs: false)
        {
            Cache = cache,
        };
        Result? result = null;
        StoredGrid? guess = null;
        job.Run(product =>
        {
            var grid = GridOf(product, operation);
            if (grid.Port == ErrorMaps.Veil.Id)
            {
                guess = grid.Bands[0].Grid.Store();
            }
            else
            {
                result = Keep(request, job, grid);
            }
        });
        job.Report.Chosen = job.Chosen;
        return (result ?? throw NoPreview(operation)) with { Guess = guess };
    }

    private static bool TurnsGridIntoGrid(Operation operation) =>
        operation.Inputs is [{ Kind: DataKind.Raster, Multiple: false }, ..]
        && operation.Outputs is [{ Kind: DataKind.Raster }, ..]
        && operation.Prepare is null;

    private static InputException NoPreview(Operation operation) =>
        new($"{operation.Id} does not turn a grid into a grid, so it has no preview. Run it instead.");

    private static GridProduct GridOf(Product product, Operation operation) =>
        product switch
        {
            GridProduct grid => grid,
            CloudGridProduct cloud => cloud.Grid,
            _ => throw NoPreview(operation),
        };

    private static Result Keep(JobRequest request, Job job, GridProduct grid)
    {
        var (cells, display) = Colours.Equalise(grid.Bands[0].Grid, grid.Ramp);
        bool finite = cells.LargestMagnitude() < double.PositiveInfinity;
        bool gapsAsExpected = grid.Gaps is null || grid.Gaps == cells.CountGaps();
        if (!finite || !gapsAsExpected)
        {
            throw grid.Overflow();
        }

        return new(request, grid.Title, grid.Unit, grid.Place, cells, display, job.Report);
    }

    private sealed record Result(
        JobRequest Request,
        string Title,
        string Unit,
        Georeference Place,
        StoredGrid Cells,
        Display Display,
        JobReport Report
    )
    {
        public Sun? Sun { get; init; }

        public StoredGrid? Light { get; init; }

        public StoredGrid? Guess { get; init; }
    }
}
