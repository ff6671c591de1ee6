using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace GeoGis.Core.Lineaments;

/// <summary>
/// Reads one element of an array for each lane. A number that is out of range gives any element, for a mask to drop.
/// </summary>
internal static class Gather
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe Vector<int> From(ReadOnlySpan<int> values, Vector<int> numbers)
    {
        if (values.IsEmpty)
        {
            return default;
        }

        numbers = Vector.Min(numbers.As<int, uint>(), new((uint)values.Length - 1)).As<uint, int>();
        if (!Avx2.IsSupported || Vector<int>.Count != Vector256<int>.Count)
        {
            return LaneByLane(values, numbers);
        }

        fixed (int* first = values)
        {
            return Avx2.GatherVector256(first, numbers.AsVector256(), sizeof(int)).AsVector();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> From(ReadOnlySpan<float> values, Vector<int> numbers) =>
        From(MemoryMarshal.Cast<float, int>(values), numbers).As<int, float>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (Arrows Places, Arrows Across) From(ReadOnlySpan<EdgePoint> points, Vector<int> numbers)
    {
        var parts = MemoryMarshal.Cast<EdgePoint, float>(points);
        var first = 4 * numbers;
        var places = new Arrows(From(parts, first), From(parts, first + new Vector<int>(1)));
        var across = new Arrows(From(parts, first + new Vector<int>(2)), From(parts, first + new Vector<int>(3)));
        return (places, across);
    }

    /// <summary>
    /// Starts to fetch a cell of a map that will be read soon, and those so many rows above and below it. It does no
    /// harm off the map.
    /// </summary>
    /// <param name="stride">Cells from one row to the next.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Prefetch<T>(T[] cells, int cell, int stride, int reach)
        where T : unmanaged
    {
        if (!Sse.IsSupported)
        {
            return;
        }

        var middle = (T*)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(cells)) + cell;
        for (int row = -reach; row <= reach; row++)
        {
            Sse.Prefetch0(middle + row * stride);
        }
    }

    private static Vector<int> LaneByLane(ReadOnlySpan<int> values, Vector<int> numbers)
    {
        Span<int> found = stackalloc int[Vector<int>.Count];
        for (int lane = 0; lane < found.Length; lane++)
        {
            found[lane] = values[numbers[lane]];
        }

        return new(found);
    }
}
