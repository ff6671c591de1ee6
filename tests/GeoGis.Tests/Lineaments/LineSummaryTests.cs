using System.Xml.Linq;
using GeoGis.IO.Gdal;
using GeoGis.IO.Rasters;
using GeoGis.IO.Vectors;

namespace GeoGis.Tests.Lineaments;

public class LineSummaryTests : WorkspaceTests
{
    private const string Utm = "EPSG:32613";

    [Theory]
    [InlineData(Utm)]
    [InlineData("EPSG:4326")]
    [InlineData("EPSG:3857")]
    public void LineamentsAreClassedAgainstFaultsInAnyCrs(string faultCrs)
    {
        string lines = Here.SaveLines(
            Utm,
            [500100, 4001000, 500100, 4004000], // beside the fault
            [500000, 4010600, 500050, 4013000], // beyond its tip
            [499000, 4005000, 501000, 4005000], // across it
            [503000, 4000000, 503000, 4010000], // parallel, far off
            [500000, 3990000, 500000, 4000900]
        ); // along its end, and far on
        var mapped = VectorFile.Read(
            Here.SaveLines(Utm, [500000, 4000000, 500000, 4010000], [700000, 3000000, 700000, 3100000]),
            Shape.Line
        );
        var layer = Here.Trace(
            "compare-faults",
            lines,
            $"--faults {Here.SaveLines(mapped.In(Crs.Parse(faultCrs)))} --distance 200"
        );

        Assert.Equal(["matching", "continuing", "new", "new", "continuing"], layer.Column<string>("class"));
        Assert.Equal([0, 1, 2, 3, 4], layer.Column<long>("number"));
        Assert.Equal(100, layer.Column<double>("fault_m")[0], 1.0);
        Assert.Equal(10000 / 0.9996, Here.Result("mapped_length_m"), 1.0);
        Assert.Equal(0.39, Here.Result("found_share"), 0.015);
    }

    [Fact]
    public void ChanceIsTheShareOfTheGroundThatTheOtherLinesCover()
    {
        // The survey is 5 km square. Each line covers a strip 200 m wide, and the third is crosswise.
        string grid = Here.Save(Grid.FromCells(GridGeometry.NorthUp(100, 100, 50), Precision.Single, (_, _) => 1));
        string lines = Here.SaveLines(
            "local",
            [2000, 45000, 2000, 50000],
            [4000, 45000, 4000, 50000],
            [1000, 47000, 6000, 47000]
        );
        string faults = Here.SaveLines("local", [2050, 45000, 2050, 50000]);

        Here.Trace("compare-faults", lines, $"--faults {faults} --grid {grid} --distance 100");

        Assert.Equal(1, Here.Result("found_share"), 0.01);
        Assert.Equal(2 * 200 / 5000.0, Here.Result("found_by_chance"), 0.004);
        Assert.Equal(5000, Here.Result("on_fault_length_m"), 50.0);
        Assert.Equal(1 / 3.0, Here.Result("on_fault_share"), 0.01);
        Assert.Equal(2 / 3.0 * 200 / 5000, Here.Result("on_fault_by_chance"), 0.004);
    }

    [Fact]
    public void AnArtefactFindsNoFault()
    {
        string faults = Here.SaveLines("local", [0, 0, 0, 5000]);
        var layer = VectorFile.Read(Here.SaveLines("local", [0, 0, 0, 5000], [900, 0, 900, 5000]), Shape.Line);
        string lines = Here.SaveLines(layer.With(FeatureField.Text("kind"), i => i == 0 ? "artefact" : "band"));

        var classed = Here.Trace("compare-faults", lines, $"--faults {faults} --distance 100");

        Assert.Equal([null, "new"], classed.Column<string?>("class"));
        Assert.Equal(0, Here.Result("found_share"));
    }

    [Fact]
    public void AJointInAFaultIsNoTip()
    {
        string faults = Here.SaveLines("local", [0, 0, 0, 5000], [0, 5000, 4000, 6000]);

        Assert.Equal(
            ["new"],
            Here.Trace(
                    "compare-faults",
                    Here.SaveLines("local", [0, 5300, 0, 8000]),
                    $"--faults {faults} --distance 100"
                )
                .Column<string>("class")
        );
    }

    [Fact]
    public void ALineThatLeavesTheMiddleOfAFaultDoesNotContinueIt()
    {
        string splay = Here.SaveLines("local", [0, 4000, 0, 5000, 3000, 8000]);

        Assert.Equal(
            ["new"],
            Here.Trace("compare-faults", splay, $"--faults {Here.SaveLines("local", [0, 0, 0, 20000])} --distance 100")
                .Column<string>("class")
        );
    }

    [Fact]
    public void FaultsUnderAGapDoNotCount()
    {
        string grid = Here.Save(
            Grid.FromCells(GridGeometry.NorthUp(100, 100, 50), Precision.Single, (_, row) => row < 40 ? 1 : double.NaN)
        );
        Here.Trace(
            "compare-faults",
            Here.SaveLines("local", [3000, 49000, 3000, 50000]),
            $"--faults {Here.SaveLines("local", [3000, 0, 3000, 90000])} --grid {grid}"
        );

        Assert.Equal(2000, Here.Result("mapped_length_m"), 60.0);
        Assert.Equal(0.5, Here.Result("found_share"), 0.03);
    }

    [Fact]
    public void FaultsElsewhereAreReportedAndALocalGridIsRefused()
    {
        string faults = Here.SaveLines("EPSG:4326", [10, 50, 11, 51]),
            local = Here.SaveLines("local", [0, 0, 900, 900]);

        Assert.Equal(
            ["new"],
            Here.Trace("compare-faults", Here.SaveLines(Utm, [500000, 4000000, 500000, 4010000]), $"--faults {faults}")
                .Column<string>("class")
        );
        Assert.Null(Here.Report.Results["found_share"]);
        Assert.Contains("No fault", Assert.Single(Here.Report.Warnings), StringComparison.Ordinal);
        Here.AssertRefused(() => Here.Trace("compare-faults", local, $"--faults {faults}"), "right CRS");
    }

    [Fact]
    public void TheRoseWeighsEachStretchByItsLength()
    {
        string lines = Here.SaveLines("local", [0, 0, 0, 1000, 3000, 1000], [0, 0, -600, -800]);
        string table = Here.Run("rose", lines, "--bin 30", Here.NewPath("csv"));

        Assert.Equal(
            [
                "from,to,length_m,share",
                "0,30,1000,0.2",
                "30,60,1000,0.2",
                "60,90,0,0",
                "90,120,3000,0.6",
                "120,150,0,0",
                "150,180,0,0",
            ],
            File.ReadAllLines(table)
        );
        Assert.Equal(105, Here.Result("dominant_azimuth"));
        Assert.Equal(
            6,
            XDocument
                .Load(Here.Run("rose", lines, "", Here.NewPath("svg")))
                .Descendants()
                .Count(shape => shape.Attribute("d")?.Value.EndsWith('Z') == true)
        );
        Here.AssertRefused(() => Here.Run("rose", lines, "--bin 7", Here.NewPath("svg")), "divide 180");
    }

    [Fact]
    public void TheRoseIsFromTrueNorth()
    {
        // A degree of the meridian at 60° is 111,412 m. There it leans 5° from this zone's north.
        var meridian = VectorFile
            .Read(Here.SaveLines("EPSG:4326", [-99, 59.5, -99, 60.5]), Shape.Line)
            .In(Crs.Parse(Utm));
        Here.Run("rose", Here.SaveLines(meridian), "", Here.NewPath("svg"));

        Assert.Equal(0, Here.Result("mean_azimuth"));
        Assert.Equal(111412, Here.Result("total_length_m"), 5.0);
    }

    [Fact]
    public void LinesAQuarterKilometreApartHaveADensityOfFourUpToTheRim()
    {
        var grid = Grid.FromCells(GridGeometry.NorthUp(100, 100, 50), Precision.Single, (_, row) =>
            row < 70 ? 1 : double.NaN
        );
        string lines = Here.SaveLines(
            "local",
            [.. Enumerable.Range(0, 20).Select(i => new double[] { 1125 + 250 * i, 46500, 1125 + 250 * i, 50000 })]
        );
        var density = Workspace.Read(Here.Run("lineament-density", lines, $"--grid {Here.Save(grid)} --radius 1500"));

        Assert.Equal(3000, density.Gaps);
        Assert.InRange(density.Grid.Range().Lowest, 3.85, 4);
        Assert.InRange(density.Grid.Range().Highest, 4, 4.15);
    }

    [Theory]
    [InlineData(Utm)]
    [InlineData("EPSG:4326")]
    public void DensityAddsUpToTheLengthOfTheLines(string crs)
    {
        var lines = VectorFile
            .Read(Here.SaveLines(Utm, [500000, 4000000, 506000, 4008000]), Shape.Line)
            .In(Crs.Parse(crs));
        Raster density = Workspace.Read(Here.Run("lineament-density", Here.SaveLines(lines), "--radius 400 --cell 50"));
        var geometry = density.Grid.Geometry;

        Assert.Equal(50, geometry.Cell, 0.1);
        Assert.Equal(10, density.Grid.Mean() * geometry.Cells * geometry.Cell * geometry.Cell / 1e6, 0.05);
    }
}
