using GeoGis.Core;
using GeoGis.Core.Execution;
using GeoGis.IO.Disk;
using GeoGis.Operations.Filtering;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Running;

/// <summary>The one path of every request: check, read, compute, write.</summary>
internal static class Runner
{
    /// <param name="progress">Takes a fraction and the name of a stage.</param>
    /// <param name="makeStorage">Takes the --memory in bytes, for a job that is split.</param>
    /// <exception cref="InputException">The request or a file is at fault. Nothing was written.</exception>
    /// <exception cref="OperationCanceledException">Nothing was written.</exception>
    public static JobReport Run(
        JobRequest request,
        Action<double, string> progress,
        CancellationToken cancellation,
        Func<long?, BudgetedStorage>? makeStorage = null
    )
    {
        var job = Prepare(request, new ProgressMeter(progress));
        long? budget = GridOptions.Budget(job);
        using var storage = makeStorage?.Invoke(budget) ?? new BudgetedStorage(budget);
        storage.GridCopies = job.Operation.GridCopies;
        if (job.Operation.Options.Contains(FilterOptions.Transform))
        {
            WarmUp.CompileFilters();
        }

        try
        {
            var report = Work.Run(() => Run(job), job.Meter, cancellation, storage);
            if (storage.PeakDiskBytes > 0)
            {
                report.Results["scratch_disk_mb"] = Math.Ceiling(storage.PeakDiskBytes / 1e6);
            }

            return report;
        }
        catch (OutOfMemoryException error)
        {
            throw new InputException(
                "There is not enough memory for this job. Close other programs, or use a smaller or coarser grid.",
                error
            );
        }
    }

    /// <summary>Completes and checks a request.</summary>
    public static Job Prepare(JobRequest request, ProgressMeter meter)
    {
        var operation = Catalogue.Find(request.Operation);
        return new(operation, operation.Prepare?.Invoke(request) ?? request, meter);
    }

    private static JobReport Run(Job job)
    {
        using var writer = new OutputWriter(job);
        writer.CheckTargets();
        job.Run(writer.Write);
        Work.ThrowIfCancelled();
        writer.Commit();
        job.Report.Chosen = job.Chosen;
        job.Meter.Finish();
        return job.Report;
    }
}
