using System.Runtime.CompilerServices;

namespace GeoGis.Core.Execution;

/// <summary>The few blocks that each thread worked out last, by their numbers.</summary>
/// <param name="fill">Works out the block of a number.</param>
internal sealed class RecentBlocks(long bytes, Action<int, Block> fill)
{
    // A difference reads on both sides of a row or a seam, and a sliding window at both its ends.
    private const int Kept = 4;

    private readonly ConditionalWeakTable<Thread, List<Entry>> byThread = [];

    /// <summary>The block holds until this thread has asked for others.</summary>
    public Block this[int index]
    {
        get
        {
            var kept = byThread.GetValue(Thread.CurrentThread, _ => []);
            var entry = kept.Find(each => each.Index == index);
            entry ??= kept.Count == Kept ? kept[0] : new(new Block(bytes));
            kept.Remove(entry);
            kept.Add(entry);
            if (entry.Index != index)
            {
                // If the work is cancelled, no block is left half old and half new.
                entry.Index = -1;
                fill(index, entry.Block);
                entry.Index = index;
            }

            return entry.Block;
        }
    }

    private sealed class Entry(Block block)
    {
        public Block Block => block;

        public int Index { get; set; } = -1;
    }
}
