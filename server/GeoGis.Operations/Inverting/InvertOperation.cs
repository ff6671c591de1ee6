using GeoGis.Core;
using GeoGis.Core.Execution;
using GeoGis.Core.Inverting;
using GeoGis.IO.Measures;
using GeoGis.IO.Rasters;
using GeoGis.IO.Voxels;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Filtering;
using GeoGis.Operations.Jobs;
using GeoGis.Operations.Surveying;
using static GeoGis.Operations.Inverting.InvertOptions;

namespace GeoGis.Operations.Inverting;

internal static class InvertOperation
{
    public static Operation Invert { get; } =
        new(
            new About("invert", "3-D inversion", Groups.Inversion)
            {
                Summary = "Finds a 3-D model of density or susceptibility that explains a survey to within its noise.",
                Shows =
                    "One band for each layer of ground, from the top down. "
                    + "The misfit is χ²/N: near 1 the model fits as closely as the noise allows.",
                Input =
                    "A Bouguer or total-field anomaly: a grid, which may have gaps, "
                    + "or readings with heights and errors. "
                    + "It should reach well beyond the anomaly of interest.",
                Unit = "kg/m³ of contrast with the rock around, or SI. Elevations are in metres.",
                Weakness =
                    "Many models fit the same data, and this is one of them. A body's place in plan is well fixed, "
                    + "its depth less well, and its base and contrast hardly at all. Compare both styles.",
                Example = "gravity.tif model.tif --field gravity --height 50 --depth 1000 --style compact --lower 0",
                Aliases = ["voxel inversion", "GRAV3D", "MAG3D", "MVI", "magnetization vector inversion"],
            },
            [Observations.GridInput, Observations.TableInput, Elevations.Dem, ReferenceModel.Input, FieldModels.File],
            [ModelProducts.Output, .. FitProducts.Outputs, ModelProducts.Components, .. ViewerFiles.Outputs],
            [
                Field,
                Style,
                Elevations.Height,
                ModelDepth,
                Layer,
                Cell,
                ReadingErrors.Noise,
                Lower,
                Upper,
                DatedDirections.Date,
                .. MainFieldChoice.Options,
                Magnetisation,
                ReadingErrors.Percent,
                InvertOptions.Regional,
                Padding,
                .. Elevations.Options,
                .. TableObservations.Options,
                GridOptions.Unit with
                {
                    Advanced = false,
                },
                Memory,
                .. GridOptions.Reading,
                GridOptions.Compress,
            ],
            Run
        )
        {
            GridCopies = 1,
            Makes = Makes.Same,
        };

    private static void Run(Job job)
    {
        var observations = Observations.Read(job);
        bool magnetic = observations.AreMagnetic(job);
        bool isVector = job.Changed(Magnetisation);
        RefuseIdleOptions(job, magnetic, isVector);
        var unit = observations.UnitAs(job, magnetic ? Unit.Nanotesla : Unit.Milligal);
        var bounds = BoundsOf(job, magnetic && !isVector);
        var plan = new MeshPlan(job, observations, magnetic, components: isVector ? 3 : 1);
        var cells = plan.Cells();
        ViewerFiles.Check(job, cells.Place);
        var main = magnetic ? MainFieldChoice.Of(job, observations, cells) : null;
        var remanence = MainFieldChoice.Given(job, MagneticOptions.MagInclination, MagneticOptions.MagDeclination);
        CellField scalar = main is null ? new GravityCells() : main.Fixed(cells, remanence);

        var means = Means(job, observations, cells);
        var elevations = Elevations.Of(
            job,
            cells,
            means.Stations,
            usualHeight: magnetic ? observations.Cells.Geometry.Cell : 0
        );
        var ground = elevations.GroundOf(plan.Mesh(cells, elevations.Relief));
        double[] Converted(double[] values) => Array.ConvertAll(values, value => unit.Size * value);
        var survey = new Survey(elevations.Stations, Converted(means.Values), Converted(ReadingErrors.Of(job, means)));
        var like = new VoxelModel([], cells.Place, PropertyOf(magnetic, isVector || remanence is not null))
        {
            HasElevations = elevations.AreReal,
            Direction = main?.Direction,
            Intensity = main?.Strength,
        };
        var settings = new InversionSettings(job.Changed(Style) ? ModelStyle.Compact : ModelStyle.Smooth, bounds)
        {
            Regional = RegionalOf(job),
            Reference = ReferenceModel.Read(job, ground.Mesh, like),
            ErrorsAreEstimated = ReadingErrors.AreEstimated(job, means),
        };

        job.Meter.BeginStage("Preparing the mesh", 0.2);
        var result = Inversion.Run(ground, survey, isVector ? main!.Vector(cells) : scalar, settings, Progress(job));
        InversionReport.Give(job, result, bounds, magnetic);
        var fit = new FitProducts(job, observations, cells, survey, unit);
        ModelProducts.Add(job, like, cells, ground, result.Planes);
        fit.Add(result);
        fit.AddInvestigation(ground, scalar);
    }

    private static void RefuseIdleOptions(Job job, bool magnetic, bool isVector)
    {
        if (!magnetic)
        {
            job.RefuseIfChanged("to a magnetic field", [.. MainFieldChoice.Options, Magnetisation]);
        }

        if (!isVector && job.Wants(ModelProducts.Components))
        {
            throw new InputException(
                "--components applies only with --magnetisation vector. Leave it out, or change that option."
            );
        }

        if (isVector)
        {
            const string Condition = "with --magnetisation fixed";
            job.RefuseIfChanged(Condition, Upper, MagneticOptions.MagInclination, MagneticOptions.MagDeclination);

            // A strength is never negative, so a lower bound of 0 asks for nothing.
            if (job.OptionalNumber(Lower) > 0 || job.Has(ReferenceModel.Input))
            {
                throw new InputException($"--lower and --reference apply only {Condition}. Leave them out.");
            }
        }
    }

    private static Bounds BoundsOf(Job job, bool isSusceptibility)
    {
        if (job.Changed(Magnetisation))
        {
            return new();
        }

        double? lower =
            isSusceptibility && !job.Changed(Lower) ? job.NumberOrChoose(Lower, 0) : job.OptionalNumber(Lower);
        var bounds = new Bounds(lower ?? double.NegativeInfinity, job.OptionalNumber(Upper) ?? double.PositiveInfinity);
        return bounds.Lower < bounds.Upper
            ? bounds
            : throw new InputException(
                $"--upper ({bounds.Upper}) must be above --lower ({bounds.Lower}). Change one of them."
            );
    }

    private static RegionalShape RegionalOf(Job job) =>
        job.Text(InvertOptions.Regional) switch
        {
            "plane" => RegionalShape.Plane,
            "constant" => RegionalShape.Constant,
            _ => RegionalShape.None,
        };

    private static VoxelProperty PropertyOf(bool magnetic, bool isRemanent) =>
        (magnetic, isRemanent) switch
        {
            (false, _) => VoxelProperty.Density,
            (true, false) => VoxelProperty.Susceptibility,
            (true, true) => VoxelProperty.EffectiveSusceptibility,
        };

    private static Survey Means(Job job, Observations observations, MapCells cells)
    {
        var survey = observations.On(cells).ToSurvey();
        if (survey.Count < MeshPlan.FewestReadings)
        {
            throw new InputException(
                $"Only {survey.Count} cells hold readings of '{observations.Name}', and a model needs "
                    + $"{MeshPlan.FewestReadings}. Give a smaller --cell, or a larger survey."
            );
        }

        job.Report.Results["readings"] = survey.Count;
        job.Report.Results["readings_given"] = observations.Count;
        return survey;
    }

    // Each step is a stage of its own, so that its misfit is shown. The stages share what the meter had left.
    private static Action<InversionStep> Progress(Job job)
    {
        const double ShareOfJob = 0.9;
        double done = 0;
        return step =>
        {
            string misfit = step.Misfit < 100 ? $"{step.Misfit:G3}" : $"{step.Misfit:0}";
            string stage = step.Round == 0 ? "Fitting" : $"Shaping, round {step.Round}";
            double now = Math.Max(ShareOfJob * step.Done, done);
            job.Meter.BeginStage($"{stage}: misfit {misfit}", (now - done) / (1 - done));
            Work.Advance(1);
            done = now;
        };
    }
}
