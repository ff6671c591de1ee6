using GeoGis.IO.Gdal;
using GeoGis.IO.Rasters;

namespace GeoGis.Tests.GridFormats;

/// <summary>One dipole in UTM 13N, written in other programs' formats from their descriptions.</summary>
/// <param name="Metres">The size of <paramref name="Unit"/>.</param>
/// <param name="XFirst">Whether the easting varies slowest, or comes second in a table.</param>
internal sealed record DipoleFile(
    string Unit = "m",
    double Metres = 1,
    bool XFirst = false,
    bool EastFirst = false,
    bool SouthFirst = false
)
{
    public const string Utm = "EPSG:32613";
    public const int Columns = 36;
    public const int Rows = 30;
    public const double Width = 250;
    public const double Height = 200;
    public const double West = 400_000;
    public const double South = 4_500_000;
    public const double PeakEast = West + 14 * Width;
    public const double PeakNorth = South + 18 * Height;

    // Straight above a vertical dipole the field falls off as the cube of the distance.
    public const double PeakDerivative = 3 * PeakField / Depth;

    public const string GxfUtm =
        "#MAP_PROJECTION\n\"WGS 84 / UTM zone 13N\"\n\"WGS 84\",6378137,0.0818191908426215,0\n"
        + "\"Transverse Mercator\",0,-105,0.9996,500000,0\n";

    private const double Depth = 800;
    private const double PeakField = 200;

    private double[] Eastings => Line(West, Width, Columns, EastFirst);

    private double[] Northings => Line(South, Height, Rows, !SouthFirst);

    public static double Field(double east, double north)
    {
        double squared = (Math.Pow(east - PeakEast, 2) + Math.Pow(north - PeakNorth, 2)) / (Depth * Depth);
        return PeakField * (1 - squared / 2) / Math.Pow(1 + squared, 2.5);
    }

    /// <summary>The highest cell, and its map position.</summary>
    public static (double Value, double X, double Y) Peak(Raster raster)
    {
        var (index, value) = raster.Grid.Values().Index().MaxBy(cell => cell.Item);
        var (x, y) = raster.Place.Transform.ToMap(index % raster.Grid.Columns, index / raster.Grid.Columns);
        return (value, x, y);
    }

    /// <summary>Asserts that every cell has the field of the place where a map would draw it.</summary>
    public static void AssertInPlace(Raster raster, double tolerance = 0.01)
    {
        var cells = raster.Grid.Store();
        var places = Enumerable
            .Range(0, Columns * Rows)
            .Select(i => (Column: i % cells.Columns, Row: i / cells.Columns))
            .ToList();
        var points = places.ConvertAll(cell => raster.Place.Transform.ToMap(cell.Column, cell.Row));
        double[] x = [.. points.Select(point => point.X)];
        double[] y = [.. points.Select(point => point.Y)];
        if (raster.Place.Crs is { IsOnGlobe: true } crs)
        {
            crs.Transform(Crs.Parse(Utm), x, y);
        }

        Assert.Equal(Columns * Rows, cells.Geometry.Cells);
        Assert.All(places, (cell, i) => Assert.Equal(Field(x[i], y[i]), cells[cell.Column, cell.Row], tolerance));
    }

    public string NetCdf(Workspace here, string x = "x", string y = "y", string xLabels = "", string yLabels = "")
    {
        string units = Unit == "" ? "" : $"units={Unit};";
        var values = XFirst ? Eastings.SelectMany(east => Northings.Select(north => Field(east, north))) : RowByRow();
        string path = here.NewPath("nc");
        File.WriteAllBytes(
            path,
            NetCdfSample.Bytes(
                [(x, Columns), (y, Rows)],
                new(x, [x], [.. Eastings.Select(east => east / Metres)], units + xLabels),
                new(y, [y], [.. Northings.Select(north => north / Metres)], units + yLabels),
                new("tmi", XFirst ? [x, y] : [y, x], [.. values], "units=nT")
            )
        );
        return path;
    }

    public string Table(Workspace here, char separator = ',')
    {
        string Row(object east, object north, object value) =>
            string.Join(separator, XFirst ? [north, east, value] : (object[])[east, north, value]);
        var rows = Northings.SelectMany(north =>
            Eastings.Select(east => Row(east / Metres, north / Metres, Field(east, north)))
        );
        return here.SaveText(
            string.Join('\n', [Row($"Easting ({Unit})", $"Northing ({Unit})", "TMI (nT)"), .. rows]),
            "csv"
        );
    }

    public string Gxf(Workspace here, string projection = "")
    {
        int sense = (EastFirst, SouthFirst) switch
        {
            (false, true) => 1,
            (false, false) => -2,
            (true, false) => 3,
            (true, true) => -4,
        };
        string unit = Unit == "" ? "" : $"#UNIT_LENGTH\n\"{Unit}\",{Metres}\n";
        string rows = string.Join(
            '\n',
            RowByRow().Chunk(4).Select(line => string.Join(' ', line.Select(value => $"{value:F6}")))
        );
        return here.SaveText(
            $"#POINTS\n{Columns}\n#ROWS\n{Rows}\n#PTSEPARATION\n{Width / Metres}\n#RWSEPARATION\n{Height / Metres}\n"
                + $"#XORIGIN\n{West / Metres}\n#YORIGIN\n{South / Metres}\n#SENSE\n{sense}\n"
                + $"{unit}{projection}#GRID\n{rows}\n",
            "gxf"
        );
    }

    /// <summary>Registered at its lower left corner, in ER Mapper's way for a grid without a projection.</summary>
    public string Ers(Workspace here, string rotation = "0:0:0.0")
    {
        string header = $"""
            DatasetHeader Begin
              DataSetType = ERStorage
              DataType = Raster
              ByteOrder = LSBFirst
              CoordinateSpace Begin
                Datum = "RAW"
                Projection = "RAW"
                CoordinateType = RAW
                Units = "{Unit.ToUpperInvariant()}"
                Rotation = {rotation}
              CoordinateSpace End
              RasterInfo Begin
                CellType = IEEE4ByteReal
                CellInfo Begin
                  Xdimension = {Width / Metres}
                  Ydimension = {Height / Metres}
                CellInfo End
                NrOfLines = {Rows}
                NrOfCellsPerLine = {Columns}
                RegistrationCoord Begin
                  MetersX = {(West - Width / 2) / Metres}
                  MetersY = {(South - Height / 2) / Metres}
                RegistrationCoord End
                RegistrationCellY = {Rows}
                NrOfBands = 1
              RasterInfo End
            DatasetHeader End

            """;
        string path = here.SaveText(header, "ers");
        File.WriteAllBytes(Path.ChangeExtension(path, null), new DipoleFile().Floats());
        return path;
    }

    public string Envi(Workspace here)
    {
        string corner = $"{(West - Width / 2) / Metres}, {(South + (Rows - 0.5) * Height) / Metres}";
        string header = here.SaveText(
            $"ENVI\nsamples = {Columns}\nlines = {Rows}\nbands = 1\ndata type = 4\ninterleave = bsq\nbyte order = 0\n"
                + "map info = "
                + $"{{UTM, 1, 1, {corner}, {Width / Metres}, {Height / Metres}, 13, North, WGS-84, units={Unit}}}\n",
            "hdr"
        );
        string path = Path.ChangeExtension(header, "dat");
        File.WriteAllBytes(path, new DipoleFile().Floats());
        return path;
    }

    /// <param name="projection">Goes into its XML file. Null leaves that file out.</param>
    public string Geosoft(
        Workspace here,
        string? projection = """type="OTHER" wellknown_epsg="32613" """,
        string inside = ""
    )
    {
        string path = here.NewPath("grd");
        using var file = new BinaryWriter(File.Create(path));
        Array.ForEach([4, 2, Columns, Rows, 1], file.Write);
        Array.ForEach([Width / Metres, Height / Metres, West / Metres, South / Metres, 0, 0, 1], file.Write);
        file.Write(new byte[512 - file.BaseStream.Position]);
        file.Write(new DipoleFile(SouthFirst: true).Floats());
        if (projection is not null)
        {
            string units = $"""<units name="{Unit}" unit_scale="{Metres}"/>""";
            File.WriteAllText(path + ".xml", $"<projection {projection}>{units}{inside}</projection>");
        }

        return path;
    }

    private static double[] Line(double first, double step, int count, bool falling) =>
        [.. Enumerable.Range(0, count).Select(index => first + step * (falling ? count - 1 - index : index))];

    private IEnumerable<double> RowByRow() =>
        Northings.SelectMany(north => Eastings.Select(east => Field(east, north)));

    private byte[] Floats() => [.. RowByRow().SelectMany(value => BitConverter.GetBytes((float)value))];
}
