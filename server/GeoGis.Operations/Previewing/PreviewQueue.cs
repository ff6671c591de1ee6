using GeoGis.Core.Execution;

namespace GeoGis.Operations.Previewing;

/// <summary>Lets calls use one previewer in turn, and hands its memory back when none has come for a while.</summary>
internal sealed class PreviewQueue : IDisposable
{
    private readonly SemaphoreSlim turn = new(1);
    private readonly Previewer previewer;
    private readonly TimeSpan patience;
    private readonly ITimer idle;

    public PreviewQueue(Previewer previewer, TimeSpan patience, TimeProvider clock)
    {
        this.previewer = previewer;
        this.patience = patience;
        idle = clock.CreateTimer(_ => Forget(), null, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
    }

    public async Task<T> InTurnAsync<T>(Func<Previewer, T> draw, CancellationToken cancellation)
    {
        await turn.WaitAsync(cancellation);
        try
        {
            return await Task.Factory.StartNew(
                () => draw(previewer),
                cancellation,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            );
        }
        finally
        {
            idle.Change(patience, Timeout.InfiniteTimeSpan);
            turn.Release();
        }
    }

    public void Dispose()
    {
        idle.Dispose();
        turn.Dispose();
    }

    private void Forget()
    {
        // A call that holds the turn sets the timer again when it ends.
        if (turn.Wait(0))
        {
            previewer.Forget();
            turn.Release();
            ScratchPool.Clear();
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }
    }
}
