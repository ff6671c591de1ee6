using System.Numerics;
using System.Runtime.CompilerServices;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Lineaments;

/// <summary>
/// The plane in which lines are traced: east and north of the first cell's centre, in units of
/// <see cref="GridGeometry.Cell"/>. Lengths, angles and sides are true in it, however the cells lie.
/// </summary>
internal sealed class Lattice(GridGeometry geometry)
{
    private readonly Vector2 columnStep = Scaled(geometry.ColumnStep, 1 / geometry.Cell);
    private readonly Vector2 rowStep = Scaled(geometry.RowStep, 1 / geometry.Cell);
    private readonly Vector2 columnGradient = Scaled(geometry.ColumnGradient, geometry.Cell);
    private readonly Vector2 rowGradient = Scaled(geometry.RowGradient, geometry.Cell);

    public int Columns { get; } = geometry.Columns;

    public int Rows { get; } = geometry.Rows;

    public float LongestStep => Math.Max(columnStep.Length(), rowStep.Length());

    public Vector2 Place(float column, float row) => column * columnStep + row * rowStep;

    /// <summary>The column and row of a place, or the change in them along a direction.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector2 Cell(Vector2 place) => new(Vector2.Dot(place, columnGradient), Vector2.Dot(place, rowGradient));

    /// <summary>The number of the cell at a place, counted row after row. -1 off the grid.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Index(Vector2 place)
    {
        var cell = Cell(place) + new Vector2(0.5f);
        bool isOnGrid = cell.X >= 0 && cell.Y >= 0 && cell.X < Columns && cell.Y < Rows;
        return isOnGrid ? (int)cell.Y * Columns + (int)cell.X : -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector2 Gradient(float perColumn, float perRow) => perColumn * columnGradient + perRow * rowGradient;

    private static Vector2 Scaled(GroundVector vector, double scale) =>
        new((float)(scale * vector.East), (float)(scale * vector.North));
}
