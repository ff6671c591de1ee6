using System.Numerics;
using GeoGis.Core.Lineaments;
using GeoGis.Core.Modelling;
using GeoGis.Core.Structures;
using GeoGis.IO.Places;

namespace GeoGis.Tests.Structures;

/// <summary>One structure at a time, from closed forms.</summary>
public class StructureKindTests : WorkspaceTests
{
    private static readonly GridGeometry Square = GridGeometry.NorthUp(256, 256, 50);
    private static readonly GroundVector Middle = new(6375, -6375);

    [Theory]
    [InlineData("nT", 200, 1, 25)]
    [InlineData("nT", 400, -1, 110)]
    [InlineData("mGal", 250, 1, 65)]
    public void A_lone_dike_is_one_line_with_its_sign_and_depth(string unit, double top, int sign, double strike)
    {
        var scene = new Scene(Square, default, [Sheet(top, strike, sign)]);
        var field = (unit == "nT" ? scene.TotalField() : scene.Gravity()).WithNoise(0.1, seed: 1);

        var lines = Here.Structures(Here.Save(field, unit: unit), "--flying-height 60");

        var dike = Assert.Single(lines.Of("dike"));
        Assert.Equal(1, dike["rank"]);
        Assert.InRange(dike.Length, 240, 400);
        Assert.InRange(dike.DistanceTo(new(127.5f)), 0, 1);
        Assert.Equal(strike, dike["azimuth"], 1.0);
        Assert.Equal(sign, dike["sign"]);
        Assert.Equal(1, dike["depth"] / top, 0.15);
        Assert.Equal(dike["depth"] - 60, dike["depth_bgl"], 0.1);
        Assert.Empty(lines.Of("fault", "artefact"));
    }

    [Theory]
    [InlineData(50, 0, 0, 50)] // Rows run north.
    [InlineData(40, 0, 0, -62.5)] // Cells are oblong.
    [InlineData(40, 30, 30, -40)] // The grid is turned.
    public void The_sense_of_a_fault_is_that_on_the_ground(double east, double north, double rowEast, double rowNorth)
    {
        // North of an east-west fault the beds lie 400 m further east: dextral.
        var geometry = new GridGeometry(256, 256, new(east, north), new(rowEast, rowNorth));
        var field = Grid.FromCells(geometry, Precision.Single, (column, row) =>
        {
            var place = geometry.Offset(column - 128, row - 128);
            double north = 0.5 + Math.Atan(place.North / 60) / Math.PI;
            return double.Lerp(Beds(place.East), Beds(place.East - 400), north);
        });
        var where = new Georeference(new(0, east, rowEast, 0, north, rowNorth), IO.Gdal.Crs.Parse("local"));
        string strike = Here.NewPath();
        string likelihood = Here.NewPath();

        string grid = Here.Save(field.WithNoise(0.2, seed: 1), where, "nT");
        var fault = Assert.Single(Here.Structures(grid, $"--strike {strike} --likelihood {likelihood}").Of("fault"));

        Assert.Equal("dextral", fault.Values["sense"]);
        Assert.Equal(400, fault["offset_m"], 40.0);
        Assert.Equal(90, fault["azimuth"], 2.0);
        Assert.Equal(90, Math.Abs(Workspace.Read(strike).Grid.Store()[128, 40] - 90), 2.0);
        var likely = Workspace.Read(likelihood).Grid.Store();
        Assert.InRange(fault.Cells.Resampled(8)[2..^2].Average(cell => likely[(int)cell.X, (int)cell.Y]), 0.5, 1);
        Assert.InRange(likely.Mean(), 0, 0.12);
    }

    [Theory]
    [InlineData(0.2, "fault", "cut-off")]
    [InlineData(0, "artefact", null)]
    public void Beds_that_end_along_a_line_are_cut_off_unless_it_is_the_surveys(
        double slope,
        string kind,
        string? shown
    )
    {
        double South(int column, int row) => 0.5 + Math.Atan(row - 125 - slope * (column - 125)) / Math.PI;
        var field = Grid.FromCells(Square, Precision.Single, (column, row) =>
            double.Lerp(Beds(50 * column), Beds(37 * column + 9000), South(column, row))
        );

        var line = Assert.Single(Here.Structures(field.WithNoise(0.2, seed: 1)).Of(kind), each =>
            each["azimuth"] is > 45 and < 135
        );

        Assert.Equal(shown, line.Values["evidence"]);
        Assert.Null(line.Values["sense"]);
        Assert.InRange(line.DistanceTo(new(125, 125)), 0, 2);
    }

    [Fact]
    public void A_low_that_only_takes_away_what_the_beds_have_is_a_fault()
    {
        var field = Grid.FromCells(Square, Precision.Single, (column, row) =>
            Beds(50 * column) * (1 - 0.8 / (1 + Math.Pow((row - 0.2 * column - 100) / 3, 2)))
        );

        var lines = Here.Structures(field.WithNoise(0.2, seed: 1));

        Assert.Equal("low", Assert.Single(lines.Of("fault", "dike")).Values["evidence"]);
    }

    [Fact]
    public void A_badly_levelled_line_and_a_seam_are_artefacts_and_a_dike_beside_them_is_not()
    {
        var dike = new Scene(Square, default, [Sheet(top: 200, strike: 90, sign: 1)]).TotalField();
        double Stripe(int row) => 20 * Math.Pow(double.CosPi(Math.Min(Math.Abs(row - 50), 4) / 8.0), 2);
        var marks = Grid.FromCells(Square, Precision.Single, (column, row) => Stripe(row) + (column > 200 ? 30 : 0));

        var lines = Here.Structures((dike + marks).WithNoise(0.3, seed: 1));

        var artefacts = lines.Of("artefact");
        Assert.Contains(artefacts, line => line.DistanceTo(new(100, 50)) < 1);
        Assert.Contains(artefacts, line => line.DistanceTo(new(200.5f, 190)) < 1);
        Assert.Equal(artefacts, lines.TakeLast(artefacts.Count));
        Assert.InRange(Assert.Single(lines.Of("dike")).DistanceTo(new(127.5f)), 0, 0.5);
    }

    [Fact]
    public void The_sides_of_blocks_are_contacts_and_round_bodies_have_no_arms()
    {
        var lines = Here.Structures(Here.Run("model", null, "--preset mixed-signs"));
        var shallow = Here.Structures(Here.Run("model", null, "--preset crossing"));

        Assert.All([.. lines, .. shallow], line => Assert.Equal("contact", line.Kind));
        var west = lines.MinBy(line => line.DistanceTo(new(100, 150)))!;
        Assert.InRange(west.DistanceTo(new(100, 150)), 0, 1);
    }

    [Theory]
    [InlineData(256, 1)]
    [InlineData(256, 0)]
    [InlineData(17, 1)]
    public void Noise_on_a_plane_gives_nothing_and_says_so(int side, double noise)
    {
        var geometry = GridGeometry.NorthUp(side, side, 50);
        var field = Grid.FromCells(geometry, Precision.Single, (column, row) =>
            50_000 + 0.3 * column + noise * Noise.Gaussian(seed: 7, row * side + column)
        );

        Assert.Empty(Here.Structures(field, $"--coherence {Here.NewPath()} --likelihood {Here.NewPath()}"));
        Assert.Contains(Here.Report.Warnings, warning => warning.Contains("chance", StringComparison.Ordinal));
    }

    [Fact]
    public void No_line_enters_a_gap_or_follows_its_rim()
    {
        var dike = new Scene(Square, default, [Sheet(top: 200, strike: 60, sign: 1)])
            .TotalField()
            .WithNoise(0.3, 1)
            .Store();
        var field = Grid.FromCells(Square, Precision.Single, (column, row) =>
            column is > 110 and < 140 ? double.NaN : dike[column, row]
        );

        var lines = Here.Structures(field);

        Assert.Equal(["dike", "dike"], lines.Select(line => line.Kind));
        Assert.DoesNotContain(lines.SelectMany(line => line.Cells.Resampled()), cell => cell.X is > 112 and < 138);
    }

    [Fact]
    public void A_dike_that_turned_off_loses_its_spur_and_joins_the_one_that_goes_on()
    {
        static Structure Line(params Vector2[] points) =>
            new(StructureKind.Dike, points.Resampled(2), Step: 1) { Significance = 2, Sign = 1 };
        var across = Line(new(100, -90), new(100, -3));
        List<Structure> lines = [Line(new(0, 0), new(200, 0), new(240, -25)), Line(new(400, 0), new(204, 0)), across];

        var joined = lines.WithDikesJoined();

        Assert.True(joined.Remove(across));
        var whole = Assert.Single(joined).Points;
        Assert.Equal(400, whole.Span(), 2.0);
        Assert.All(whole, point => Assert.Equal(0, point.Y, 1.0));
    }

    [Fact]
    public void Readings_that_lie_elsewhere_are_refused()
    {
        string grid = Here.Run("model", null, "--preset cube");
        string readings = Here.SaveText("x,y\n900000,1\n900100,1\n900200,1\n", "csv");

        Here.AssertRefused(() => Here.Structures(grid, $"--readings {readings}"), "No line of readings");
    }

    [Fact]
    public void A_heading_and_its_opposite_fall_in_the_nearest_sector() =>
        CsCheck
            .Gen.Float[-7, 7]
            .Holds(angle =>
            {
                var heading = Curves.Towards(angle);
                Assert.Equal(Sectors.Of(heading), Sectors.Of(-heading));
                Assert.InRange(Math.Abs(Vector2.Cross(heading, Sectors.Heading(Sectors.Of(heading)))), 0, 0.11);
                Assert.InRange(Math.Abs(Vector2.Cross(heading, heading.DoubleAngle().HalfAngle())), 0, 1e-5);
            });

    private static Dike Sheet(double top, double strike, int sign) =>
        new(40, top, 6000, 90)
        {
            Centre = Middle,
            Strike = strike,
            Magnetization = 2 * sign,
            Density = 300 * sign,
        };

    // Thin sheets 150 m down, unevenly spaced and of uneven strength.
    private static double Beds(double metres)
    {
        double Bed(int number)
        {
            double aside = metres - 700 * (number + 0.6 * Noise.Uniform(seed: 1, number));
            return 100 * (0.5 + Noise.Uniform(seed: 2, number)) / (1 + aside * aside / (150 * 150));
        }

        return Enumerable.Range((int)(metres / 700) - 8, 17).Sum(Bed);
    }
}
