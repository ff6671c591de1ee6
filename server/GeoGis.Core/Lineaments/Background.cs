using System.Numerics;
using GeoGis.Core.Execution;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Lineaments;

/// <summary>
/// How much a map of slopes varies between its edges, from place to place. A fault that is faint in a quiet
/// basin means more than a line ten times as strong among lavas.
/// </summary>
internal sealed class Background
{
    private const int SamplesPerSide = 16;

    private readonly Lattice lattice;
    private readonly int spacing;
    private readonly int columns;
    private readonly int rows;
    private readonly float[] levels;

    /// <param name="reach">Cells from a place to the end of its surroundings.</param>
    public Background(Surface steepness, Footprint footprint, float reach)
    {
        lattice = steepness.Lattice;
        spacing = (int)reach;
        columns = lattice.Columns / spacing + 2;
        rows = lattice.Rows / spacing + 2;
        levels = new float[columns * rows];
        Work.For(rows, row =>
        {
            for (int column = 0; column < columns; column++)
            {
                levels[row * columns + column] = LevelAround(column, row, steepness, footprint);
            }
        });
    }

    /// <summary>The standard deviation of random slopes whose gentlest tenth match those of a sorted sample.</summary>
    public static float Of(ReadOnlySpan<double> sorted) =>
        (float)(ValueSample.Quantile(sorted, 0.1) / Math.Sqrt(-2 * Math.Log(0.9)));

    public float At(Vector2 place)
    {
        var node = Vector2.Round(lattice.Cell(place) / spacing);
        return levels[Math.Clamp((int)node.Y, 0, rows - 1) * columns + Math.Clamp((int)node.X, 0, columns - 1)];
    }

    // From even samples of the square that reaches to the neighbouring nodes.
    private float LevelAround(int column, int row, Surface steepness, Footprint footprint)
    {
        int CellOf(int node, int sample) => spacing * (node - 1) + (2 * sample + 1) * spacing / SamplesPerSide;

        Span<double> slopes = stackalloc double[SamplesPerSide * SamplesPerSide];
        int count = 0;
        for (int i = 0; i < slopes.Length; i++)
        {
            int x = CellOf(column, i % SamplesPerSide);
            int y = CellOf(row, i / SamplesPerSide);
            if (footprint.Holds(lattice.Place(x, y)))
            {
                slopes[count++] = steepness[x, y];
            }
        }

        slopes[..count].Sort();
        return count == 0 ? 0 : Of(slopes[..count]);
    }
}
