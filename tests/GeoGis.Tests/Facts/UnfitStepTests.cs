namespace GeoGis.Tests.Facts;

/// <summary>A step that does not suit a grid warns and still runs. A sensible one stays quiet.</summary>
public sealed class UnfitStepTests : FactsTests
{
    private const string Survey = "--quantity total-field --date 1990-07-01";

    [Theory]
    [InlineData("rtp; upward --height 50; rtp", "reduced to the pole already")]
    [InlineData("rtp; lineaments --date 1990.5", "reduced to the pole already")]
    [InlineData("rtp; pseudogravity " + Angles, "reduced to the pole already")]
    [InlineData("rte; rtp-differential", "reduced to the equator already")]
    [InlineData("tilt; rtp", "is an edge map")]
    [InlineData("pseudogravity; rte", "holds gravity")]
    [InlineData("rtp --inclination 53 --declination 7", "Check its sign")]
    [InlineData("rtp --inclination 7 --declination -53", "An inclination of 7°")]
    [InlineData("convert --inclination 53 --declination 7; rtp", "Check its sign")]
    [InlineData("lineaments --inclination 53 --declination 7", "Check its sign")]
    [InlineData("lineaments", "not reduced to the pole")]
    [InlineData("derivative; contacts", "comes from a total field")]
    [InlineData("residual; worms", "not reduced to the pole")]
    [InlineData("tilt-depth", "not reduced to the pole")]
    [InlineData("rtp; thg; lineaments", "--filter none")]
    [InlineData("rtp; tilt; tilt-depth", "is an edge map")]
    [InlineData("rtp; tilt-depth --gravity true", "too shallow")]
    public void An_unfit_step_warns(string steps, string words)
    {
        Assert.True(File.Exists(Through(Stamped(Survey), steps)));
        AssertWarned(words);
    }

    [Theory]
    [InlineData("tilt")]
    [InlineData("derivative; rtp; lineaments")]
    [InlineData("rtp; residual; tilt-depth")]
    [InlineData("rtp; pseudogravity; worms")]
    [InlineData("rtp; tilt; contacts --filter none")]
    [InlineData("rtp; rte --inclination 90 --declination 0")]
    [InlineData("lineaments --date 1990.5")]
    [InlineData("lineaments --filter analytic-signal")]
    [InlineData("lineaments --quantity reduced-to-pole")]
    [InlineData("rtp --inclination -50 --declination 5")]
    public void A_sensible_step_stays_quiet(string steps)
    {
        Through(Stamped(Survey), steps);
        AssertQuiet();
    }

    [Fact]
    public void A_steep_field_needs_no_reduction_and_a_local_grid_may_have_any_field()
    {
        // Nunavut, at 65° N.
        Through(Stamped("--quantity total-field", Place("EPSG:32615", 7200000)), "lineaments");
        AssertQuiet();
        Through(Foreign(place: Place("local")), "rtp --inclination 53 --declination 7");
        Assert.Empty(Here.Report.Warnings);
    }

    [Fact]
    public void A_foreign_grid_in_milligals_is_not_for_reducing()
    {
        Here.Run("rtp", Foreign("mGal"), Angles);
        AssertWarned("holds gravity");
    }

    [SharedDataTheory]
    [InlineData("magnetic/TMI.GRD", "rtp --inclination -66.8 --declination 8.1; lineaments", null)]
    [InlineData("magnetic/TMI.GRD", "rtp --inclination 66.8 --declination 8.1", "Check its sign")]
    [InlineData("magnetic/test_grid.nc", "convert --quantity total-field --date 2010.5; rtp; tilt-depth", null)]
    [InlineData("magnetic/mag_aligned.tif", "rtp --inclination 63 --declination -1", null)]
    [InlineData("magnetic/brtpgrd.gxf", "tilt-depth", null)]
    [InlineData("gravity/FSF_gD_2P67_final.ERS", "residual --quantity gravity; tilt-depth", null)]
    public void Real_grids_draw_a_warning_only_where_one_is_due(string file, string steps, string? words)
    {
        string path = SharedData.File(file);
        foreach (string step in steps.Split("; "))
        {
            path = Through(path, step);
            if (words is null)
            {
                AssertQuiet();
            }
            else
            {
                AssertWarned(words);
            }
        }
    }
}
