using GeoGis.Core.Depth;
using GeoGis.Core.Edges;
using GeoGis.IO.Measures;
using GeoGis.IO.Rasters;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Filtering;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Depth;

internal static class TiltDepthOperation
{
    private const int ClusterCells = 3;

    public static readonly Option Gravity = Option.Flag(
        "gravity",
        "The grid is gravity",
        "Takes the tilt of its vertical derivative, which behaves like a magnetic field at the pole. "
            + "A grid that records that it is gravity needs no flag."
    );

    private static readonly Port Output = VectorPorts.Output("Tilt depths");

    private static readonly Option Cluster = DepthPoints.Cluster($"{ClusterCells} cells");

    public static Operation TiltDepth { get; } =
        new(
            new About("tilt-depth", "Tilt depth", Groups.Depth)
            {
                Summary = "Estimates the depth to the top of contacts from the spacing of the tilt angle's contours.",
                Shows =
                    "Points along the zero contour of the tilt, "
                    + "each with half the distance between the contours of +45° and -45°.",
                Input = "A magnetic grid reduced to the pole, or gravity with --gravity.",
                Unit = DepthPoints.Unit,
                Weakness =
                    "It takes every edge for a vertical contact of great depth extent. "
                    + "Thin, narrow or compact bodies come out too shallow.",
                Example = "rtp.tif depths.gpkg --denoise auto",
                Aliases = ["Salem"],
            },
            [Port.Grid, .. GroundDepths.Inputs],
            [Output],
            [
                Gravity,
                Cluster,
                DepthPoints.MinGradient,
                .. GroundDepths.Options,
                .. FilterOptions.Differentiating,
                .. FilterOptions.Conditioning,
            ],
            Run
        )
        {
            GridCopies = 13,
            Needs = Needs,
        };

    public static List<DepthSolution> Solutions(Job job, Gradients gradients)
    {
        var tilted = gradients.OfVerticalDerivative(IsOfGravity(job) ? 1 : 0);
        var method = new TiltDepth(tilted, DepthPoints.Lift(job), job.Number(DepthPoints.MinGradient));
        return method.Solve().WithGuess(tilted);
    }

    private static void Needs(Job job, Raster grid)
    {
        InputNeeds.Field(job, grid);
        InputNeeds.CentredAnomalies(job, grid);
        bool mayBeGravity =
            grid.Facts.Field == Measured.Unknown && Unit.Parse(grid.Unit)?.Dimension == Dimension.Gravity;
        if (mayBeGravity && !job.Flag(Gravity))
        {
            InputNeeds.Warn(job, $"is in '{grid.Unit}', as gravity is. Without --gravity its depths are wrong.");
        }
    }

    private static bool IsOfGravity(Job job)
    {
        bool isField = job.Facts.Form is Form.Plain or Form.Residual;
        bool isGravity = isField && job.Facts.Field is Measured.Gravity or Measured.Pseudogravity;
        bool isMagnetic = job.Facts.Field is Measured.TotalField or Measured.ReducedToPole or Measured.ReducedToEquator;
        if (job.Flag(Gravity) && (isMagnetic || job.Facts.Form == Form.Derivative))
        {
            InputNeeds.Warn(job, "is magnetic or a derivative already, so --gravity makes the depths too shallow.");
        }

        if (isGravity && !job.Flag(Gravity))
        {
            job.Chosen["gravity"] = true;
        }

        return isGravity || job.Flag(Gravity);
    }

    private static void Run(Job job)
    {
        var input = new InputField(job);
        var ground = new GroundDepths(job);
        var solutions = Solutions(job, input.Gradients);
        double radius = job.NumberOrChoose(Cluster, ClusterCells * input.Geometry.Cell);
        DepthPoints.Deliver(
            input,
            ground,
            Output,
            radius > 0 ? SolutionClusters.Merge([.. solutions], input.Geometry, radius) : solutions,
            "The tilt must pass evenly from -45° to +45° across an edge. "
                + "Reduce the grid to the pole first, or try --denoise auto."
        );
    }
}
