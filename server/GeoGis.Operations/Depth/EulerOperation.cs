using GeoGis.Core;
using GeoGis.Core.Depth;
using GeoGis.Core.Edges;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Filtering;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Depth;

internal static class EulerOperation
{
    private const int UsualCells = 11;
    private const int LocatedClusterCells = 3;
    private const int UsualSupport = 5;

    public static readonly Option Index = Option.Number(
        "index",
        "Structural index",
        "",
        "The shape of the source. Magnetic: contact 0, dike or sill 1, pipe or cylinder 2, sphere 3. Gravity: one less."
    ) with
    {
        Required = true,
        Minimum = -10,
        Maximum = 10,
        NamedValues =
        [
            ("Magnetic: contact", 0),
            ("Magnetic: dike or sill", 1),
            ("Magnetic: pipe or cylinder", 2),
            ("Magnetic: sphere", 3),
            ("Gravity: contact", -1),
            ("Gravity: dike or sill", 0),
            ("Gravity: pipe or cylinder", 1),
            ("Gravity: sphere", 2),
        ],
    };

    private static readonly Port Output = VectorPorts.Output("Euler depths");

    private static readonly Option Window = WindowOption.Declare(
        $"The side of the moving window: one to three times the depth sought. By default {UsualCells} cells."
    );

    private static readonly Option Located = Option.Flag(
        "located",
        "Located",
        "Solve only on the peaks of the analytic signal, each in a window that suits its width."
    );

    private static readonly Option Cluster = DepthPoints.Cluster(
        $"half the window, or {LocatedClusterCells} cells when located"
    );

    private static readonly Option MinSolutions = new(
        "min-solutions",
        "Least solutions in a point",
        OptionKind.Integer,
        $"Drops merged points that fewer windows agree on. By default {UsualSupport}, or 1 when located."
    )
    {
        Minimum = 1,
        Advanced = true,
    };

    public static Operation Euler { get; } =
        new(
            new About("euler", "Euler deconvolution", Groups.Depth)
            {
                Summary = "Finds the position and depth of sources of a given shape, all over a grid.",
                Shows =
                    "Points with a depth and its error: the top of a contact or dike, "
                    + "the centre of a cylinder or sphere. Points that line up trace an edge.",
                Input = "A magnetic or gravity grid. It need not be reduced to the pole.",
                Unit = DepthPoints.Unit,
                Weakness =
                    "The depth depends on the index: one too high puts a source 30% to 100% too deep, "
                    + "which idx_spread shows and the error does not. A window that holds two sources finds neither.",
                Example = "survey.tif depths.gpkg --index 1 --window 500",
                Aliases = ["located Euler", "Euler depth"],
            },
            [Port.Grid, .. GroundDepths.Inputs],
            [Output],
            [
                Index,
                Window,
                Located,
                DepthPoints.MaxError,
                Cluster,
                MinSolutions,
                DepthPoints.MinGradient,
                .. GroundDepths.Options,
                .. FilterOptions.Differentiating.Where(option => option != FilterOptions.Horizontal),
                .. FilterOptions.Conditioning,
            ],
            Run
        )
        {
            GridCopies = 21,
        };

    /// <summary>The terms of the equation, with the job's index and limits, or their defaults.</summary>
    public static EulerField Terms(Job job, Gradients gradients) =>
        new(
            gradients,
            new(job.Number(Index))
            {
                LargestError = job.Number(DepthPoints.MaxError) / 100,
                LeastGradient = job.Number(DepthPoints.MinGradient),
                Lift = DepthPoints.Lift(job),
            }
        );

    private static void Run(Job job)
    {
        bool located = job.Flag(Located);
        if (located)
        {
            job.RefuseIfChanged("without --located, which sizes each window by itself", Window);
        }

        if (job.OptionalNumber(Cluster) == 0)
        {
            job.RefuseIfChanged("when solutions are merged, with --cluster above 0", MinSolutions);
        }

        var input = new InputField(job);
        var ground = new GroundDepths(job);
        double window = located ? 0 : WindowWidth(input);
        var terms = Terms(job, input.Gradients);
        var (found, tried) = located ? new LocatedEuler(terms).Solve() : new WindowedEuler(terms, window).Solve();
        job.Report.Results["windows"] = tried;
        job.Report.Results["accepted"] = found.Length;

        double usualRadius = located ? LocatedClusterCells * input.Geometry.Cell : window / 2;
        double radius = job.NumberOrChoose(Cluster, usualRadius);
        double leastSupport = job.OptionalNumber(MinSolutions) ?? (located ? 1 : Math.Min(UsualSupport, tried));
        var solutions = radius > 0 ? Merge(input, found, radius, leastSupport) : [.. found];

        string shapingOptions = located ? "--index" : "--index or --window";
        DepthPoints.Deliver(
            input,
            ground,
            Output,
            DepthPoints.OnData(input, solutions).Reviewed(terms).WithGuess(input.Gradients, terms.Z),
            $"Try --denoise auto, another {shapingOptions}, or a larger --max-error.",
            ("xy_err", solution => solution.PositionError),
            ("background", solution => solution.Background),
            ("idx_spread", solution => solution.IndexSpread)
        );
    }

    private static List<DepthSolution> Merge(
        InputField input,
        DepthSolution[] solutions,
        double radius,
        double leastSupport
    )
    {
        double largestError = input.Job.Number(DepthPoints.MaxError) / 100;
        var points = SolutionClusters
            .Merge(solutions, input.Geometry, radius)
            .FindAll(point => point.Count >= leastSupport && point.DepthError <= largestError * point.Depth);
        return SolutionClusters.WithoutEchoes(points, input.Geometry);
    }

    private static double WindowWidth(InputField input)
    {
        var geometry = input.Geometry;
        double asked = WindowOption.Metres(input.Job, Window, geometry, UsualCells);
        int columns = WindowedEuler.CellsIn(asked, geometry.ColumnStep);
        int rows = WindowedEuler.CellsIn(asked, geometry.RowStep);
        if (columns > geometry.Columns || rows > geometry.Rows)
        {
            throw new InputException(
                $"A window of {asked:G6} m ({columns} × {rows} cells) does not fit in this grid of "
                    + $"{geometry.Columns} × {geometry.Rows} cells. Give a smaller --window, in metres."
            );
        }

        input.Job.Chosen["window"] = columns * geometry.ColumnStep.Length;
        return asked;
    }
}
