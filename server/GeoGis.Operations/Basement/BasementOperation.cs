using GeoGis.Core;
using GeoGis.Core.Basement;
using GeoGis.Core.Execution;
using GeoGis.Core.Grids;
using GeoGis.IO.Rasters;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Basement;

internal static class BasementOperation
{
    private static readonly Port Output = Port.GeoTiff("Depth to the interface");

    private static readonly Port Predicted = Port.GeoTiff("Gravity of the interface", "predicted") with
    {
        Required = false,
    };

    private static readonly Port Residual = Port.GeoTiff("Gravity left unexplained", "residual") with
    {
        Required = false,
    };

    public static Operation Basement { get; } =
        new(
            new About("basement", "Depth to basement or Moho", Groups.Inversion)
            {
                Summary = "Finds the depth of one interface, such as the floor of a basin, from gravity.",
                Shows =
                    "The interface whose field fits the grid, with steep sides where the data ask for them. Drill "
                    + "holes or seismic points can fix the contrast and the zero level, and then give the error at a "
                    + "point that is withheld.",
                Input =
                    "A Bouguer anomaly that only this interface causes, so without the regional field of anything "
                    + "deeper. A continent in degrees is worked on a round Earth.",
                Unit = "Metres, positive down.",
                Weakness =
                    "Every anomaly is put down to the interface, so a granite looks like a basin. Depths change in "
                    + "step with the contrast and the zero level, which gravity alone cannot tell.",
                Example = "bouguer.tif depth.tif --contrast -400 --control holes.csv",
                Aliases = ["Bott", "Parker-Oldenburg", "sediment thickness", "Moho depth", "interface inversion"],
            },
            [GravityGrid.Input, ControlPoints.Input],
            [Output, Predicted, Residual, ControlPoints.Output],
            [.. BasementOptions.All, .. ControlPoints.Options, .. GridOptions.Reading, GridOptions.Compress],
            Run
        )
        {
            Needs = GravityGrid.Needs,
            Makes = Makes.Same,
            GridCopies = 4,
        };

    private static void Run(Job job)
    {
        var gravity = new GravityGrid(job);
        var (problem, found) = Solve(job, gravity);
        var geometry = gravity.Milligals.Geometry;
        StoredGrid OnCells(Func<double, double, double> value) =>
            Grid.FromCells(geometry, gravity.Milligals.Precision, (column, row) => value(column, row))
                .WithGapsOf(gravity.Milligals)
                .Store();

        var depths = OnCells(found.DepthAt);
        var predicted = OnCells(found.GravityAt);
        var residual = gravity.Milligals - predicted;
        double misfit = residual.RootMeanSquare();
        job.NumberOrChoose(BasementOptions.Noise, found.Noise);
        var (shallowest, deepest) = depths.Range();
        job.Report.Results["shallowest"] = shallowest;
        job.Report.Results["deepest"] = deepest;
        job.Report.Results["residual_rms"] = misfit;
        bool isLevelKnown = job.Changed(BasementOptions.Level) || problem.Level != 0;
        new BasementWarnings(job, problem, found, depths).Give(misfit, isLevelKnown);

        job.Add(gravity.Product(Output, Ramp.Sequential, "m", depths) with { Facts = GridFacts.None });
        job.Add(gravity.Product(Predicted, Ramp.Field, "mGal", predicted));
        job.Add(
            gravity.Product(Residual, Ramp.Diverging, "mGal", residual) with
            {
                Facts = job.Facts.After(Makes.Residual),
            }
        );
    }

    private static (InterfaceProblem Problem, Interface Found) Solve(Job job, GravityGrid gravity)
    {
        var problem = BasementOptions.Read(job, gravity);
        if (job.Has(ControlPoints.Input))
        {
            var points = new ControlPoints(job, gravity);
            var fitted = Work.Locally(() => points.Fit(problem, job.Meter.Advance));
            points.Report(problem, fitted);
            return (fitted.Problem, fitted.Interface);
        }

        job.RefuseIfChanged("with --control", ControlPoints.Options);
        if (job.Wants(ControlPoints.Output))
        {
            throw new InputException("--checked lists the control points, and there are none. Give --control too.");
        }

        return (problem, Work.Locally(() => problem.Solve(job.Meter.Advance)));
    }
}
