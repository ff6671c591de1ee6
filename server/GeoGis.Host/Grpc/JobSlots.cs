using GeoGis.Core.Execution;

namespace GeoGis.Host.Grpc;

/// <summary>Lets a few jobs run at once and a few more wait, and refuses the rest at once.</summary>
internal sealed class JobSlots(SidecarSettings settings) : IDisposable
{
    // Each job already uses every core. More than one may run so that a long job does not block a short one.
    private const int MostRunning = 4;

    private readonly SemaphoreSlim running = new(MostRunning);
    private int admitted;

    /// <summary>Runs the job on a thread of its own, when its turn comes.</summary>
    public async Task<T> RunAsync<T>(Func<T> job, CancellationToken cancellation)
    {
        try
        {
            if (Interlocked.Increment(ref admitted) > settings.MostJobs)
            {
                throw new LimitException(
                    $"The sidecar already has {settings.MostJobs} jobs, which is its limit. "
                        + "Wait for one to end, or start it with a higher --max-jobs."
                );
            }

            await running.WaitAsync(cancellation);
            try
            {
                return await Task.Factory.StartNew(
                    job,
                    CancellationToken.None,
                    TaskCreationOptions.LongRunning,
                    TaskScheduler.Default
                );
            }
            finally
            {
                running.Release();
            }
        }
        finally
        {
            // The sidecar idles beside QGIS for hours, so the last job hands the memory back.
            if (Interlocked.Decrement(ref admitted) == 0)
            {
                ScratchPool.Clear();
                GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
            }
        }
    }

    public void Dispose() => running.Dispose();
}
