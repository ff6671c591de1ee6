using GeoGis.Core.Modelling;
using GeoGis.Core.Physics;
using GeoGis.Core.Surveying.Gravity;
using GeoGis.IO.Gdal;
using Xunit.Abstractions;

namespace GeoGis.Tests.Surveying;

public sealed class TerrainTests(ITestOutputHelper log) : SurveyTests
{
    private const int Side = 201;
    private const double Cell = 30;

    private static readonly (int Column, int Row)[] Places =
    [
        (100, 100),
        (61, 143),
        (150, 37),
        (3, 196),
        (87, 92),
        (120, 171),
    ];

    [Theory]
    [InlineData(1e5, 0)]
    [InlineData(2500, 0)]
    [InlineData(1e5, 25)]
    public void The_zones_agree_with_a_sum_of_exact_prisms(double radius, double roughness)
    {
        var geometry = GridGeometry.NorthUp(Side, Side, Cell);
        var dem = (Mountains(geometry) + roughness * Scenes.WhiteNoise(geometry, Precision.Double, 1)).Store();
        var terrain = new TerrainCorrection(dem, radius, facets: false);
        AssertWithinOnePercent(
            $"prisms, {radius} m, {roughness}",
            place => terrain.At(new(place.Column, place.Row, dem[place.Column, place.Row], Cell, Cell)).Correction,
            place =>
                Cells()
                    .Select(cell =>
                        (
                            X: (cell.Column - place.Column) * Cell,
                            Y: (cell.Row - place.Row) * Cell,
                            H: dem[cell.Column, cell.Row] - dem[place.Column, place.Row]
                        )
                    )
                    .Where(cell => double.Hypot(cell.X, cell.Y) <= radius)
                    .Sum(cell => Pull(cell.X, cell.Y, Cell, cell.H))
        );
    }

    [Fact]
    public void Facets_agree_with_prisms_that_follow_the_true_ground_closely()
    {
        const double East = 0.3,
            South = -0.2;
        var terrain = new TerrainCorrection(Mountains(GridGeometry.NorthUp(Side, Side, Cell)), 1e5, facets: true);
        AssertWithinOnePercent(
            "facets",
            place =>
                terrain
                    .At(
                        new(
                            place.Column + East,
                            place.Row + South,
                            Ground(place.Column + East, place.Row + South),
                            Cell,
                            Cell
                        )
                    )
                    .Correction,
            place =>
                Cells()
                    .Sum(cell =>
                    {
                        int parts = Math.Max(
                            Math.Abs(cell.Column - place.Column),
                            Math.Abs(cell.Row - place.Row)
                        ) switch
                        {
                            < 2 => 25,
                            < 10 => 5,
                            _ => 1,
                        };
                        return Enumerable
                            .Range(0, parts * parts)
                            .Select(part =>
                                (
                                    Column: cell.Column - 0.5 + (part % parts + 0.5) / parts,
                                    Row: cell.Row - 0.5 + (part / parts + 0.5) / parts
                                )
                            )
                            .Sum(part =>
                                Pull(
                                    (part.Column - place.Column - East) * Cell,
                                    (part.Row - place.Row - South) * Cell,
                                    Cell / parts,
                                    Ground(part.Column, part.Row) - Ground(place.Column + East, place.Row + South)
                                )
                            );
                    })
        );
    }

    [Theory]
    [InlineData("EPSG:32633", 500000, 6650000, 30, 30, 30, 30)]
    [InlineData("EPSG:4326", 15, 60, 1 / 3600.0, 1 / 3600.0, 15.5, 30.948)]
    public void The_top_of_a_cone_has_its_closed_form_in_any_crs(
        string crs,
        double x,
        double y,
        double stepX,
        double stepY,
        double width,
        double length
    )
    {
        const double Slope = 0.3,
            Radius = 1400;
        var cone = Grid.FromCells(GridGeometry.NorthUp(Side, Side, 1), Precision.Single, (column, row) =>
            2000 - Slope * double.Hypot((column - 100) * width, (row - 100) * length)
        );
        string dem = Here.Save(
            cone,
            new(new(x - 100.5 * stepX, stepX, 0, y + 100.5 * stepY, 0, -stepY), Crs.Parse(crs)),
            "m"
        );
        var table = Reduce(
            "terrain",
            Csv(
                $"x,y,height,bouguer_correction,bouguer_anomaly\n{x},{y},2000,-167.72,-50\n{x + 900 * stepX},{y},2000,-167.72,-50\n"
            ),
            $"--dem {dem} --crs {crs} --radius {Radius}"
        );

        double exact = Math.Tau * Constants.G * 2000 * 1e5 * Radius * (1 - 1 / double.Hypot(1, Slope));
        Assert.Equal(exact, Values(table, "terrain_correction")[0], 0.01 * exact);
        Assert.Equal(exact - 50, Values(table, "complete_bouguer_anomaly")[0], 0.01 * exact);
        Assert.Equal(1, Values(table, "terrain_coverage")[0], 0.005);
        AssertWarned("row 3", "off the DEM");
    }

    [Fact]
    public void The_sea_counts_as_water_and_a_short_dem_is_reported()
    {
        string dem = Here.Save(
            Grid.FromCells(GridGeometry.NorthUp(60, 60, 100), Precision.Single, (column, _) => column < 40 ? 0 : -300),
            unit: "m"
        );
        string stations = Csv("x,y,height\n4000,47000,0\n");
        double Correction(string options) =>
            Values(Reduce("terrain", stations, $"--dem {dem} --crs local {options}"), "terrain_correction")[0];
        Assert.Equal((2.67 - 1.03) / 2.67, Correction("") / Correction("--below-sea land"), 0.001);
        AssertWarned("outside the DEM", "--radius");
    }

    private static double Ground(double column, double row) =>
        1500
        + 400 * Math.Sin(column / 31 + 1) * Math.Cos(row / 43)
        + 90 * Math.Sin(column / 9 - row / 13)
        + 300 * Math.Exp(-(Math.Pow(column - 90, 2) + Math.Pow(row - 110, 2)) / 900);

    private static Grid Mountains(GridGeometry geometry) =>
        Grid.FromCells(geometry, Precision.Double, (column, row) => Ground(column, row));

    private static IEnumerable<(int Column, int Row)> Cells() =>
        Enumerable.Range(0, Side * Side).Select(cell => (cell % Side, cell / Side));

    // By the forward model's prism, which shares no code with the correction. In mGal for 1 g/cm³.
    private static double Pull(double x, double y, double side, double height) =>
        Constants.G * 1e8 * new Prism(side, side, 0, Math.Abs(height)).Attraction(new(x, y)).Z;

    private void AssertWithinOnePercent(
        string name,
        Func<(int Column, int Row), double> ours,
        Func<(int Column, int Row), double> exact
    )
    {
        double worst = Places.Max(place => Math.Abs(ours(place) / exact(place) - 1));
        log.WriteLine($"FIGURE {name}: {worst:P2}");
        Assert.InRange(worst, 0, 0.01);
    }
}
