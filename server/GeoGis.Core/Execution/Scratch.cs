namespace GeoGis.Core.Execution;

/// <summary>Working memory on loan from a shared pool. Its contents start undefined.</summary>
internal sealed class Scratch<T>(long length) : IDisposable
    where T : unmanaged
{
    private readonly Block block = ScratchPool.Rent(length * System.Runtime.CompilerServices.Unsafe.SizeOf<T>());

    public Span<T> Span => Slice(0, checked((int)length));

    public Span<T> Slice(long start, int count) => block.Slice<T>(start, count);

    public void Dispose() => ScratchPool.Return(block);
}

/// <summary>Keeps returned blocks, so that the next row or transform meets warm memory.</summary>
internal static class ScratchPool
{
    private static readonly List<Block> Free = [];

    public static Block Rent(long bytes)
    {
        lock (Free)
        {
            for (int i = Free.Count - 1; i >= 0; i--)
            {
                var block = Free[i];
                if (block.Bytes >= bytes && block.Bytes <= 2 * bytes)
                {
                    Free.RemoveAt(i);
                    return block;
                }
            }
        }

        return new Block(bytes);
    }

    public static void Return(Block block)
    {
        lock (Free)
        {
            Free.Add(block);
        }
    }

    /// <summary>Lets go of every idle block. Call it between jobs.</summary>
    public static void Clear()
    {
        lock (Free)
        {
            Free.Clear();
        }
    }
}
