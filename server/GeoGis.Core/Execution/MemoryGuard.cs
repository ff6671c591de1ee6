namespace GeoGis.Core.Execution;

/// <summary>
/// Refuses work that the free memory cannot hold, before any of it is taken and the machine starts to swap.
/// </summary>
internal static class MemoryGuard
{
    // Any system can page this much out without distress, even one that looks full.
    private const long AlwaysAvailable = 512 << 20;

    // Smaller requests are not worth a collection.
    private const long SmallestChecked = 128 << 20;

    // The runtime reports physical memory, or a container's, only as its threshold of high load.
    private const double HighLoadShare = 0.9;

    // Bytes, as of the last garbage collection.
    private static long Available
    {
        get
        {
            var memory = GC.GetGCMemoryInfo();
            long unused = memory.TotalCommittedBytes - GC.GetTotalMemory(forceFullCollection: false);
            long free =
                (long)(memory.HighMemoryLoadThresholdBytes / HighLoadShare)
                - memory.MemoryLoadBytes
                + Math.Max(unused, 0);
            return Math.Min(
                Math.Max(free, AlwaysAvailable),
                memory.TotalAvailableMemoryBytes - GC.GetTotalMemory(forceFullCollection: false)
            );
        }
    }

    /// <summary>The bytes that are free now. The quickest collection brings the runtime's figures up to date.</summary>
    public static long Measure()
    {
        GC.Collect(0);
        return Available;
    }

    /// <param name="what">The subject of "needs ... of memory".</param>
    public static void Require(long bytes, string what)
    {
        if (bytes < SmallestChecked)
        {
            return;
        }

        if (bytes > Measure())
        {
            ScratchPool.Clear();
            GC.Collect();
        }

        if (bytes > Available)
        {
            throw new InputException(
                $"{what} needs at least {bytes / 1e9:0.0#} GB of memory, and {Available / 1e9:0.0#} GB is free. "
                    + "Close other programs, or use a smaller or coarser grid."
            );
        }
    }
}
