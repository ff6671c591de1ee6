using GeoGis.Core;
using GeoGis.Core.Execution;

namespace GeoGis.Operations.Running;

/// <summary>The one path of every request: check, read, compute, write.</summary>
internal static class Runner
{
    /// <param name="progress">Takes a fraction and the name of a stage.</param>
    /// <exception cref="InputException">The request or a file is at fault. Nothing was written.</exception>
    /// <exception cref="OperationCanceledException">Nothing was written.</exception>
    public static JobReport Run(JobRequest request, Action<double, string> progress, CancellationToken cancellation)
    {
        var meter = new ProgressMeter(progress);
        var job = new Job(Catalogue.Find(request.Operation).Prepare?.Invoke(request) ?? request, new JobReport(request.Operation), meter);
        try
        {
            return Work.Run(() => Run(job), meter, cancellation);
        }
        catch (OutOfMemoryException error)
        {
            throw new InputException("There is not enough memory for this job. Close other programs, or use a smaller or coarser grid.", error);
        }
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
