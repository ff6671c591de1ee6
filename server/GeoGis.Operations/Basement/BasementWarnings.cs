using GeoGis.Core.Basement;
using GeoGis.Core.Grids;
using GeoGis.IO.Files;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Basement;

/// <summary>Says where an interface does not explain its grid, since its map looks as good either way.</summary>
/// <param name="depths">Metres, with the grid's gaps.</param>
internal sealed class BasementWarnings(Job job, InterfaceProblem problem, Interface found, StoredGrid depths)
{
    private const double NotableShare = 0.1;

    // Where the zero level is only the default, the first sign that it is wrong must do.
    private const double NotableShareUnlevelled = 0.02;

    private readonly double spread = GridNoise.Spread(problem.Gravity);

    /// <param name="misfit">The root mean square of the residual, in mGal.</param>
    /// <param name="isLevelKnown">Whether the user or the control points gave the zero level.</param>
    public void Give(double misfit, bool isLevelKnown)
    {
        if (spread <= 1.2 * problem.Noise * problem.Block)
        {
            job.Warn(
                $"The grid varies by {Rounded(spread)} mGal, which is hardly more than its noise. "
                    + "It shows no relief of an interface."
            );
            return;
        }

        OfSurface(isLevelKnown);
        OfFloor();
        if (misfit > Math.Max(0.2 * spread, 1.5 * problem.Noise * problem.Block))
        {
            job.Warn(
                $"The interface leaves {Rounded(misfit)} mGal unexplained, of the {Rounded(spread)} by which "
                    + "the grid varies. Write --residual to see where. Other bodies, or a wrong --level or "
                    + "--contrast, may be the cause."
            );
        }
    }

    private static double Rounded(double value) => NumberText.Known($"{value:G2}");

    private double Share(Func<int, int, bool> test) =>
        Grid.FromCells(depths.Geometry, Precision.Single, (column, row) => test(column, row) ? 1 : 0)
            .WithGapsOf(depths)
            .Mean();

    private void OfSurface(bool isLevelKnown)
    {
        double tolerance = Math.Max(3 * problem.Noise, 0.1 * spread) / Math.Abs(problem.Cover.SlabField);
        double above = Share((column, row) => problem.SlabLoad(problem.Gravity[column, row]) < -tolerance);
        if (above > (isLevelKnown ? NotableShare : NotableShareUnlevelled))
        {
            job.Warn(
                $"On {100 * above:0}% of the grid, gravity asks for an interface above the surface, and the depth is "
                    + "0. Unless it crops out there, remove the regional field, or give --level or --control."
            );
        }

        var (shallowest, deepest) = depths.Range();
        if (problem.Reference == 0 && !isLevelKnown && shallowest > NotableShare * deepest)
        {
            job.Warn(
                $"The interface is nowhere shallower than {shallowest:0} m. That follows from taking 0 mGal for no "
                    + "cover at all, which a Bouguer anomaly seldom means. Give --level or --control."
            );
        }
    }

    private void OfFloor()
    {
        double atFloor = Share((column, row) => depths[column, row] > 0.95 * found.Deepest);
        if (atFloor > 0)
        {
            job.Warn(
                $"On {Rounded(100 * atFloor)}% of the grid no depth explains the anomaly, and the interface stops at "
                    + $"{found.Deepest:0} m. The contrast is too weak there, or another body is the cause."
            );
        }
    }
}
