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
    private readonly int spacing,
        columns,
        rows;
    private readonly float[] levels;

    /// <param name="reach">Cells from a place to the end of its surroundings.</param>
    public Background(Surface steepness, Footprint footprint, float reach)
    {
        (lattice, spacing) = (steepness.Lattice, (int)reach);
        (columns, rows) = (lattice.Columns / spacing + 2, lattice.Rows / spacing + 2);
        levels = new float[columns * rows];
        Work.For(rows, row =>
        {
            Span<double> sample = stackalloc double[SamplesPerSide * SamplesPerSide];
            for (int column = 0; column < columns; column++)
            {
                int count = 0;
                for (int i = 0; i < sample.Length; i++)
                {
                    int x = spacing * (column - 1) + (2 * (i % SamplesPerSide) + 1) * spacing / SamplesPerSide,
                        y = spacing * (row - 1) + (2 * (i / SamplesPerSide) + 1) * spacing / SamplesPerSide;
                    if (footprint.Holds(lattice.Place(x, y)))
                    {
                        sample[count++] = steepness[x, y];
                    }
                }

                sample[..count].Sort();
                levels[row * columns + column] = count == 0 ? 0 : Of(sample[..count]);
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
}
