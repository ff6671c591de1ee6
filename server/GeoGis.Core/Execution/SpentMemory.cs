namespace GeoGis.Core.Execution;

/// <summary>
/// Lets a large array take over the pages of one that is no longer used. The collector by itself waits until the heap
/// has about doubled, and a fresh page costs more than most passes over it.
/// </summary>
internal static class SpentMemory
{
    private const long SmallestArray = 32 << 20;

    // A job that holds less has had little to throw away.
    private const long SmallestHeap = 256 << 20;

    /// <summary>Call it just before an array of so many bytes is made.</summary>
    public static void ReclaimFor(long bytes)
    {
        if (bytes >= SmallestArray && GC.GetTotalMemory(forceFullCollection: false) >= SmallestHeap)
        {
            GC.Collect();
        }
    }
}
