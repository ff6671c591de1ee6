using System.Numerics;
using System.Runtime.InteropServices;
using GeoGis.Core.Execution;

namespace GeoGis.Core.Conditioning;

/// <summary>
/// Relaxes a level's free cells towards ∇⁴u = tension × ∇²u, one overlapping, cache-sized tile at a time.
/// Tiles far from any data are skipped, since the coarser level already has them right.
/// </summary>
/// <param name="hurry">For a fill that nobody will see, as against a grid that is itself the product.</param>
internal sealed class TileRelaxation(SurfaceLevel level, double aspect, double tension, bool hurry)
{
    private const int Window = RelaxedWindow.Side;
    private const int Overlap = 8;
    private const int Side = Window - 2 * Overlap;

    // Long wavelengths need a high degree. Small levels can afford it; large ones stay at a fixed cost per tile.
    private const int FewestSteps = 48;
    private const int MostSteps = 256;
    private const int StepsPerLevel = 8192;

    // A tile on a large level whose gaps are no wider than this needs fewer steps still.
    private const int NarrowGap = 3;
    private const int StepsForNarrowGaps = 14;

    // The stencil reaches two cells, so that many on the rim of a window stay as they are.
    private const int Rim = 2;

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
        Span<byte> deep = stackalloc byte[depths.Length + NarrowGap];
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

            if (HasWideRun(deep, length))
            {
                return true;
            }
        }

        return false;
    }

    private static bool HasWideRun(ReadOnlySpan<byte> marks, int length)
    {
        var runs = Vector<byte>.Zero;
        for (int i = 0; i < length; i += Vector<byte>.Count)
        {
            var run = new Vector<byte>(marks[i..]);
            for (int next = 1; next <= NarrowGap; next++)
            {
                run &= new Vector<byte>(marks[(i + next)..]);
            }

            runs |= run;
        }

        return runs != Vector<byte>.Zero;
    }

    private void Relax(int left, int top, int steps)
    {
        if (hurry && steps == FewestSteps && !HasWideGap(left, top))
        {
            steps = StepsForNarrowGaps;
        }

        using var window = new RelaxedWindow();
        Span<float> surface = window.Surface;
        Span<byte> flags = stackalloc byte[Window * Window];

        int first = Math.Max(-left, 0);
        int end = Math.Min(Window, level.Width - left);
        int firstRow = Math.Max(-top, 0);
        int endRow = Math.Min(Window, level.Height - top);
        for (int row = firstRow; row < endRow; row++)
        {
            level.Row(top + row)[(left + first)..(left + end)].CopyTo(surface[(row * Window + first)..]);
            if (row >= firstRow + Rim && row < endRow - Rim && end - first > 2 * Rim)
            {
                var marks = MemoryMarshal.AsBytes(level.FreeRow(top + row)[(left + first + Rim)..(left + end - Rim)]);
                marks.CopyTo(flags[(row * Window + first + Rim)..]);
            }
        }

        window.Smooth(flags, aspect, tension, steps);
        int width = Math.Min(Side, end - Overlap);
        for (int row = Overlap; row < Math.Min(Overlap + Side, endRow); row++)
        {
            surface.Slice(row * Window + Overlap, width).CopyTo(level.Row(top + row)[(left + Overlap)..]);
        }
    }
}
