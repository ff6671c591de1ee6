using GeoGis.Core.Spectral;

namespace GeoGis.Core.Predicting;

/// <summary>One axis of a <see cref="CoarseLattice"/>. Each node is the middle of a run of cells.</summary>
/// <param name="Step">Cells to a node.</param>
/// <param name="Reversed">Whether nodes count from the last cell.</param>
/// <param name="Beyond">The least number of nodes outside the grid, before the lattice repeats.</param>
internal sealed record LatticeAxis(int Cells, int Step, bool Reversed, int Beyond)
{
    /// <summary>The first node on the grid. Those before it let the spline reach the border without wrapping.</summary>
    public const int First = 4;

    /// <summary>The node after the last on the grid.</summary>
    public int End => First + Cells / Step;

    public int Period { get; } = FastLength.AtLeast(Cells / Step + Math.Max(Beyond, 2 * First));

    // The cells that fill no run are shared between the two ends.
    private int Spare => Cells % Step / 2;

    /// <summary>Where a cell lies, in nodes.</summary>
    public double NodeAt(int cell) => First + (Turned(cell) - Spare - (Step - 1) / 2.0) / Step;

    /// <summary>Up to so many cells of a node's run, placed evenly about its middle.</summary>
    public int[] CellsOf(int node, int most)
    {
        int count = Math.Min(Step, most);
        int start = Spare + (node - First) * Step;
        int[] cells = new int[count];
        for (int i = 0; 2 * i < count; i++)
        {
            int inset = (2 * i + 1) * Step / (2 * count);
            cells[i] = Turned(start + inset);
            cells[count - 1 - i] = Turned(start + Step - 1 - inset);
        }

        return cells;
    }

    private int Turned(int cell) => Reversed ? Cells - 1 - cell : cell;
}
