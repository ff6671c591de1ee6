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
    private const double GentleShare = 0.1;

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
            Span<float> slopes = stackalloc float[SamplesPerSide * SamplesPerSide];
            for (int column = 0; column < columns; column++)
            {
                int count = SampleAround(column, row, steepness, footprint, slopes);
                levels[row * columns + column] =
                    count == 0 ? 0 : Deviation(Ranks.Quantile(slopes[..count], GentleShare));
            }
        });
    }

    /// <summary>The standard deviation of random slopes whose gentlest tenth match those of a sorted sample.</summary>
    public static float Of(ReadOnlySpan<double> sorted) => Deviation(ValueSample.Quantile(sorted, GentleShare));

    public float At(Vector2 place)
    {
        var node = Vector2.Round(lattice.Cell(place) / spacing);
        return levels[Math.Clamp((int)node.Y, 0, rows - 1) * columns + Math.Clamp((int)node.X, 0, columns - 1)];
    }

    private static float Deviation(double gentle) => (float)(gentle / Math.Sqrt(-2 * Math.Log(1 - GentleShare)));

    // Evenly from the square that reaches to the neighbouring nodes. Returns how many lie on surveyed ground.
    private int SampleAround(int column, int row, Surface steepness, Footprint footprint, Span<float> slopes)
    {
        int CellOf(int node, int sample) => spacing * (node - 1) + (2 * sample + 1) * spacing / SamplesPerSide;

        int count = 0;
        for (int i = 0; i < slopes.Length; i++)
        {
            int x = CellOf(column, i % SamplesPerSide);
            int y = CellOf(row, i / SamplesPerSide);
            if (footprint.Holds(x, y))
            {
                slopes[count++] = steepness[x, y];
            }
        }

        return count;
    }
}
