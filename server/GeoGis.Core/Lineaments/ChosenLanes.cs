using System.Numerics;
using System.Runtime.CompilerServices;

namespace GeoGis.Core.Lineaments;

/// <summary>The numbers of the lanes in which a mask is set, for a foreach that spends nothing on the others.</summary>
internal struct ChosenLanes
{
    private static readonly Vector<int> LaneBits = new([
        .. Enumerable.Range(0, Vector<int>.Count).Select(lane => 1 << lane),
    ]);

    private int remaining;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ChosenLanes(Vector<int> mask) => remaining = Vector.Sum(mask & LaneBits);

    public readonly int Count => BitOperations.PopCount((uint)remaining);

    public int Current { get; private set; }

    /// <summary>A mask of so many lanes.</summary>
    public static Vector<int> First(int count) => Vector.LessThan(Vector<int>.Indices, new(count));

    public readonly ChosenLanes GetEnumerator() => this;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MoveNext()
    {
        bool isAnyLeft = remaining != 0;
        Current = BitOperations.TrailingZeroCount(remaining);
        remaining &= remaining - 1;
        return isAnyLeft;
    }
}
