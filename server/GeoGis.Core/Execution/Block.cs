using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace GeoGis.Core.Execution;

/// <summary>
/// Uninitialised memory that starts on a cache line and may exceed 2 GiB: an array, or a mapped file.
/// </summary>
internal sealed unsafe partial class Block
{
    private const int CacheLine = 64;
    private const long HugePage = 2 << 20;
    private const int AdviseHugePages = 14;

    private readonly long[]? words;
    private readonly int firstWord;
    private readonly byte* mapped;
    private readonly Action<long>? touched;

    /// <summary>On the garbage-collected heap.</summary>
    public Block(long bytes)
    {
        Bytes = bytes;
        long count = (bytes + CacheLine) / sizeof(long) + 1;
        if (count > Array.MaxLength)
        {
            throw new InputException(
                $"This job needs one array of {bytes / 1e9:0} GB, and the limit is 17 GB. "
                    + "Use a smaller or coarser grid."
            );
        }

        SpentMemory.ReclaimFor(bytes);
        MemoryGuard.Require(bytes, "The next step of this job");

        // Large arrays stay in place. A small one may move, which costs its alignment and nothing else.
        words = GC.AllocateUninitializedArray<long>((int)count);
        fixed (long* start = words)
        {
            firstWord = (int)(-(long)start & (CacheLine - 1)) / sizeof(long);
            PreferHugePages((long)start, bytes);
        }
    }

    /// <summary>In a mapping that somebody else owns, and who is told the size of each slice.</summary>
    public Block(nint address, long bytes, Action<long> touched)
    {
        mapped = (byte*)address;
        Bytes = bytes;
        this.touched = touched;
    }

    public long Bytes { get; }

    /// <summary>A plain array for a whole map, with the same care for pages. Its contents start undefined.</summary>
    public static T[] LargeArray<T>(int length)
        where T : unmanaged
    {
        SpentMemory.ReclaimFor((long)length * sizeof(T));
        var array = GC.AllocateUninitializedArray<T>(length);
        fixed (T* start = array)
        {
            PreferHugePages((long)start, (long)length * sizeof(T));
        }

        return array;
    }

    /// <summary>The same, all zero.</summary>
    public static T[] ClearedArray<T>(int length)
        where T : unmanaged
    {
        var array = LargeArray<T>(length);
        Array.Clear(array);
        return array;
    }

    /// <summary>In memory or on disk, as the job's <see cref="Storage"/> decides.</summary>
    public static Block Of<T>(long count)
        where T : unmanaged => Work.Storage.Allocate(count * sizeof(T));

    /// <summary>
    /// Keep the block itself for as long as the slice is in use: making another may unmap one that is unreachable.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<T> Slice<T>(long start, int length)
        where T : unmanaged
    {
        ArgumentOutOfRangeException.ThrowIfNegative(start | (long)length);
        ArgumentOutOfRangeException.ThrowIfGreaterThan((start + length) * sizeof(T), Bytes);
        if (words is null)
        {
            touched!((long)length * sizeof(T));
            return new((T*)mapped + start, length);
        }

        return MemoryMarshal.CreateSpan(
            ref Unsafe.Add(ref Unsafe.As<long, T>(ref words[firstWord]), (nint)start),
            length
        );
    }

    /// <summary>Starts to fetch a slice that will be needed soon, where the processor cannot foresee it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch<T>(long start, int length)
        where T : unmanaged
    {
        if (Sse.IsSupported && words is not null)
        {
            // A prefetch never faults, so it does no harm past the end or if the array has moved.
            byte* first = (byte*)Unsafe.AsPointer(ref words[firstWord]) + start * sizeof(T);
            for (int offset = 0; offset < length * sizeof(T); offset += CacheLine)
            {
                Sse.Prefetch0(first + offset);
            }
        }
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
