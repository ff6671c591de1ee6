using CsCheck;
using GeoGis.Core.Depth;
using GeoGis.IO.Gdal;
using GeoGis.IO.Tables;
using GeoGis.IO.Vectors;

namespace GeoGis.Tests.Depth;

public class ProfileTests : WorkspaceTests
{
    [Fact]
    public void InterpolationIsExactForAQuadraticSurface()
    {
        static double Surface(double x, double y) => 3 + x - 2 * y + 0.5 * x * x - 0.3 * x * y + 0.1 * y * y;
        var grid = Grid.FromCells(GridGeometry.NorthUp(12, 10, 1), Precision.Double, (column, row) =>
                Surface(column, row)
            )
            .Store();

        Gen.Select(Gen.Double[1, 9.99], Gen.Double[1, 7.99])
            .Holds(place =>
                Assert.Equal(Surface(place.Item1, place.Item2), grid.Bicubic(place.Item1, place.Item2), 1e-10)
            );
    }

    [Fact]
    public void ABentLineIsSampledByDistanceAlongIt()
    {
        var geometry = new GridGeometry(60, 50, new(20, 0), new(0, -30));
        string grid = Here.Save(
            Grid.FromCells(geometry, Precision.Double, (column, row) => 1010 + 20 * column + 2 * (49985 - 30 * row))
        );

        var table = Sample(grid, "--line 1100,49800,1400,49400,1400,49000 --spacing 100");

        Assert.Equal(Enumerable.Range(0, 10).Select(point => 100.0 * point), table["distance"]);
        Assert.Equal((1160, 49720, 1400, 49300), (table["x"][1], table["y"][1], table["x"][6], table["y"][6]));
        Assert.All(Enumerable.Range(0, 10), point =>
            Assert.Equal(table["x"][point] + 2 * table["y"][point], table["value"][point], 1e-6)
        );
        Assert.Empty(Here.Report.Warnings);
    }

    [Fact]
    public void ALineInAnotherCrsOverAGridInDegreesIsMeasuredInMetres()
    {
        // UTM zone 13 shrinks its central meridian, 105° W, by 0.9996.
        string grid = Here.Save(
            Grid.FromCells(GridGeometry.NorthUp(100, 100, 1), Precision.Single, (_, row) => row),
            new(new(254.9, 0.002, 0, 37.2, 0, -0.002), Crs.Parse("EPSG:4326"))
        );
        string line = Here.NewPath("gpkg");
        VectorWriter.Write(
            line,
            new(
                "line",
                Shape.Line,
                Crs.Parse("EPSG:32613"),
                [],
                [new([new(500000, 4100000), new(500000, 4110000)], [])]
            )
        );

        var table = Sample(grid, $"--line {line} --spacing 1");

        Assert.Equal(10004, table["distance"][^1], 1.0);
        Assert.Equal(255, table["x"][0], 1e-7);
    }

    [Fact]
    public void ValuesAreEmptyOutsideTheGridAndInGapsAndTheMessageSaysWhere()
    {
        string grid = Here.Save(
            Grid.FromCells(GridGeometry.NorthUp(20, 10, 100), Precision.Single, (column, _) =>
                column is 5 or 6 ? double.NaN : column
            )
        );

        var table = Sample(grid, "--line 1050,49550,3250,49550");

        Assert.Equal([5, 6, 20, 21, 22], Enumerable.Range(0, 23).Where(point => double.IsNaN(table["value"][point])));
        Assert.Equal((4, 7, 19), (table["value"][4], table["value"][7], table["value"][19]));
        Here.AssertWarned(
            "The line crosses a gap in the grid from 500 to 600 m, and lies outside the grid from 2000 to 2200 m."
        );
    }

    [Theory]
    [InlineData("--line 1,2,3", "x1,y1,x2,y2")]
    [InlineData("--line 1100,49900,9e12,0", "too many points")]
    [InlineData("--line missing.gpkg", "does not exist")]
    public void BadLinesAreRefused(string options, string words)
    {
        string grid = Here.Save(Bodies.Magnetic("dike"));

        Here.AssertRefused(() => Sample(grid, options), words);
    }

    private Dictionary<string, double[]> Sample(string grid, string options)
    {
        var table = TextTable.Read(Here.Run("profile", grid, options, Here.NewPath("csv")), "profile", _ => { });
        return table.Columns.ToDictionary(column => column.Name, table.Numbers);
    }
}
