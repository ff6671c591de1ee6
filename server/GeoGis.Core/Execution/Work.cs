using System.Runtime.ExceptionServices;

namespace GeoGis.Core.Execution;

/// <summary>
/// The running job's threads, cancellation, progress and storage. They are ambient so that formulas need no
/// plumbing, and so that no parallel loop can forget to stop when asked.
/// </summary>
internal static class Work
{
    private static readonly AsyncLocal<Context?> Current = new();

    public static Storage Storage => Current.Value?.Storage ?? new();

    public static int Threads => Current.Value?.Threads ?? Environment.ProcessorCount;

    /// <summary>Runs <paramref name="job"/>; every loop inside it obeys the token and feeds the meter.</summary>
    public static T Run<T>(Func<T> job, ProgressMeter meter, CancellationToken cancellation, Storage? storage = null) =>
        Within(new(meter, storage ?? new Storage(), cancellation), job);

    /// <summary>
    /// Runs small, bounded work in this process's memory. It is no pass of the job, nor of a cluster.
    /// </summary>
    public static T Locally<T>(Func<T> work, Storage? storage = null) =>
        Within(Unwatched(storage ?? new Storage()), work);

    /// <summary>The same, with every loop on the calling thread.</summary>
    public static T Alone<T>(Func<T> work) => Within(Unwatched(new Storage()) with { Threads = 1 }, work);

    public static void ThrowIfCancelled() => Current.Value?.Cancellation.ThrowIfCancellationRequested();

    /// <summary>Reports how much of a sequential pass is done, and stops if the job is cancelled.</summary>
    public static void Advance(double done)
    {
        ThrowIfCancelled();
        Current.Value?.Meter.Advance(done);
    }

    /// <summary>A parallel loop that counts as one pass of the progress bar.</summary>
    public static void Pass(int count, Action<int> body)
    {
        var meter = Current.Value?.Meter;
        meter?.BeginPass();
        int done = 0;
        For(count, index =>
        {
            body(index);
            meter?.AdvancePass(Interlocked.Increment(ref done) / (double)count);
        });
    }

    /// <summary>A parallel loop over 0 to count - 1. It throws the first fault itself, unwrapped.</summary>
    /// <param name="alone">Keeps a loop on this thread, where it is over before another could wake.</param>
    public static void For(int count, Action<int> body, bool alone = false)
    {
        var cancellation = Current.Value?.Cancellation ?? default;
        int next = -1;
        ExceptionDispatchInfo? fault = null;

        void Drain(int worker)
        {
            try
            {
                while (fault is null)
                {
                    int index = Interlocked.Increment(ref next);
                    if (index >= count)
                    {
                        return;
                    }

                    cancellation.ThrowIfCancellationRequested();
                    body(index);
                }
            }
            catch (Exception error)
            {
                Interlocked.CompareExchange(ref fault, ExceptionDispatchInfo.Capture(error), null);
            }
        }

        int workers = Math.Min(count, Threads);
        if (workers > 1 && !alone)
        {
            Parallel.For(0, workers, Drain);
        }
        else
        {
            Drain(0);
        }

        fault?.Throw();
    }

    /// <summary>Runs a few pieces of local work at once, each with its share of the threads.</summary>
    public static T[] SideBySide<T>(int count, Func<int, T> work)
    {
        var share = Unwatched(new Storage()) with { Threads = Math.Max(Threads / count, 1) };
        var results = new T[count];
        For(count, index => results[index] = Within(share, () => work(index)));
        return results;
    }

    private static Context Unwatched(Storage storage) =>
        new(new((_, _) => { }), storage, Current.Value?.Cancellation ?? default) { Threads = Threads };

    private static T Within<T>(Context context, Func<T> work)
    {
        var outer = Current.Value;
        Current.Value = context;
        try
        {
            return work();
        }
        finally
        {
            Current.Value = outer;
        }
    }

    private sealed record Context(ProgressMeter Meter, Storage Storage, CancellationToken Cancellation)
    {
        public int Threads { get; init; } = Environment.ProcessorCount;
    }
}
