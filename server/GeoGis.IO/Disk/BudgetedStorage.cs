using GeoGis.Core;
using GeoGis.Core.Execution;

namespace GeoGis.IO.Disk;

/// <summary>
/// Keeps a job's arrays in memory up to a budget, and the rest in mapped scratch files, of which little stays resident.
/// </summary>
/// <param name="given">Bytes. Null takes a share of the free memory.</param>
internal class BudgetedStorage(long? given) : Storage, IDisposable
{
    public const string FolderVariable = "GEOGIS_SCRATCH";

    private const double ShareOfFree = 0.6;

    // Shares of the budget for arrays, and for the resident part of the scratch files. The rest is for lines and tiles.
    private const double HeapShare = 0.55;
    private const double WindowShare = 0.2;

    private const long SmallestCounted = 2 << 20;
    private const long SmallestMeasured = 128 << 20;
    private const long LargestOnHeap = 16_000_000_000;

    // Touching one byte of a file brings in this much round it, and at times 2 MiB. Hence the frequent looks.
    private const long FaultBytes = 64 << 10;
    private const long BetweenLooks = 6 << 20;

    private readonly Lock gate = new();
    private readonly Lazy<long> budget = new(() => given ?? (long)(ShareOfFree * MemoryGuard.Measure()));
    private readonly List<Entry> blocks = [];
    private long touched;
    private long residentAfterTrim;

    /// <summary>The most scratch disk that was in use at one time.</summary>
    public long PeakDiskBytes { get; private set; }

    private static string Folder
    {
        get
        {
            if (Environment.GetEnvironmentVariable(FolderVariable) is { Length: > 0 } chosen)
            {
                return chosen;
            }

            // On Linux /tmp may itself be memory.
            bool wouldBeTmp = OperatingSystem.IsLinux() && Environment.GetEnvironmentVariable("TMPDIR") is null;
            return wouldBeTmp && Directory.Exists("/var/tmp") ? "/var/tmp" : Path.GetTempPath();
        }
    }

    private long Window => (long)(WindowShare * budget.Value);

    public override void Admit(long gridBytes, string what)
    {
        if (GridCopies is { } copies)
        {
            if (gridBytes * copies > given)
            {
                throw new InputException(
                    $"This operation cannot work through disk, and {what} needs about {gridBytes * copies / 1e6:0} MB "
                        + "of memory, more than --memory allows. "
                        + "Raise --memory, or use a smaller or coarser grid."
                );
            }

            base.Admit(gridBytes, what);
        }
    }

    public override Block Allocate(long bytes)
    {
        if (bytes < SmallestCounted || GridCopies is not null)
        {
            return base.Allocate(bytes);
        }

        lock (gate)
        {
            if (!FitsOnHeap(bytes))
            {
                ScratchPool.Clear();
                GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
                Forget(entry => !entry.Block.TryGetTarget(out _));
            }

            if (FitsOnHeap(bytes))
            {
                var block = base.Allocate(bytes);
                blocks.Add(new(new(block), bytes, File: null));
                return block;
            }

            try
            {
                var block = Adopt(MappedFile.Temporary(Folder, bytes));
                PeakDiskBytes = Math.Max(
                    PeakDiskBytes,
                    blocks.Where(entry => entry.File is not null).Sum(entry => entry.Bytes)
                );
                return block;
            }
            catch (Exception error)
                when (error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
            {
                throw new InputException(
                    $"The job exceeds its {budget.Value / 1e6:0} MB of memory, "
                        + $"and '{Folder}' cannot take another {bytes / 1e6:0} MB of scratch files. "
                        + $"Free some space there, set {FolderVariable} to another folder, or raise --memory.",
                    error
                );
            }
        }
    }

    /// <summary>No block of this job may be used afterwards.</summary>
    public void Dispose()
    {
        lock (gate)
        {
            Forget(_ => true);
        }
    }

    /// <summary>A block on a file, which stays mapped for as long as the block is reachable.</summary>
    protected Block Adopt(MappedFile file)
    {
        var block = new Block(file.Address, file.Bytes, Touched);
        lock (gate)
        {
            blocks.Add(new(new(block), file.Bytes, file));
            Trim();
        }

        return block;
    }

    // Other jobs may have taken the memory since the budget was set.
    private bool FitsOnHeap(long bytes) =>
        bytes < LargestOnHeap
        && blocks.Where(entry => entry.File is null).Sum(entry => entry.Bytes) + bytes <= HeapShare * budget.Value
        && (bytes < SmallestMeasured || bytes < HeapShare * MemoryGuard.Measure());

    private void Forget(Predicate<Entry> isOver)
    {
        foreach (var entry in blocks.FindAll(isOver))
        {
            entry.File?.Dispose();
            blocks.Remove(entry);
        }
    }

    // Asking the system costs microseconds, so it is asked only once enough could have come in.
    private void Touched(long bytes)
    {
        if (Interlocked.Add(ref touched, bytes + FaultBytes) <= BetweenLooks)
        {
            return;
        }

        lock (gate)
        {
            // Another thread may have looked meanwhile.
            if (touched <= BetweenLooks)
            {
                return;
            }

            touched = 0;
            if (Environment.WorkingSet + bytes - residentAfterTrim > Window * 3 / 4)
            {
                Trim();
            }
        }
    }

    private void Trim()
    {
        blocks.ForEach(entry => entry.File?.Trim());
        residentAfterTrim = Environment.WorkingSet;
    }

    /// <param name="File">Null for a block on the heap.</param>
    private sealed record Entry(WeakReference<Block> Block, long Bytes, MappedFile? File);
}
