using System.Numerics;
using System.Runtime.CompilerServices;
using GeoGis.Core.Lineaments;

namespace GeoGis.Core.Structures;

/// <summary>
/// The directions of lines, which are the same both ways, in equal sectors. The first is centred on east.
/// </summary>
internal static class Sectors
{
    public const int Count = 16;

    private const int TableSize = 256;

    // An arctangent would cost as much as the rest of a step along a line. This is indexed by x / (|x| + y), y ≥ 0.
    private static readonly int[] Table = [.. Enumerable.Range(0, TableSize + 1).Select(SectorOfEntry)];
    private static readonly int[] Bits = Array.ConvertAll(Table, sector => 1 << sector);

    public static Vector2 Heading(int sector) => Curves.Towards(sector * MathF.PI / Count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Of(Vector2 heading)
    {
        float share = MathF.CopySign(1, heading.Y) * heading.X / (Math.Abs(heading.X) + Math.Abs(heading.Y) + 1e-9f);
        return Table[(int)((share + 1) * (TableSize / 2) + 0.5f)];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<int> Of(Arrows headings) => Gather.From(Table, Entries(headings));

    /// <summary>For each heading, a number with only its sector's bit set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<int> BitOf(Arrows headings) => Gather.From(Bits, Entries(headings));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<int> Entries(Arrows headings)
    {
        var one = Vector<float>.One;
        var size = Vector.Abs(headings.X) + Vector.Abs(headings.Y) + new Vector<float>(1e-9f);
        var share = Vector.CopySign(one, headings.Y) * headings.X / size;
        return Vector.ConvertToInt32((share + one) * (TableSize / 2) + new Vector<float>(0.5f));
    }

    private static int SectorOfEntry(int entry)
    {
        float x = 2f * entry / TableSize - 1;
        return (int)MathF.Round(MathF.Atan2(1 - Math.Abs(x), x) * Count / MathF.PI) % Count;
    }
}
