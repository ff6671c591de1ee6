using GeoGis.IO.Gdal;
using GeoGis.IO.Places;

namespace GeoGis.Tests.Rasters;

/// <summary>One survey gives one answer, however it is laid out.</summary>
public class GeoreferenceTests : WorkspaceTests
{
    private const double SurveyFoot = 1200.0 / 3937;

    // On WGS 84 at 60° N: metres in a degree of longitude and of latitude.
    private const double DegreeEast = 55800.0,
        DegreeNorth = 111412.3;

    // Those, over the Web Mercator units in a degree there: 111319.5, and twice that northwards.
    private const double MercatorEast = 0.501260,
        MercatorNorth = 0.500417;

    private static Grid Noise => Scenes.WhiteNoise(GridGeometry.NorthUp(20, 20, 1), Precision.Single, 1);

    [Theory]
    [InlineData("EPSG:32633", 500000, 6650000, 1, 1, 50, 50, 0)]
    [InlineData("EPSG:32633", 500000, 6650000, 1, 1, 50, -50, 0)]
    [InlineData("EPSG:32633", 500000, 6650000, 1, 1, -50, 50, 0)]
    [InlineData("EPSG:32633", 500000, 6650000, 1, 1, 50, 50, 33)]
    [InlineData("EPSG:32633", 500000, 6650000, 1, 1, 40, 70, -110)]
    [InlineData("EPSG:2232", 3000000, 1500000, SurveyFoot, SurveyFoot, 50, 50, 0)]
    [InlineData("EPSG:2053", 0, 2900000, -1, -1, 50, 50, 0)]
    [InlineData("EPSG:4326", 15, 60, DegreeEast, DegreeNorth, 40, 60, 0)]
    [InlineData("EPSG:4326", 180, 60, DegreeEast, DegreeNorth, 50, -50, 0)]
    [InlineData("EPSG:3857", 1669792, 8399738, MercatorEast, MercatorNorth, 50, 50, 0)]
    public void Derivatives_and_rtp_are_in_metres_east_and_north(
        string crs,
        double x,
        double y,
        double metresEast,
        double metresNorth,
        double width,
        double height,
        double turn
    )
    {
        var geometry = new GridGeometry(
            161,
            151,
            width * GroundVector.Towards(90 + turn),
            height * GroundVector.Towards(180 + turn)
        );
        var scene = Scenes.Compact(geometry);
        var corner = scene.Origin + geometry.Offset(-0.5, -0.5);
        var place = new Georeference(
            new(
                x + corner.East / metresEast,
                geometry.ColumnStep.East / metresEast,
                geometry.RowStep.East / metresEast,
                y + corner.North / metresNorth,
                geometry.ColumnStep.North / metresNorth,
                geometry.RowStep.North / metresNorth
            ),
            Crs.Parse(crs)
        );

        // An inclination that the place has had: EPSG:2053 lies in South Africa, and the others far north.
        double inclination = crs == "EPSG:2053" ? -60 : 68;
        string gravity = Here.Save(scene.Gravity(), place);
        string magnetic = Here.Save((scene with { MainField = new(inclination, 25) }).TotalField(), place, "nT");
        void Check(Grid truth, string operation, string input, string options, double limit)
        {
            var result = Workspace.Read(Here.Run(operation, input, options));
            Assert.Equal(Workspace.Read(input).Place.Transform, result.Place.Transform);
            Assert.True(result.Place.Crs!.IsSameAs(place.Crs!));
            Assert.Empty(Here.Report.Warnings);
            Measure.AssertClose(truth, result.Grid, limit);
        }

        var north = scene.Gradient(t => Scenes.Eotvos * t.YZ);
        Check(
            scene.Gradient(t => Scenes.Eotvos * t.XZ),
            "derivative",
            gravity,
            "--direction x --horizontal spectral",
            0.001
        );
        Check(north, "derivative", gravity, "--direction y --horizontal spectral", 0.001);
        Check(north, "derivative", gravity, "--direction y", 0.02);
        Check(scene.Gradient(t => Scenes.Eotvos * t.ZZ), "derivative", gravity, "--direction z", 0.02);
        Check(scene.TotalField(), "rtp", magnetic, $"--inclination {inclination} --declination 25", 0.04);
    }

    [Fact]
    public void A_south_up_survey_with_gaps_gives_the_mirrored_cells_of_the_north_up_one()
    {
        var northUp = Scenes.Compact(GridGeometry.NorthUp(91, 75, 100)).Gravity().Ragged(3).Store();
        static Grid Flip(StoredGrid grid) =>
            Grid.FromCells(grid.Geometry with { RowStep = -1 * grid.Geometry.RowStep }, grid.Precision, (column, row) =>
                grid[column, grid.Rows - 1 - row]
            );
        Assert.InRange(
            Measure.RelativeError(
                Flip(Here.Filter("derivative", Flip(northUp)).Store()),
                Here.Filter("derivative", northUp)
            ),
            0,
            1e-4
        );
    }

    [Fact]
    public void A_missing_CRS_is_never_guessed_in_silence()
    {
        string metres = Here.Save(Noise, new(new(4e5, 50, 0, 7e6, 0, -50), null)),
            degrees = Here.Save(Noise, new(new(130, 0.001, 0, -20, 0, -0.001), null));
        Assert.Null(Workspace.Read(Here.Run("thg", metres)).Place.Crs);
        Assert.Contains("taken as metres", Assert.Single(Here.Report.Warnings), StringComparison.Ordinal);
        Assert.Equal(
            "GDA94 / MGA zone 51",
            Workspace.Read(Here.Run("thg", metres, "--crs EPSG:28351")).Place.Crs!.Name
        );
        Assert.Empty(Here.Report.Warnings);

        Here.AssertRefused(() => Here.Run("thg", degrees), "look like degrees", "--crs");
        Here.AssertRefused(() => Here.Run("thg", degrees, "--crs EPSG:28351"), "look like degrees");
        Here.AssertRefused(() => Here.Run("thg", metres, "--crs EPSG:4326"), "outside its CRS");
        Here.AssertRefused(() => Here.Run("thg", metres, "--crs EPSG:999999"), "not a CRS");
    }

    [SharedDataFact]
    public void A_datum_that_a_file_only_names_is_shifted_like_the_registrys()
    {
        static (double, double) InDegrees(Crs crs)
        {
            double[] x = [456500],
                y = [4136250];
            crs.Transform(Crs.Parse("EPSG:4326"), x, y);
            return (x[0], y[0]);
        }

        Assert.Equal(
            InDegrees(Crs.Parse("EPSG:26713")),
            InDegrees(Workspace.Read(SharedData.File("magnetic/brtpgrd.gxf")).Place.Crs!)
        );
    }

    [Fact]
    public void A_grid_whose_scale_varies_says_by_how_much()
    {
        // From the centre at 50° to the northern row at 59.5°, a degree of longitude shrinks by 21%.
        Here.Run("thg", Here.Save(Noise, new(new(0, 1, 0, 60, 0, -1), Crs.Parse("EPSG:4326"))));
        Assert.Contains("up to 21%", Assert.Single(Here.Report.Warnings), StringComparison.Ordinal);
    }
}
