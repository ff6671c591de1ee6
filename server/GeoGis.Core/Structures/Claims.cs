using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GeoGis.Core.Execution;
using GeoGis.Core.Lineaments;

namespace GeoGis.Core.Structures;

/// <summary>
/// The cells that lines have passed, and in which directions. Other lines may cross them, but not follow.
/// </summary>
internal sealed class Claims(Lattice lattice)
{
    // A line claims its own sector and two on each side: about 28° each way.
    private const int Fan = 0b11111;

    // Cells between the places that are marked, so that none is missed on a slant.
    private const float Pitch = 0.7f;

    // A bit for each sector. They are also read in pairs, so there is one to spare.
    private readonly ushort[] cells = Block.ClearedArray<ushort>(lattice.Columns * lattice.Rows + 1);

    public bool Hold(Vector2 place, Vector2 heading) =>
        lattice.Index(place) is var at and >= 0 && cells[at] != 0 && (cells[at] >> Sectors.Of(heading) & 1) != 0;

    /// <summary>A mask, for places on the lattice.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<int> Hold(Arrows places, Arrows headings)
    {
        var at = lattice.Index(places);
        var pairs = Gather.From(MemoryMarshal.Cast<ushort, int>(cells), at >> 1);
        if (pairs == Vector<int>.Zero)
        {
            return default;
        }

        var isSecond = Vector.Equals(at & Vector<int>.One, Vector<int>.One);
        var bits = Vector.ConditionalSelect(isSecond, pairs >>> Sectors.Count, pairs);
        return ~Vector.Equals(bits & Sectors.BitOf(headings), Vector<int>.Zero);
    }

    public void Prefetch(Vector2 place) => Gather.Prefetch(cells, lattice.Index(place), lattice.Columns, reach: 2);

    public bool HoldAny(int column, int row) => cells[row * lattice.Columns + column] != 0;

    /// <param name="halfWidth">Cells.</param>
    public void Add(Vector2[] line, float halfWidth)
    {
        foreach (var (place, across) in line.Stations(Pitch))
        {
            int fan = Fan << ((Sectors.Of(across.Left()) - 2) & (Sectors.Count - 1));
            ushort bits = (ushort)(fan | fan >> Sectors.Count);
            for (float aside = -halfWidth; aside <= halfWidth; aside += Pitch)
            {
                if (lattice.Index(place + aside * across) is var at and >= 0)
                {
                    cells[at] |= bits;
                }
            }
        }
    }
}
