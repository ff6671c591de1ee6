using System.Numerics;
using System.Runtime.CompilerServices;
using GeoGis.Core.Execution;

namespace GeoGis.Core.Lineaments;

/// <summary>Vectors that are read one by one, or several at once. Those past the end are undefined.</summary>
internal sealed class ArrowArray(int length)
{
    private readonly float[] x = Block.LargeArray<float>(length + Arrows.Count);
    private readonly float[] y = Block.LargeArray<float>(length + Arrows.Count);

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
