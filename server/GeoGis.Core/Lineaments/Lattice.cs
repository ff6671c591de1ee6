using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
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
    private readonly Vector2 cellsPerEast = CellsAlong(new(1, 0), geometry);
    private readonly Vector2 cellsPerNorth = CellsAlong(new(0, 1), geometry);
    private readonly Vector2 size = new(geometry.Columns, geometry.Rows);

    public int Columns { get; } = geometry.Columns;

    public int Rows { get; } = geometry.Rows;

    public float LongestStep => Math.Max(columnStep.Length(), rowStep.Length());

    public Vector2 Place(float column, float row) => column * columnStep + row * rowStep;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Arrows Place(Vector<float> columns, Vector<float> rows) =>
        Arrows.Along(columnStep, columns) + Arrows.Along(rowStep, rows);

    /// <summary>The column and row of a place, or the change in them along a direction.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector2 Cell(Vector2 place) => place.X * cellsPerEast + place.Y * cellsPerNorth;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Arrows Cell(Arrows places) => Arrows.Along(cellsPerEast, places.X) + Arrows.Along(cellsPerNorth, places.Y);

    /// <summary>The number of the cell at a place, counted row after row. -1 off the grid.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Index(Vector2 place)
    {
        var cell = Cell(place) + new Vector2(0.5f);
        bool isOnGrid = Vector2.GreaterThanOrEqualAll(cell, Vector2.Zero) && Vector2.LessThanAll(cell, size);
        var whole = Vector128.ConvertToInt32(cell.AsVector128Unsafe());
        return isOnGrid ? whole[1] * Columns + whole[0] : -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<int> Index(Arrows places)
    {
        var cell = Cell(places) + Arrows.All(new(0.5f));
        var isOnGrid =
            Vector.GreaterThanOrEqual(cell.X, Vector<float>.Zero)
            & Vector.GreaterThanOrEqual(cell.Y, Vector<float>.Zero)
            & Vector.LessThan(cell.X, new(size.X))
            & Vector.LessThan(cell.Y, new(size.Y));
        return Vector.ConvertToInt32(cell.Y) * Columns + Vector.ConvertToInt32(cell.X) | ~isOnGrid;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector2 Gradient(float perColumn, float perRow) => perColumn * columnGradient + perRow * rowGradient;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Arrows Gradient(Vector<float> perColumn, Vector<float> perRow) =>
        Arrows.Along(columnGradient, perColumn) + Arrows.Along(rowGradient, perRow);

    private static Vector2 CellsAlong(GroundVector direction, GridGeometry geometry) =>
        Scaled(new(geometry.ColumnGradient.Dot(direction), geometry.RowGradient.Dot(direction)), geometry.Cell);

    private static Vector2 Scaled(GroundVector vector, double scale) =>
        new((float)(scale * vector.East), (float)(scale * vector.North));
}
