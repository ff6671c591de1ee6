using System.Runtime.InteropServices;
using GeoGis.Core.Execution;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Predicting;

/// <summary>A fitted equivalent layer: all that a prediction must keep, and a cluster must share.</summary>
/// <param name="Plane">On the lattice's nodes.</param>
/// <param name="Sources">The weight at each chosen node, to be spread by the model's power.</param>
internal sealed record Layer(SourceModel Model, Plane Plane, List<Plane.Sample> Sources)
{
    private const int HeadLength = 8;

    /// <summary>Whether the anomalies die away inside the survey, so that sources outside would be invented.</summary>
    public bool HasQuietRim { get; init; }

    public bool IsSloping => Plane.PerColumn != 0 || Plane.PerRow != 0;

    /// <summary>Null for a block that <see cref="ToBlock"/> made of none.</summary>
    public static Layer? FromBlock(Block block)
    {
        var numbers = block.Slice<double>(0, (int)(block.Bytes / sizeof(double)));
        if (numbers.Length < HeadLength)
        {
            return null;
        }

        return new(
            new(numbers[0], numbers[1], numbers[2], numbers[3]),
            new(numbers[4], numbers[5], numbers[6]),
            [.. MemoryMarshal.Cast<double, Plane.Sample>(numbers[HeadLength..])]
        )
        {
            HasQuietRim = numbers[7] != 0,
        };
    }

    public static Block ToBlock(Layer? layer)
    {
        double[] numbers = [0];
        if (layer is var (model, plane, sources))
        {
            double[] head =
            [
                model.Depth,
                model.Range,
                model.Slope,
                model.Nugget,
                plane.Offset,
                plane.PerColumn,
                plane.PerRow,
                layer.HasQuietRim ? 1 : 0,
            ];
            numbers = [.. head, .. MemoryMarshal.Cast<Plane.Sample, double>(CollectionsMarshal.AsSpan(sources))];
        }

        var block = new Block(numbers.Length * sizeof(double));
        numbers.CopyTo(block.Slice<double>(0, numbers.Length));
        return block;
    }

    /// <summary>The weights on the lattice, with zeros between them.</summary>
    public Grid On(CoarseLattice lattice)
    {
        var byRow = Sources.ToLookup(source => (int)source.Row);
        return Grid.FromRows(lattice.Geometry, lattice.Precision, (row, nodes) =>
        {
            nodes.Clear();
            foreach (var source in byRow[row])
            {
                nodes[(int)source.Column] = source.Value;
            }
        });
    }
}
