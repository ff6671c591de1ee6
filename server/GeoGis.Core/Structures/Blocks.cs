using System.Numerics;
using GeoGis.Core.Execution;
using GeoGis.Core.Grids;
using GeoGis.Core.Lineaments;

namespace GeoGis.Core.Structures;

/// <summary>Means over the ground round each place. They vary slowly, so they are kept for blocks of cells.</summary>
internal sealed class Blocks
{
    public const int Side = 1 << SideBits;

    private const int SideBits = 3;

    private readonly Surface mask;
    private readonly Surface counts;

    /// <param name="mask">1 on the cells that count, and 0 elsewhere.</param>
    public Blocks(GridGeometry geometry, Surface mask)
    {
        Lattice = new(geometry with { Columns = geometry.Columns / Side + 2, Rows = geometry.Rows / Side + 2 });
        this.mask = mask;
        counts = SumsOfSizes(mask);
    }

    public Lattice Lattice { get; }

    /// <summary>Blocks are centred on every eighth cell.</summary>
    public static int Holding(int cell) => (cell + Side / 2) / Side;

    /// <summary>The values of the blocks that hold the cells from a column and row onward.</summary>
    public static Vector<float> Holding(Surface blocks, int column, int row) =>
        blocks.Values(Vector.CreateSequence(column + Side / 2, 1) >> SideBits, new Vector<int>(Holding(row)));

    public static (int First, int End) RowsOf(int blockRow, Surface map) =>
        (Math.Max(blockRow * Side - Side / 2, 0), Math.Min(blockRow * Side + Side / 2, map.Lattice.Rows));

    public static float Read(Surface blocks, Vector2 place) => blocks.At(place / Side);

    public static Vector<float> Read(Surface blocks, Arrows places) => blocks.At(1f / Side * places);

    /// <summary>Multiplies a map's cells by their blocks' gains.</summary>
    public static void Scale(Surface map, Surface gains) => Work.For(gains.Lattice.Rows, blockRow =>
        {
            using var scratch = new Scratch<float>(map.Lattice.Columns);
            var factors = scratch.Span;
            for (int block = 0; block < gains.Lattice.Columns; block++)
            {
                CellsOf(block, factors).Fill(gains[block, blockRow]);
            }

            var (first, end) = RowsOf(blockRow, map);
            for (int row = first; row < end; row++)
            {
                FloatRows.Multiply(map.Row(row), factors);
            }
        });

    /// <summary>A map over its blocks' values, which are read smoothly between them.</summary>
    public static Surface Divided(Surface map, Surface divisors) => Surface.OfVectors(map.Lattice, (column, row) =>
        {
            var columns = Vector.CreateSequence(column, 1);
            var blocks = columns >> SideBits;
            var right = Vector.ConvertToSingle(columns - blocks * Side) / Side;
            Vector<float> InRow(Vector<int> blockRow) =>
                Surface.Lerp(
                    divisors.Values(blocks, blockRow),
                    divisors.Values(blocks + Vector<int>.One, blockRow),
                    right
                );
            var down = new Vector<float>(row % Side / (float)Side);
            return map.Values(column, row) / Surface.Lerp(InRow(new(row / Side)), InRow(new(row / Side + 1)), down);
        });

    /// <summary>The mean of the absolute values, which one strong line sways less than their squares.</summary>
    /// <param name="deviation">Cells, of the bell-shaped window.</param>
    public Surface MeanSize(Surface map, float deviation) => Averaged(SumsOfSizes(map), deviation);

    /// <summary>The geometric mean of the sizes of nearby blocks, which a strong neighbour hardly sways.</summary>
    public Surface TypicalSize(Surface map, float deviation)
    {
        var sizes = MeanSize(map, Side);
        float WeightedLog(int column, int row) => counts[column, row] * MathF.Log(sizes[column, row] + float.Epsilon);
        var logs = Averaged(Surface.Of(Lattice, WeightedLog), deviation);
        return Surface.Of(Lattice, (column, row) => MathF.Exp(logs[column, row]));
    }

    /// <summary>The values of the blocks that lie mostly in the mask.</summary>
    public double[] Sample(Surface blocks)
    {
        List<double> values = new(Lattice.Columns * Lattice.Rows);
        for (int row = 0; row < Lattice.Rows; row++)
        {
            for (int column = 0; column < Lattice.Columns; column++)
            {
                if (counts[column, row] > Side * Side / 4)
                {
                    values.Add(blocks[column, row]);
                }
            }
        }

        return [.. values];
    }

    private static Span<float> CellsOf(int block, Span<float> row) =>
        row[Math.Clamp(block * Side - Side / 2, 0, row.Length)..Math.Min(block * Side + Side / 2, row.Length)];

    private Surface Averaged(Surface sums, float deviation)
    {
        var total = Stencil.Blur(sums, deviation / Side);
        var weight = Stencil.Blur(counts, deviation / Side);
        return Surface.Of(Lattice, (column, row) => total[column, row] / Math.Max(weight[column, row], 1e-3f));
    }

    private Surface SumsOfSizes(Surface map)
    {
        var sums = new Surface(Lattice);
        Work.For(Lattice.Rows, blockRow =>
        {
            using var scratch = new Scratch<float>(map.Lattice.Columns);
            var columns = scratch.Span;
            columns.Clear();
            var (first, end) = RowsOf(blockRow, map);
            for (int row = first; row < end; row++)
            {
                FloatRows.AddSizes(columns, map.Row(row), mask.Row(row));
            }

            var target = sums.Row(blockRow);
            for (int block = 0; block < target.Length; block++)
            {
                float sum = 0;
                foreach (float value in CellsOf(block, columns))
                {
                    sum += value;
                }

                target[block] = sum;
            }
        });
        return sums;
    }
}
