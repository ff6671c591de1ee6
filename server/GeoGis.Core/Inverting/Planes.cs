using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GeoGis.Core.Inverting;

/// <summary>For loops that take a plane of cells a vector at a time.</summary>
internal static class Planes
{
    /// <summary>Values that do not fill a last vector are left out. A whole plane has none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<Vector<float>> Vectors(Span<float> cells) => MemoryMarshal.Cast<float, Vector<float>>(cells);

    /// <summary>The values where the guide is above zero, and zero elsewhere.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> WherePositive(Vector<float> guide, Vector<float> values) =>
        Vector.ConditionalSelect(Vector.GreaterThan(guide, default), values, default);
}
