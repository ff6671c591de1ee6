using GeoGis.Tests.Lineaments;

namespace GeoGis.Tests.Facts;

/// <summary>Layers that do not overlap never give a result in silence.</summary>
public sealed class OverlapTests : FactsTests
{
    private const string Utm = "EPSG:32754";

    private static readonly double[] Inside = [461000, 7565000, 464000, 7568000];
    private static readonly double[] Outside = [561000, 7565000, 564000, 7568000];

    [Theory]
    [InlineData("lineament-density", "tif")]
    [InlineData("compare-faults", "gpkg")]
    public void Lines_are_checked_against_their_grid(string operation, string ending)
    {
        string faults = operation == "lineament-density" ? "" : $"--faults {Here.SaveLines(Utm, Inside)}";
        string options = $"--grid {Foreign()} {faults}";
        void Run(string lines) => Here.Run(operation, lines, options, Here.NewPath(ending));

        Run(Here.SaveLines(Utm, Inside, Inside, Outside));
        Assert.Empty(Here.Report.Warnings);
        Run(Here.SaveLines(Utm, Inside, Outside, Outside));
        AssertWarned("Most lines");
        string elsewhere = Here.SaveLines(Utm, Outside);
        Here.AssertRefused(() => Run(elsewhere), "No line of");
    }

    [Fact]
    public void A_section_that_misses_its_grid_is_refused()
    {
        string grid = Foreign();
        string options = $"--line {Here.SaveLines(Utm, Outside)}";
        Here.AssertRefused(() => Here.Run("nfg", grid, options), "No line of", "CRS");
    }

    [Fact]
    public void Stations_that_miss_their_dem_are_refused()
    {
        string stations = Here.SaveText("x,y,elevation\n561000,7565000,100\n562000,7566000,110\n", "csv");
        string options = $"--dem {Foreign("m")} --crs {Utm}";
        Here.AssertRefused(() => Here.Run("terrain", stations, options, Here.NewPath("csv")), "No station of");
    }
}
