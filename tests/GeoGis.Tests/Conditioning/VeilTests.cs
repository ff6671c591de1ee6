using GeoGis.Core.Modelling;
using GeoGis.Core.Physics;
using GeoGis.IO.Vectors;
using GeoGis.Operations.Jobs;
using GeoGis.Tests.Depth;
using GeoGis.Tests.Lineaments;

namespace GeoGis.Tests.Conditioning;

public class VeilTests : WorkspaceTests
{
    private const string LowLatitude = "--inclination -20 --declination 0";

    private static readonly GridGeometry Square = GridGeometry.NorthUp(96, 96, 50);

    // Centres of a block. The border lies 2,400 m from the grid's.
    private static readonly GroundVector Inside = new(0, 0);
    private static readonly GroundVector CutByNorth = new(0, 2300);

    [Fact]
    public void The_share_is_the_error_against_the_spread_of_a_wave()
    {
        // Each window holds whole waves, whose variance is half the squared amplitude, at their zeros too.
        const double Wavenumber = Math.Tau / 400;
        var waves = Grid.FromCells(Square, Precision.Single, (column, _) => Math.Sin(50 * column * Wavenumber));
        string errorPath = Here.NewPath();

        var veil = VeilOf("derivative", waves, $"--error {errorPath}");

        var variance = Grid.Square(Workspace.Read(errorPath).Grid);
        var expected = Grid.Clamp(variance / (Wavenumber * Wavenumber / 2), 0, 1);
        Assert.InRange(Measure.RelativeError(veil, expected), 0, 0.15);
    }

    [Theory]
    [InlineData("tilt", "--continue-up 50")]
    [InlineData("eigen-max", "")]
    [InlineData("upward", "--height 200")]
    [InlineData("tensor", "")]
    public void A_body_well_inside_stays_clear(string operation, string options)
    {
        var gravity = Block(Inside).Gravity().Ragged(1);

        var veil = VeilOf(operation, gravity, options);

        Measure.AssertSameGaps(gravity, veil);
        Assert.InRange(veil.Where((column, row) => double.Hypot(column - 48, row - 48) < 24).Range().Highest, 0, 0.1);
        Assert.Equal(Ramp.Veil, Here.Report.Files[^1].Display!.Ramp);
    }

    [Fact]
    public void The_veiled_share_counts_the_cells_whose_error_exceeds_the_signal()
    {
        var scene = Block(CutByNorth, inclination: -20);

        var veil = VeilOf("rtp", scene.TotalField(), LowLatitude, "nT").Store();

        double counted = Grid.FromCells(Square, Precision.Double, (column, row) => veil[column, row] > 0.5 ? 1 : 0)
            .Mean();
        Assert.InRange(counted, 0.01, 0.99);
        Assert.Equal(counted, (double)Here.Report.Results["veiled_share"]!, 0.001);
    }

    [Theory]
    [InlineData("lineaments")]
    [InlineData("contacts")]
    public void Lines_on_a_body_that_the_border_cuts_are_more_of_a_guess(string operation)
    {
        double inside = LinesOf(operation, Inside).Numbers("guess").Min();
        double cut = LinesOf(operation, CutByNorth).Numbers("guess").Min();

        Assert.InRange(inside, 0, 0.01);
        Assert.InRange(cut, Math.Max(3 * inside, 0.01), 1);
    }

    [Fact]
    public void The_sides_of_a_body_lose_confidence_where_they_run_into_the_border()
    {
        static double SurestSide(FeatureLayer lines) =>
            lines
                .Numbers("confidence")
                .Zip(lines.Numbers("azimuth"))
                .Where(line => Math.Abs(line.Second - 90) > 60)
                .Max(line => line.First);

        double inside = SurestSide(LinesOf("lineaments", Inside));
        double cut = SurestSide(LinesOf("lineaments", CutByNorth));

        Assert.InRange(cut, 0, inside - 0.05);
    }

    [Theory]
    [InlineData("euler", "--index 0")]
    [InlineData("tilt-depth", "")]
    public void Depths_on_a_body_that_the_border_cuts_are_less_sure(string operation, string options)
    {
        FeatureLayer Depths(GroundVector centre)
        {
            string input = Here.Save(Block(centre).TotalField(), unit: "nT");
            return VectorFile.Read(Here.Run(operation, input, options, Here.NewPath("gpkg")), Shape.Point);
        }

        double inside = Depths(Inside).Numbers("guess").Max();
        var cut = Depths(CutByNorth);

        Assert.InRange(inside, 0, 0.03);
        Assert.InRange(cut.Numbers("guess").Max(), 0.1, 1);
        var shares = cut.Numbers("depth_err").Zip(cut.Numbers("depth"), (error, depth) => error / depth);
        Assert.All(shares.Zip(cut.Numbers("guess")), point => Assert.True(point.First > 0.9 * point.Second - 0.001));
    }

    [Fact]
    public void Without_a_prediction_nothing_is_said_of_guesses()
    {
        string input = Here.Save(Block(Inside).Gravity());
        string veil = $"--veil {Here.NewPath()}";

        var lines = Here.Trace("lineaments", input, "--pad reflect");

        Assert.NotEmpty(lines.Features);
        Assert.All(lines.Features, line => Assert.Null(line.Values[lines.IndexOf("guess")]));
        Here.AssertRefused(() => Here.Run("tilt", input, $"--pad reflect {veil}"), "--veil", "only with --pad auto");
        Here.AssertRefused(() => Here.Run("residual", input, veil), "--veil", "only with --method upward");
    }

    private static Scene Block(GroundVector centre, double inclination = 90)
    {
        var prism = new Prism(1400, 1400, 150, 900)
        {
            Centre = centre,
            Density = 400,
            Magnetization = 2,
        };
        return Scenes.Centred(Square, prism) with { MainField = new MagneticDirection(inclination, 0) };
    }

    private FeatureLayer LinesOf(string operation, GroundVector centre) =>
        Here.Trace(operation, Here.Save(Block(centre, inclination: -20).TotalField(), unit: "nT"), LowLatitude);

    private Grid VeilOf(string operation, Grid field, string options, string unit = "mGal")
    {
        string path = Here.NewPath();
        Here.Run(operation, Here.Save(field, unit: unit), $"{options} --veil {path}");
        return Workspace.Read(path).Grid;
    }
}
