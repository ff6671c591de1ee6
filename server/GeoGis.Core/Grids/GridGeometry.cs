namespace GeoGis.Core.Grids;

/// <summary>A horizontal vector along the map's east and north.</summary>
internal readonly record struct GroundVector(double East, double North)
{
    public double Length => double.Hypot(East, North);

    /// <summary>The unit vector at an azimuth in degrees, clockwise from the map's north.</summary>
    public static GroundVector Towards(double azimuth) => new(double.SinPi(azimuth / 180), double.CosPi(azimuth / 180));

    public static GroundVector operator +(GroundVector a, GroundVector b) => new(a.East + b.East, a.North + b.North);

    public static GroundVector operator *(double scale, GroundVector a) => new(scale * a.East, scale * a.North);

    public double Dot(GroundVector other) => East * other.East + North * other.North;
}

/// <summary>
/// How cells lie on the ground. Two free step vectors in metres cover non-square cells, rotation,
/// south-up rows, feet and degrees alike, so no filter needs to know of any of them.
/// </summary>
/// <param name="ColumnStep">Metres from one column to the next.</param>
/// <param name="RowStep">Metres from one row to the next.</param>
/// <param name="TrueNorth">Degrees clockwise from the map's north to true north, at the centre.</param>
internal sealed record GridGeometry(
    int Columns,
    int Rows,
    GroundVector ColumnStep,
    GroundVector RowStep,
    double TrueNorth = 0
)
{
    public long Cells => (long)Columns * Rows;

    /// <summary>The side in metres of a square with one cell's area.</summary>
    public double Cell => Math.Sqrt(Math.Abs(SignedArea));

    /// <summary>The gradient of the column number, per metre.</summary>
    public GroundVector ColumnGradient => 1 / SignedArea * new GroundVector(RowStep.North, -RowStep.East);

    /// <summary>The gradient of the row number, per metre.</summary>
    public GroundVector RowGradient => 1 / SignedArea * new GroundVector(-ColumnStep.North, ColumnStep.East);

    /// <summary>The highest wavenumber that both axes resolve, in radians per metre.</summary>
    public double Nyquist => Math.PI / Math.Max(ColumnStep.Length, RowStep.Length);

    /// <summary>The length in metres of the grid's shorter side.</summary>
    public double ShortSide => Math.Min(Columns * ColumnStep.Length, Rows * RowStep.Length);

    private double SignedArea => ColumnStep.East * RowStep.North - ColumnStep.North * RowStep.East;

    /// <summary>Square cells, with the first row in the north.</summary>
    public static GridGeometry NorthUp(int columns, int rows, double cell) =>
        new(columns, rows, new(cell, 0), new(0, -cell));

    /// <summary>
    /// The same cells, with the map turned by whole right angles until its north is nearest to true north.
    /// </summary>
    public GridGeometry TurnedNorthward()
    {
        double turn = 90 * Math.Round(TrueNorth / 90);
        GroundVector Turned(GroundVector step) =>
            new(step.Dot(GroundVector.Towards(turn + 90)), step.Dot(GroundVector.Towards(turn)));
        return new(Columns, Rows, Turned(ColumnStep), Turned(RowStep), TrueNorth - turn);
    }

    /// <summary>Metres from the centre of the first cell.</summary>
    public GroundVector Offset(double column, double row) => column * ColumnStep + row * RowStep;

    /// <summary>The unit vector at an azimuth in degrees, clockwise from true north.</summary>
    public GroundVector Towards(double trueAzimuth) => GroundVector.Towards(trueAzimuth + TrueNorth);
}
