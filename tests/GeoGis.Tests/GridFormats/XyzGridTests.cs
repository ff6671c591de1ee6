namespace GeoGis.Tests.GridFormats;

public class XyzGridTests : WorkspaceTests
{
    private static readonly (int Column, int Row)[] Cells = [.. Enumerable.Range(0, 30).Select(i => (i % 6, i / 6))];

    [Fact]
    public void Rows_may_come_in_any_order_and_be_absent_or_blank()
    {
        var rows = Cells
            .Where(cell => cell != (2, 2))
            .Select(cell => $"{100 * cell.Column} {50 * cell.Row} {Value(cell)}")
            .ToArray();
        rows[0] = "0 0 *";
        new Random(1).Shuffle(rows);
        var read = Workspace.Read(Here.SaveText(string.Join('\n', rows), "xyz"));
        Assert.Equal(2, read.Gaps);
        Assert.Equal((500, 200), read.Place.Transform.ToMap(5, 0));
        Assert.Equal(Value((5, 4)), read.Grid.Store()[5, 0]);
    }

    [Fact]
    public void Rounded_latitudes_and_longitudes_are_found_by_their_headings()
    {
        var rows = Cells.Select(
            (cell, id) => $"{id};{-30 + cell.Row / 120.0:F4};{20 + cell.Column / 120.0:F4};{Value(cell)}"
        );
        var read = Workspace.Read(Here.SaveText(string.Join('\n', ["id;Lat;Long;Bouguer (mGal)", .. rows]), "csv"));
        var (longitude, latitude) = read.Place.Transform.ToMap(0, 4);
        Assert.Equal(20, longitude, 1e-9);
        Assert.Equal(-30, latitude, 1e-9);
        Assert.True(read.Place.Crs!.IsGeographic);
        Assert.Equal("mGal", read.Unit);
    }

    [Fact]
    public void A_column_is_chosen_by_name_or_number_but_not_by_both()
    {
        string path = Save("X,Y,Elev,TMI (nT)", cell => $"{100 * cell.Column},{100 * cell.Row},7,{Value(cell)}");
        var chosen = Workspace.Read(Here.Run("convert", path, "--band-name tmi"));
        Assert.Equal(Value((0, 4)), chosen.Grid.Store()[0, 0]);
        Assert.Equal("nT", chosen.Unit);
        Here.AssertRefused(() => Here.Run("convert", path, "--band-name mag"), "'mag'", "'Elev', 'TMI (nT)'");
        Here.AssertRefused(() => Here.Run("convert", path, "--band-name tmi --band 1"), "is band 2");
    }

    [Theory]
    [InlineData("X,Y,Line,Z")]
    [InlineData("X,Y,TMI,Altitude")]
    [InlineData("X,Y,TMI,K")]
    public void The_first_band_is_the_column_that_GDAL_reads(string heading)
    {
        string path = Save(heading, cell => $"{100 * cell.Column},{100 * cell.Row},1,2");
        string byGdal = Here.NewPath();
        Workspace.Tool("gdal_translate", path, byGdal);

        Assert.Equal(Workspace.Read(byGdal).Grid.Mean(), Workspace.Read(path).Grid.Mean(), 1e-9);
    }

    [Theory]
    [InlineData("X,Y,Lon,Lat,TMI", 3)]
    [InlineData("X,Y,N,Elev,TMI", 1)]
    public void Only_a_second_pair_of_coordinates_is_no_band(string heading, double first)
    {
        string path = Save(heading, cell => $"{100 * cell.Column},{100 * cell.Row},1,2,3");
        Assert.Equal(first, Workspace.Read(path).Grid.Mean(), 1e-9);
    }

    [Theory]
    [InlineData("x_km,y_km,v")]
    [InlineData("Easting\uFF08km\uFF09,Northing\uFF08km\uFF09,v")]
    [InlineData("X,Y,v\nkm,km,nT")]
    public void The_unit_may_stand_in_the_heading_or_below_it(string heading)
    {
        string path = Save(heading, cell => $"{400 + cell.Column / 4.0},{4500 + cell.Row / 4.0},{Value(cell)}");
        Assert.Equal(250, Workspace.Read(path).Grid.Geometry.Cell, 1e-6);
    }

    [Fact]
    public void Readings_repeats_and_words_are_refused()
    {
        var random = new Random(1);
        string scattered = Save("x,y,v", cell => $"{random.Next(5000)},{random.Next(5000)},{Value(cell)}");
        string repeated = Save("x,y,v", cell => $"{100 * cell.Column},{100 * Math.Max(cell.Row, 1)},{Value(cell)}");
        string worded = Save("x,y,v,w", cell => $"{100 * cell.Column},{100 * cell.Row},{Value(cell)},1");
        File.WriteAllText(worded, File.ReadAllText(worded).Replace(",22.5,", ",high,", StringComparison.Ordinal));
        Here.AssertRefused(() => Here.Run("tilt", scattered), "not evenly spaced", "make a grid");
        Here.AssertRefused(() => Here.Run("tilt", repeated), "row 8 repeats");
        Here.AssertRefused(() => Here.Run("tilt", worded), "'high'");
    }

    [Fact]
    public void A_CRS_that_GDAL_noted_beside_the_file_is_kept()
    {
        string path = Here.Run("convert", new DipoleFile().Geosoft(Here), output: Here.NewPath("xyz"));
        File.WriteAllText(path + ".aux.xml", "<PAMDataset><SRS>EPSG:32613</SRS></PAMDataset>");
        var read = Workspace.Read(path);
        DipoleFile.AssertInPlace(read);
        Assert.Equal("32613", read.Place.Crs?.Code);
    }

    private static double Value((int Column, int Row) cell) => 0.5 + cell.Column + 10 * cell.Row;

    private string Save(string heading, Func<(int Column, int Row), string> row) =>
        Here.SaveText(string.Join('\n', [heading, .. Cells.Select(row)]), "csv");
}
