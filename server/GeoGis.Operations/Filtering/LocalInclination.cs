using GeoGis.Core;
using GeoGis.Core.Surveying;
using GeoGis.IO.Rasters;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;
using GeoGis.Operations.Surveying;

namespace GeoGis.Operations.Filtering;

/// <summary>The inclinations, in degrees, that the main field has had over a grid, by the built-in model.</summary>
internal sealed record LocalInclination(double Lowest, double Highest)
{
    // Degrees, for rounded figures and for local anomalies.
    private const double Margin = 5;

    /// <summary>Null for a grid that has no place on the Earth.</summary>
    /// <param name="date">Without one, or outside the model, every year of the model counts.</param>
    public static LocalInclination? Of(Raster grid, DateOnly? date = null)
    {
        if (grid.Place.Crs is not { IsOnGlobe: true } || Nodes(grid) is not { } nodes)
        {
            return null;
        }

        var model = FieldModels.BuiltIn;
        double[] years = date is { } day && model.Covers(day.Year) ? [day.Year] : model.Epochs;
        double[] inclinations =
        [
            .. nodes
                .Y.Zip(nodes.X)
                .SelectMany(_ => years, (at, year) => model.At(at.First, at.Second, 0, year).Direction.Inclination),
        ];
        var (lowest, highest) = inclinations.Range();
        return new(lowest, highest);
    }

    public static void WarnIfNeverHad(Job job, Raster grid, double inclination)
    {
        // Vertical and level are how one says that a grid is reduced already.
        bool saysReduced = grid.Facts.Field switch
        {
            Measured.ReducedToEquator => inclination == 0,
            Measured.TotalField => false,
            _ => Math.Abs(inclination) == 90,
        };
        if (saysReduced || Of(grid) is not { } local || local.Admits(inclination))
        {
            return;
        }

        var epochs = FieldModels.BuiltIn.Epochs;
        string cause = local.Admits(-inclination)
            ? "Check its sign: it is negative south of the magnetic equator."
            : "Check it and the grid's CRS, or give the --date of the survey instead.";
        job.Warn(
            $"An inclination of {inclination:0.#}° is used, but where '{job.Source(Port.Grid).Name}' lies it stays "
                + $"between {local.Lowest:0}° and {local.Highest:0}° from {epochs[0]} to {epochs[^1]}. {cause}"
        );
    }

    private bool Admits(double inclination) => inclination >= Lowest - Margin && inclination <= Highest + Margin;

    // A CRS of another planet, or a grid outside its own, must not stop a job that was given its angles.
    private static Positions? Nodes(Raster grid)
    {
        try
        {
            return DatedDirections.NodesInDegrees(grid, name: "");
        }
        catch (InputException)
        {
            return null;
        }
    }
}
