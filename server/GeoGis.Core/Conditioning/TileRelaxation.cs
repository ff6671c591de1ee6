using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GeoGis.Core.Execution;

namespace GeoGis.Core.Conditioning;

/// <summary>
/// Relaxes a level's free cells towards ∇⁴u = tension × ∇²u, one overlapping, cache-sized tile at a time.
/// Tiles far from any data are skipped, since the coarser level already has them right. The smoother is a
/// Chebyshev polynomial of the fourth kind, so the result is linear in the data and the same on every run.
/// </summary>
/// <param name="hurry">For a fill that nobody will see, as against a grid that is itself the product.</param>
internal sealed class TileRelaxation(SurfaceLevel level, double aspect, double tension, bool hurry)
{
    private const int Side = 80;
    private const int Overlap = 8;
    private const int Window = Side + 2 * Overlap;
    private const int Area = Window * Window;

    // Long wavelengths need a high degree. Small levels can afford it; large ones stay at a fixed cost per tile.
    private const int FewestSteps = 48;
    private const int MostSteps = 256;
    private const int StepsPerLevel = 8192;

    // A tile on a large level whose gaps are no wider than this needs fewer steps still.
    private const int NarrowGap = 3;
    private const int StepsForNarrowGaps = 14;

    // The stencil reaches two cells, so that many on the rim of a window stay as they are.
    private const int Rim = 2;

    // The Laplacian's weights along a row and a column. They sum to 2, so its eigenvalues lie within 0 to 8.
    private readonly float across = (float)(2 / (1 + aspect * aspect));
    private readonly float down = (float)(2 - 2 / (1 + aspect * aspect));

    public void Run(int sweeps)
    {
        var colours = TilesByColour();
        int steps = Math.Clamp(StepsPerLevel / Math.Max(colours.Sum(tiles => tiles.Count), 1), FewestSteps, MostSteps);
        for (int sweep = 0; sweep < sweeps; sweep++)
        {
            foreach (var tiles in colours)
            {
                Work.For(tiles.Count, i => Relax(tiles[i].Left, tiles[i].Top, steps));
            }
        }
    }

    // The corners of the windows that need work. Tiles of one colour never touch, so they can run in parallel.
    private List<(int Left, int Top)>[] TilesByColour()
    {
        List<(int Left, int Top)>[] colours =
        [
            [],
            [],
            [],
            [],
        ];
        for (int row = 0; row * Side < level.Height; row++)
        {
            for (int column = 0; column * Side < level.Width; column++)
            {
                int left = column * Side - Overlap;
                int top = row * Side - Overlap;
                if (HasFreeCellsNearData(left, top))
                {
                    colours[column % 2 + row % 2 * 2].Add((left, top));
                }
            }
        }

        return colours;
    }

    private bool HasFreeCellsNearData(int left, int top)
    {
        bool free = false;
        bool known = false;
        for (int row = Math.Max(top, 0); row < Math.Min(top + Window, level.Height) && !(free && known); row++)
        {
            var marks = level.FreeRow(row)[Math.Max(left, 0)..Math.Min(left + Window, level.Width)];
            free = free || marks.Contains(true);
            known = known || marks.Contains(false);
        }

        return free && known;
    }

    private bool HasWideGap(int left, int top)
    {
        int first = Math.Max(left, 0);
        int length = Math.Min(left + Window, level.Width) - first;
        Span<byte> depths = stackalloc byte[Window + Vector<byte>.Count];
        Span<byte> marks = stackalloc byte[depths.Length];
        Span<byte> deep = stackalloc byte[depths.Length];
        for (int row = Math.Max(top, 0); row < Math.Min(top + Window, level.Height); row++)
        {
            // How many free cells each column has had in a row.
            MemoryMarshal.AsBytes(level.FreeRow(row).Slice(first, length)).CopyTo(marks);
            for (int i = 0; i < length; i += Vector<byte>.Count)
            {
                var depth = (new Vector<byte>(depths[i..]) + Vector<byte>.One) & -new Vector<byte>(marks[i..]);
                depth.CopyTo(depths[i..]);
                Vector.GreaterThan(depth, new Vector<byte>(NarrowGap)).CopyTo(deep[i..]);
            }

            if (deep.IndexOf((ReadOnlySpan<byte>)[255, 255, 255, 255]) >= 0)
            {
                return true;
            }
        }

        return false;
    }

    private void Relax(int left, int top, int steps)
    {
        if (hurry && steps == FewestSteps && !HasWideGap(left, top))
        {
            steps = StepsForNarrowGaps;
        }

        using var scratch = new Scratch<float>(4 * Area);
        scratch.Span.Clear();
        Span<float> surface = scratch.Slice(0, Area);
        Span<float> free = scratch.Slice(Area, Area);
        Span<byte> flags = stackalloc byte[Area];

        int first = Math.Max(-left, 0);
        int end = Math.Min(Window, level.Width - left);
        int firstRow = Math.Max(-top, 0);
        int endRow = Math.Min(Window, level.Height - top);
        int firstFree = Window;
        int lastFree = 0;
        for (int row = firstRow; row < endRow; row++)
        {
            level.Row(top + row)[(left + first)..(left + end)].CopyTo(surface[(row * Window + first)..]);
            if (row >= firstRow + Rim && row < endRow - Rim && end - first > 2 * Rim)
            {
                var marks = MemoryMarshal.AsBytes(level.FreeRow(top + row)[(left + first + Rim)..(left + end - Rim)]);
                if (marks.Contains((byte)1))
                {
                    firstFree = Math.Min(firstFree, row);
                    lastFree = row;
                    marks.CopyTo(flags[(row * Window + first + Rim)..]);
                }
            }
        }

        ToWeights(flags, free);
        Smooth(scratch.Span, firstFree * Window, (lastFree + 1) * Window, steps);
        int width = Math.Min(Side, end - Overlap);
        for (int row = Overlap; row < Math.Min(Overlap + Side, endRow); row++)
        {
            surface.Slice(row * Window + Overlap, width).CopyTo(level.Row(top + row)[(left + Overlap)..]);
        }
    }

    private static void ToWeights(ReadOnlySpan<byte> flags, Span<float> weights)
    {
        var bytes = MemoryMarshal.Cast<byte, Vector<byte>>(flags);
        var floats = MemoryMarshal.Cast<float, Vector<float>>(weights);
        for (int i = 0; i < 2 * bytes.Length; i++)
        {
            var half = i % 2 == 0 ? Vector.WidenLower(bytes[i / 2]) : Vector.WidenUpper(bytes[i / 2]);
            floats[2 * i] = Vector.ConvertToSingle(Vector.WidenLower(half).As<uint, int>());
            floats[2 * i + 1] = Vector.ConvertToSingle(Vector.WidenUpper(half).As<uint, int>());
        }
    }

    /// <param name="planes">Four windows: the surface, 1 on its free cells, its Laplacian, and its last change.</param>
    private void Smooth(Span<float> planes, nint start, nint end, int steps)
    {
        ref float surface = ref planes[0];
        ref float free = ref planes[Area];
        ref float laplacian = ref planes[2 * Area];
        ref float change = ref planes[3 * Area];
        Vector<float> sides = new(across);
        Vector<float> ends = new(down);
        Vector<float> centre = new(4);
        Vector<float> tensedCentre = new(4 + (float)tension);
        double largestEigenvalue = 64 + 8 * tension;
        for (int step = 0; step < steps; step++)
        {
            for (nint i = start - Window; i < end + Window; i += Vector<float>.Count)
            {
                Stencil(ref Unsafe.Add(ref surface, i), sides, ends, centre).StoreUnsafe(ref laplacian, (nuint)i);
            }

            Vector<float> momentum = new((2f * step - 1) / (2 * step + 3));
            Vector<float> stride = new((float)((8.0 * step + 4) / (2 * step + 3) / largestEigenvalue));
            for (nint i = start; i < end; i += Vector<float>.Count)
            {
                var residual =
                    Stencil(ref Unsafe.Add(ref laplacian, i), sides, ends, tensedCentre)
                    * Vector.LoadUnsafe(ref free, (nuint)i);
                var move = momentum * Vector.LoadUnsafe(ref change, (nuint)i) - stride * residual;
                move.StoreUnsafe(ref change, (nuint)i);
                (Vector.LoadUnsafe(ref surface, (nuint)i) + move).StoreUnsafe(ref surface, (nuint)i);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Stencil(ref float cell, Vector<float> sides, Vector<float> ends, Vector<float> centre)
    {
        var inRow = Vector.LoadUnsafe(ref Unsafe.Add(ref cell, -1)) + Vector.LoadUnsafe(ref Unsafe.Add(ref cell, 1));
        var inColumn =
            Vector.LoadUnsafe(ref Unsafe.Add(ref cell, -Window)) + Vector.LoadUnsafe(ref Unsafe.Add(ref cell, Window));
        return sides * inRow + ends * inColumn - centre * Vector.LoadUnsafe(ref cell);
    }
}
