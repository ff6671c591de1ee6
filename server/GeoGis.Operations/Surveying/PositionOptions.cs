using GeoGis.Core;
using GeoGis.IO.Measures;
using GeoGis.IO.Tables;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Surveying;

/// <summary>The columns and the CRS that place a table's rows.</summary>
internal static class PositionOptions
{
    public static readonly Option X = TablePorts.Column(
        "x",
        "Easting or longitude",
        "By default a layer's own points, or a column with a name such as x, easting or longitude."
    );

    public static readonly Option Y = TablePorts.Column(
        "y",
        "Northing or latitude",
        "By default a layer's own points, or a column with a name such as y, northing or latitude."
    );

    public static readonly Option Crs = new(
        "crs",
        "CRS of the coordinates",
        OptionKind.Crs,
        "Such as EPSG:32613, or 'local' for plain metres. "
            + "By default the layer's own, or WGS 84 for columns named longitude and latitude."
    );

    public static readonly Option Height = TablePorts.Column(
        "height",
        "Height",
        "Metres above sea level. By default a column with a name such as height or elevation."
    );

    public static IReadOnlyList<Option> All { get; } = [X, Y, Crs];

    /// <summary>The two columns, for a table that is not the main input.</summary>
    public static IEnumerable<Option> ColumnsOf(Port table) =>
        new[] { X, Y }.Select(column => column with { Input = table.Id, Advanced = true });

    /// <param name="crsOption">Names the CRS, if not <see cref="Crs"/>.</param>
    public static Positions Read(Job job, Table table, Option? crsOption = null) =>
        Find(job, table, crsOption)
        ?? throw new InputException(
            $"{job.Operation.Id} needs --x and --y, the columns of the coordinates. "
                + $"The columns of '{table.Name}' are: {table.ColumnNames}."
        );

    /// <summary>Each row's height above sea level in metres. Null where the table has none.</summary>
    /// <param name="option">Names the column, if not <see cref="Height"/>.</param>
    /// <param name="moreNames">Names that count after the usual ones.</param>
    public static double[]? Heights(Job job, Table table, Option? option = null, params string[] moreNames) =>
        HeightColumn.Read(job, table, option ?? Height, moreNames);

    /// <summary>Null where the table has no positions.</summary>
    public static Positions? Find(Job job, Table table, Option? crsOption = null)
    {
        var given = job.OptionalText(crsOption ?? Crs) is { } text ? IO.Gdal.Crs.Parse(text) : null;
        bool areNamed = job.Changed(X) || job.Changed(Y);
        if (!areNamed && table.Points is { } points)
        {
            var own = new Positions(table.Name, points.X, points.Y, given ?? table.Crs);
            return new PositionChecks(job, table, own).Run(areLengths: false);
        }

        var usual = CoordinateColumns.Guess(table, given ?? table.Crs);
        if (usual is null && !areNamed)
        {
            return null;
        }

        var columns = new CoordinateColumns(Column(job, table, X, usual?.X), Column(job, table, Y, usual?.Y));
        if (columns.AreCrossed)
        {
            throw Crossed(columns);
        }

        var crs = given ?? CrsOf(job, table, columns);
        var (x, y) = columns.Read(table, crs);
        var positions = new Positions(table.Name, x, y, crs);
        if (PositionChecks.AreSwapped(positions))
        {
            positions = Unswapped(job, positions, columns);
        }

        return new PositionChecks(job, table, positions).Run(columns.X.Unit?.Dimension == Dimension.Length);
    }

    private static Column Column(Job job, Table table, Option option, Column? usual) =>
        usual is null ? job.Column(table, option) : job.Column(table, option, usual.Name);

    // A file that states one CRS may hold further coordinates in degrees, or on an older datum.
    private static IO.Gdal.Crs? CrsOf(Job job, Table table, CoordinateColumns columns)
    {
        var datumOfTable = table.Crs is null ? null : Datum.In(table.Crs.Name);
        bool onOtherDatum = columns.Datum is not null && datumOfTable is not null && columns.Datum != datumOfTable;
        var stated = onOtherDatum ? null : table.Crs;
        if (columns.AreDegrees && stated is not { IsGeographic: true })
        {
            string code = $"EPSG:{(columns.Datum ?? Datum.Wgs84).Geographic}";
            job.Chosen["crs"] = code;
            return IO.Gdal.Crs.Parse(code);
        }

        return columns.X.Unit?.Dimension == Dimension.Length && stated is { IsGeographic: true } ? null : stated;
    }

    private static Positions Unswapped(Job job, Positions positions, CoordinateColumns columns)
    {
        if (job.Changed(X) || job.Changed(Y))
        {
            throw Crossed(columns);
        }

        job.Warn(
            $"In '{positions.Name}', {columns.Y.Name} is taken for the easting or longitude and {columns.X.Name} for "
                + $"the northing or latitude: the other way round, they are no place in {positions.Crs?.Name}."
        );
        job.Choose(X, columns.Y);
        job.Choose(Y, columns.X);
        return positions with { X = positions.Y, Y = positions.X };
    }

    private static InputException Crossed(CoordinateColumns columns) =>
        new(
            $"--x is {columns.X.Name} and --y is {columns.Y.Name}. "
                + "Give the easting or longitude as --x, and the northing or latitude as --y."
        );
}
