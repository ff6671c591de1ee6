using GeoGis.Core;
using GeoGis.Core.Execution;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Exporting;
using GeoGis.Operations.Jobs;
using GeoGis.Operations.Running;

namespace GeoGis.Operations.Previewing;

/// <summary>One filter's result in memory, with what it and the filters before it have to tell.</summary>
/// <param name="Veil">Null unless it is asked for.</param>
internal sealed record PreviewStage(GridProduct Grid, GridProduct? Veil, JobReport Report)
{
    /// <param name="earlier">The stage whose result it filters. Null for the request's own input.</param>
    /// <param name="isStep">Whether it is one of several.</param>
    public static PreviewStage Run(JobRequest request, PreviewStage? earlier, bool isStep, InputCache cache)
    {
        var operation = Catalogue.Find(request.Operation);
        if (!TurnsGridIntoGrid(operation))
        {
            throw NoPreview(operation);
        }

        bool isVeiled =
            request.Outputs.ContainsKey(Veils.Port.Id) && (!isStep || operation.Outputs.Contains(Veils.Port));
        var outputs = request.Outputs.Where(_ => isVeiled).ToDictionary();
        outputs[operation.Outputs[0].Id] = "preview.tif";
        var unwatched = new ProgressMeter((_, _) => { });
        var job = new Job(operation, request with { Outputs = outputs }, unwatched, requireOutputs: false)
        {
            Cache = cache,
            IsStep = isStep,
        };
        foreach (string warning in earlier?.Report.Warnings ?? [])
        {
            job.Warn(warning);
        }

        GridProduct? result = null;
        var veil = earlier?.Veil;
        job.Run(product =>
        {
            var grid = GridOf(product, operation);
            if (grid.Port == Veils.Port.Id)
            {
                veil = Veils.Join(veil, grid);
            }
            else
            {
                result = grid;
            }
        });
        Complete(job, earlier, veil);
        return new(result ?? throw NoPreview(operation), veil, job.Report);
    }

    private static void Complete(Job job, PreviewStage? earlier, GridProduct? veil)
    {
        job.Report.Chosen = job.Chosen;
        foreach (var (name, value) in earlier?.Report.Chosen ?? [])
        {
            job.Chosen.TryAdd(name, value?.DeepClone());
        }

        if (veil is not null)
        {
            job.ReportVeil(veil);
        }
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
}
