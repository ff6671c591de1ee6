using GeoGis.Core.Spectral;

namespace GeoGis.Core.Inverting;

/// <summary>
/// A place above a mesh. Whole columns and rows are the centres of cells, and 0 is the first inside the padding.
/// </summary>
/// <param name="Elevation">Metres, positive up.</param>
internal readonly record struct Station(double Column, double Row, double Elevation);

/// <summary>
/// Equal boxes in level layers, with a rim of padding for the sources beside a survey. Values on it are kept as one
/// plane for each layer, row after row, each <see cref="Stride"/> long.
/// </summary>
/// <param name="Columns">Without the padding.</param>
/// <param name="Width">Metres from one column to the next.</param>
/// <param name="Length">Metres from one row to the next.</param>
internal sealed record VoxelMesh(int Columns, int Rows, int Layers, double Width, double Length, double Thickness)
{
    /// <summary>Cells on every side that interpolation between stations reaches.</summary>
    public const int LeastPadding = 2;

    /// <summary>The elevation of the first layer's top.</summary>
    public double Top { get; init; }

    /// <summary>Cells on every side.</summary>
    public int Padding { get; init; } = LeastPadding;

    public int PaddedColumns => Columns + 2 * Padding;

    public int PaddedRows => Rows + 2 * Padding;

    /// <summary>One place at least is spare, so that the end of a row never touches the start of the next.</summary>
    public int Stride => RoundedUp(PaddedColumns + 1);

    public int PlaneSize => PaddedRows * Stride;

    /// <summary>The side of a square with one cell's area.</summary>
    public double Cell => Math.Sqrt(Width * Length);

    /// <summary>To whole <see cref="Lanes{T}"/>.</summary>
    public static int RoundedUp(int count) =>
        (count + Lanes<float>.Reals - 1) / Lanes<float>.Reals * Lanes<float>.Reals;

    public double TopOf(int layer) => Top - layer * Thickness;

    public double MiddleOf(int layer) => TopOf(layer) - Thickness / 2;

    /// <summary>
    /// From a sensor at a height above the ground to a cell so many layers under it. A cell is wide, so its field is
    /// never sharper than that of a point 0.4 cells away.
    /// </summary>
    public double DistanceTo(int layersDown, double height) =>
        double.Hypot(height + (layersDown + 0.5) * Thickness, 0.4 * Cell);

    /// <summary>Where a cell lies in a plane. The padding has negative columns and rows too.</summary>
    public int IndexOf(int column, int row) => (row + Padding) * Stride + column + Padding;

    /// <summary>Planes of zeros.</summary>
    public float[][] NewPlanes(int count) => [.. Enumerable.Range(0, count).Select(_ => new float[PlaneSize])];

    /// <summary>A copy of a plane, with zeros in its padding.</summary>
    public float[] WithoutPadding(float[] plane)
    {
        var inner = new float[PlaneSize];
        for (int row = 0; row < Rows; row++)
        {
            Array.Copy(plane, IndexOf(0, row), inner, IndexOf(0, row), Columns);
        }

        return inner;
    }

    /// <summary>Visits every column of cells, those of the padding too, by its column and row.</summary>
    public void ForEachColumn(Action<int, int> visit)
    {
        for (int row = -Padding; row < Rows + Padding; row++)
        {
            for (int column = -Padding; column < Columns + Padding; column++)
            {
                visit(column, row);
            }
        }
    }
}
