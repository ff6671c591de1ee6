using GeoGis.Core.Execution;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Slicing;

internal readonly record struct Voxel(int Column, int Row, int Layer);

/// <summary>Finds the bodies in a stack of layers: the cells past a threshold that touch each other.</summary>
internal static class VoxelBodies
{
    // The peak is the value beyond which this share of the model's content lies, so that no lone cell sets it.
    private const double PeakShare = 0.05;

    // Cells join across a face, or across a level edge: a thin sheet that dips steps sideways as it goes down.
    private static readonly (int Across, int Down)[] InPlan = [(0, 0), (1, 0), (-1, 0), (0, 1), (0, -1)];

    /// <summary>Half of the model's peak magnitude: a blurred body's edge lies about there. 0 if it is empty.</summary>
    /// <param name="thicknesses">Of each layer.</param>
    public static double UsualThreshold(IReadOnlyList<StoredGrid> layers, IReadOnlyList<double> thicknesses)
    {
        const int Bins = 4096;
        double largest = layers.Max(layer => layer.LargestMagnitude());
        if (!(largest > 0))
        {
            return 0;
        }

        var content = new double[Bins + 1];
        foreach (var cell in Cells(layers))
        {
            double size = Math.Abs(layers.At(cell));
            if (size > 0)
            {
                content[(int)(Bins * size / largest)] += size * thicknesses[cell.Layer];
            }
        }

        int bin = Bins;
        for (double left = PeakShare * content.Sum(); left > content[bin]; bin--)
        {
            left -= content[bin];
        }

        return largest * Math.Max(bin, 1) / Bins / 2;
    }

    /// <param name="threshold">Positive for the cells at or above it, and negative for those at or below it.</param>
    public static List<List<Voxel>> Find(IReadOnlyList<StoredGrid> layers, double threshold)
    {
        int columns = layers[0].Columns;
        int rows = layers[0].Rows;
        bool[][] isTaken = [.. layers.Select(_ => new bool[columns * rows])];
        bool Take(Voxel cell)
        {
            bool exists = (uint)cell.Column < columns && (uint)cell.Row < rows && (uint)cell.Layer < layers.Count;
            if (!exists || isTaken[cell.Layer][cell.Row * columns + cell.Column])
            {
                return false;
            }

            isTaken[cell.Layer][cell.Row * columns + cell.Column] = true;

            // A stored 0.02 must pass a threshold of 0.02, though it was rounded to Float32.
            return layers.At(cell) / threshold >= 1 - 1e-6;
        }

        List<List<Voxel>> bodies = [];
        foreach (var seed in Cells(layers).Where(Take))
        {
            List<Voxel> body = [seed];
            for (int next = 0; next < body.Count; next++)
            {
                body.AddRange(Neighbours(body[next]).Where(Take));
            }

            bodies.Add(body);
        }

        return bodies;
    }

    public static double At(this IReadOnlyList<StoredGrid> layers, Voxel cell) =>
        layers[cell.Layer][cell.Column, cell.Row];

    private static IEnumerable<Voxel> Neighbours(Voxel cell)
    {
        for (int layer = cell.Layer - 1; layer <= cell.Layer + 1; layer++)
        {
            foreach (var (across, down) in InPlan)
            {
                yield return new(cell.Column + across, cell.Row + down, layer);
            }
        }
    }

    private static IEnumerable<Voxel> Cells(IReadOnlyList<StoredGrid> layers)
    {
        for (int layer = 0; layer < layers.Count; layer++)
        {
            Work.ThrowIfCancelled();
            for (int row = 0; row < layers[layer].Rows; row++)
            {
                for (int column = 0; column < layers[layer].Columns; column++)
                {
                    yield return new(column, row, layer);
                }
            }
        }
    }
}
