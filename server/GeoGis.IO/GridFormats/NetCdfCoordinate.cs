using GeoGis.IO.Gdal;
using GeoGis.IO.Measures;
using GeoGis.IO.Places;
using GeoGis.IO.Tables;

namespace GeoGis.IO.GridFormats;

/// <summary>One coordinate of a netCDF grid's cells, as a plane over its stored columns and rows.</summary>
/// <param name="Unit">As the file spells it.</param>
internal sealed record NetCdfCoordinate(string Name, AxisRole Role, string? Unit)
{
    private const double ShareOfStep = 0.02;

    // Float32 holds a northing to half a metre.
    private const double Float32Rounding = 1.2e-7;

    public double First { get; private init; }

    public double PerColumn { get; private init; }

    public double PerRow { get; private init; }

    public bool IsEven { get; private init; }

    public bool IsAngle => Measures.Unit.Parse(Unit)?.Dimension == Dimension.Angle;

    /// <summary>Whether it only counts the cells.</summary>
    public bool IsIndex => Unit is null && First is 0 or 1 && PerColumn + PerRow == 1 && PerColumn * PerRow == 0;

    /// <summary>How far rounding may have moved a value.</summary>
    public double Tolerance
    {
        get
        {
            double step = Math.Abs(PerColumn) + Math.Abs(PerRow);
            return Math.Min(ShareOfStep * step + Float32Rounding * Math.Abs(First), step / 2);
        }
    }

    /// <summary>Null for a variable that does not run along the grid's sides.</summary>
    public static NetCdfCoordinate? Read(ArrayFile.Variable variable, ArrayFile.Side across, ArrayFile.Side down)
    {
        int columns = (int)across.Length;
        int rows = (int)down.Length;
        var sides = variable.Sides();
        var labelled = Labelled(variable);
        if (sides.SequenceEqual([across]))
        {
            double[] row = variable.Read([0], [columns]);
            return labelled.Through(row, [row[0]], row);
        }

        if (sides.SequenceEqual([down]))
        {
            double[] column = variable.Read([0], [rows]);
            return labelled.Through([column[0]], column, [column[^1]]);
        }

        if (!sides.SequenceEqual([down, across]))
        {
            return null;
        }

        double[] lastRow = variable.Read([rows - 1, 0], [1, columns]);
        return labelled.Through(variable.Read([0, 0], [1, columns]), variable.Read([0, 0], [rows, 1]), lastRow);
    }

    private static NetCdfCoordinate Labelled(ArrayFile.Variable variable)
    {
        string unit = NetCdfUnits.Of(variable.Unit, variable.Attribute);
        var title = ColumnTitle.Of(variable.Attribute("long_name"));
        var name = ColumnTitle.Of(variable.Name);

        // The surest label first: "degrees_east" outweighs a name such as y.
        string bearing = unit.StartsWith("degree", StringComparison.OrdinalIgnoreCase) ? unit : "";
        string[] labels =
        [
            bearing,
            variable.Attribute("standard_name"),
            variable.Attribute("long_name"),
            variable.Attribute("axis"),
            variable.Name,
        ];
        var meanings = labels.Select(AxisHeading.Meaning).Where(meaning => meaning.Role != AxisRole.Unknown).ToList();

        // GMT puts the unit into the long name, as in "x [km]".
        string?[] units =
        [
            unit,
            title.IsSure ? title.Unit : null,
            name.IsSure ? name.Unit : null,
            meanings.Exists(meaning => meaning.IsAngle) ? "degrees" : null,
        ];
        var role = meanings.FirstOrDefault()?.Role ?? AxisRole.Unknown;
        return new(variable.Name, role, Array.Find(units, text => !string.IsNullOrEmpty(text)));
    }

    private static double Step(double[] line) => (line[^1] - line[0]) / Math.Max(line.Length - 1, 1);

    private NetCdfCoordinate Through(double[] firstRow, double[] firstColumn, double[] lastRow)
    {
        firstRow = Unwrapped(firstRow);
        firstColumn = Unwrapped(firstColumn);
        var plane = this with { First = firstRow[0], PerColumn = Step(firstRow), PerRow = Step(firstColumn) };
        double tolerance = plane.Tolerance;
        bool Follows(double[] line, double step) =>
            line.Index().All(point => Math.Abs(point.Item - line[0] - point.Index * step) <= tolerance);

        return plane with
        {
            IsEven =
                Follows(firstRow, plane.PerColumn)
                && Follows(firstColumn, plane.PerRow)
                && Follows(Unwrapped(lastRow), plane.PerColumn),
        };
    }

    // Longitudes may jump from 180° to -180°. Metres that are mislabelled as degrees must not be touched.
    private double[] Unwrapped(double[] line)
    {
        double[] smooth = [.. line];
        bool isLongitude = IsAngle && Role == AxisRole.East && Array.TrueForAll(line, value => Math.Abs(value) <= 360);
        for (int i = 1; i < smooth.Length && isLongitude; i++)
        {
            smooth[i] -= 360 * Math.Round((smooth[i] - smooth[i - 1]) / 360);
        }

        return smooth;
    }
}
