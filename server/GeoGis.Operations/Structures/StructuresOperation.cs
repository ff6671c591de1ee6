using GeoGis.Core.Structures;
using GeoGis.IO.Measures;
using GeoGis.IO.Rasters;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Depth;
using GeoGis.Operations.Filtering;
using GeoGis.Operations.Jobs;
using GeoGis.Operations.Lineaments;

namespace GeoGis.Operations.Structures;

internal static class StructuresOperation
{
    private static readonly Port Output = VectorPorts.Output("Structures");

    public static Operation Structures { get; } =
        new(
            new("structures", "Structures", Groups.Lineaments)
            {
                Summary = "Draws faults, dikes, bands and contacts as an interpreter would, the most telling first.",
                Shows =
                    "One line for each structure, at the scale that suits it, with its kind and rank. "
                    + "A fault has its apparent offset where bands give one, and a dike or band its sign and depth. "
                    + "The marks of flight lines and seams are classed as artefacts. No option is needed.",
                Edge = "On the crest of a dike or band, on the steepest slope of a contact, and where bands break.",
                Input =
                    "The field itself: gravity, a magnetic field reduced to the pole, "
                    + "or a total-field anomaly with its inclination and declination.",
                Unit = "Metres, with depths below the sensor; azimuths in degrees from true north.",
                Weakness =
                    "A fault is named only where it breaks several bands or leaves a narrow low. One that runs "
                    + "along the grain is drawn as a contact or band. A pipeline or a valley can pass for a dike.",
                Example = "rtp.tif structures.gpkg",
                Aliases = ["faults", "dykes", "structural interpretation", "trend lines"],
            },
            [Port.Grid, FlownLines.Port, .. GroundDepths.Inputs],
            [Output, .. GrainGrids.Ports],
            [
                .. Tracing.Magnetic,
                .. GroundDepths.Options,
                .. FlownLines.Options,
                .. FilterOptions.Conditioning,
                GridOptions.Compress,
            ],
            Run
        )
        {
            GridCopies = 44,
            Needs = (job, grid) => Tracing.Needs(job, grid, "auto"),
            Makes = Makes.EdgeMap,
        };

    private static void Run(Job job)
    {
        var tracing = new Tracing(job);
        var raster = tracing.Input.Raster;
        var ground = new GroundDepths(job);
        var survey = new SurveyKnowledge(
            IsGravity(raster),
            IsMagnetic(raster),
            FlownLines.Read(job, raster),
            GrainGrids.WantsLikelihood(job)
        );
        var finder = new StructureFinder(tracing.Gradients, tracing.Footprint, survey);
        var layer = StructureLayer.Of(raster, finder.Lines, DepthPoints.Lift(job));
        StructureLayer.Report(job, layer);
        if (!survey.IsMagnetic && !InputNeeds.IsGravity(raster) && finder.Lines.Exists(line => line.IsThinBody))
        {
            job.Warn(
                $"'{job.Source(Port.Grid).Name}' does not say whether it is magnetic or gravity. So no narrow low is "
                    + "called a fault, and depths are those of a magnetic field, which for gravity are too deep. "
                    + "State its --quantity."
            );
        }

        job.Add(new VectorProduct(Output.Id, Output.Title, ground.AddTo(layer)));
        GrainGrids.Add(tracing.Input, finder);
    }

    private static bool IsMagnetic(Raster raster) =>
        raster.Facts.Field is Measured.TotalField or Measured.ReducedToPole or Measured.ReducedToEquator
        || Unit.Parse(raster.Unit)?.Dimension == Dimension.MagneticField;

    private static bool IsGravity(Raster raster) =>
        InputNeeds.IsGravity(raster)
        && raster.Facts.Form is Form.Plain or Form.Residual
        && Unit.Parse(raster.Unit)?.Dimension != Dimension.GravityGradient;
}
