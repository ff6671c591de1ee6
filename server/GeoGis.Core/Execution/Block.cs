using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GeoGis.Core.Execution;

/// <summary>Uninitialised, garbage-collected memory that starts on a cache line and may exceed 2 GiB.</summary>
internal sealed unsafe partial class Block
{
    private const int CacheLine = 64;
    private const long HugePage = 2 << 20;
    private const int AdviseHugePages = 14;

    private readonly long[] words;
    private readonly int firstWord;

    public Block(long bytes)
    {
        Bytes = bytes;
        long count = (bytes + CacheLine) / sizeof(long) + 1;
        if (count > Array.MaxLength)
        {
            throw new InputException($"This job needs one array of {bytes / 1e9:0} GB, and the limit is 17 GB. Use a smaller or coarser grid.");
        }

        MemoryGuard.Require(bytes, "The next step of this job");

        // Large arrays stay in place. A small one may move, which costs its alignment and nothing else.
        words = GC.AllocateUninitializedArray<long>((int)count);
        fixed (long* start = words)
        {
            firstWord = (int)(-(long)start & (CacheLine - 1)) / sizeof(long);
            PreferHugePages((long)start, bytes);
        }
    }

    public long Bytes { get; }

    public static Block Of<T>(long count) where T : unmanaged => new(count * sizeof(T));

    public Span<T> Slice<T>(long start, int length) where T : unmanaged
    {
        ArgumentOutOfRangeException.ThrowIfNegative(start | (long)length);
        ArgumentOutOfRangeException.ThrowIfGreaterThan((start + length) * sizeof(T), Bytes);
        return MemoryMarshal.CreateSpan(ref Unsafe.Add(ref Unsafe.As<long, T>(ref words[firstWord]), (nint)start), length);
    }

    // Faulting a big grid in by 4 KiB pages takes longer than transforming it.
    private static void PreferHugePages(long start, long bytes)
    {
        long first = (start + HugePage - 1) & -HugePage;
        long end = (start + bytes) & -HugePage;
        if (OperatingSystem.IsLinux() && end > first)
        {
            _ = Advise((nint)first, (nuint)(end - first), AdviseHugePages);
        }
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(nint address, nuint length, int advice);
}
