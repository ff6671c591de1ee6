namespace GeoGis.Core.Execution;

/// <summary>Fills one item of a block. It may read anything made before, and must write nothing else.</summary>
internal delegate void ItemFiller(int item, Span<byte> target);

/// <summary>
/// Where a job keeps its large arrays: here, all in memory. Every pass over a grid makes a new block out of
/// independent items, so the same code also runs through disk or across a cluster, with the same result.
/// </summary>
internal class Storage
{
    /// <summary>How many copies of the input grid the job must hold in memory; null if they may go to disk.</summary>
    public int? GridCopies { get; set; } = 4;

    /// <summary>
    /// Whether passes are shared out between processes, each of which finds the earlier ones on disk.
    /// </summary>
    public virtual bool IsShared => false;

    /// <summary>Refuses an input grid of so many bytes that the job has no room for, before it is read.</summary>
    public virtual void Admit(long gridBytes, string what) => MemoryGuard.Require(gridBytes * (GridCopies ?? 1), what);

    public virtual Block Allocate(long bytes) => new(bytes);

    /// <summary>One parallel pass.</summary>
    public virtual Block Build(int items, int itemBytes, ItemFiller fill)
    {
        var block = Allocate((long)items * itemBytes);
        Work.Pass(items, item => fill(item, block.Slice<byte>((long)item * itemBytes, itemBytes)));
        return block;
    }

    /// <summary>Work that cannot be parted, and that a cluster must therefore do in one task and keep.</summary>
    public virtual Block[] Once(Func<Block[]> compute) => compute();
}
