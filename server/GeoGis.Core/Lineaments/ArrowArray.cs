using System.Numerics;
using System.Runtime.CompilerServices;
using GeoGis.Core.Execution;

namespace GeoGis.Core.Lineaments;

/// <summary>Vectors that are read one by one, or several at once. They start as zeros, with some to spare.</summary>
internal sealed class ArrowArray(int length)
{
    private readonly float[] x = Block.ClearedArray<float>(length + Arrows.Count);
    private readonly float[] y = Block.ClearedArray<float>(length + Arrows.Count);

    public Vector2 this[int index]
    {
        get => new(x[index], y[index]);
        set
        {
            x[index] = value.X;
            y[index] = value.Y;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Arrows From(int index) => new(new(x, index), new(y, index));
}
