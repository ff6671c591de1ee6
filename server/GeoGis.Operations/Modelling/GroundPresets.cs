using System.Numerics;
using GeoGis.Core;
using GeoGis.Core.Grids;
using GeoGis.Core.Modelling;
using GeoGis.IO.Gdal;
using GeoGis.IO.Places;
using GeoGis.IO.Rasters;
using GeoGis.IO.Vectors;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Modelling;

/// <summary>The presets of layered ground, which the seed draws anew, and the truth behind them.</summary>
internal static class GroundPresets
{
    private const double Cell = 50;
    private const double UsualNoiseInNanoteslas = 1;
    private const string Faulted = "faulted-ground";

    private static readonly Port Truth = VectorPorts.Output("True faults and dikes", "truth") with
    {
        Required = false,
        Help = $"For the preset {Faulted}: its faults and dikes as lines.",
    };

    private static readonly Port Rocks = Port.GeoTiff("Magnetisation of the rocks", "rocks") with
    {
        Required = false,
        Help = "For a preset of layered ground: the magnetisation under each cell.",
    };

    public static IReadOnlyList<string> Names { get; } = ["folded-ground", Faulted];

    public static IReadOnlyList<Port> Outputs { get; } = [Truth, Rocks];

    public static void RefuseOutputs(Job job)
    {
        if (Outputs.FirstOrDefault(job.Wants) is { } idle)
        {
            throw new InputException(
                $"--{idle.Id} ({idle.Title}) applies only to the presets {string.Join(" and ", Names)}. Leave it out."
            );
        }
    }

    /// <param name="noisePercent">Of the peak. Null for the usual noise.</param>
    public static void Run(Job job, Port output, string name, long seed, double? noisePercent)
    {
        var ground = name == Faulted ? new FoldedGround(seed, faults: 3, dikes: 2) : new(seed, faults: 0, dikes: 0);
        var geometry = GridGeometry.NorthUp(FoldedGround.Side, FoldedGround.Side, Cell);
        var place = new Georeference(new(500_000, Cell, 0, 7_000_000, 0, -Cell), Crs.Parse("EPSG:32753"));
        var clean = ground.TotalField(geometry);
        var field = clean.WithNoise(noisePercent ?? 100 * UsualNoiseInNanoteslas / clean.LargestMagnitude(), seed);
        RasterBand band = new(field, "total field", "nT");
        job.Add(
            new GridProduct(output.Id, "Modelled field at the pole", [band], place, Ramp.Field, Gaps: 0)
            {
                Facts = new(Measured.ReducedToPole),
            }
        );

        RasterBand rocks = new(
            Grid.FromCells(geometry, Precision.Single, ground.Magnetization),
            "magnetisation",
            "A/m"
        );
        job.Add(new GridProduct(Rocks.Id, Rocks.Title, [rocks], place, Ramp.Diverging, Gaps: 0));
        job.Add(new VectorProduct(Truth.Id, Truth.Title, LinesOf(ground, place)));
    }

    private static FeatureLayer LinesOf(FoldedGround ground, Georeference place)
    {
        MapPoint[] OnMap(Wave trace)
        {
            static bool IsSurveyed(Vector2 cell) =>
                Math.Min(cell.X, cell.Y) >= 0 && Math.Max(cell.X, cell.Y) <= FoldedGround.Side - 1;
            var cells = Enumerable
                .Range(-FoldedGround.Side, 2 * FoldedGround.Side)
                .Select(step => FoldedGround.CellOf(trace.At(step)));
            var inside = cells.SkipWhile(cell => !IsSurveyed(cell)).TakeWhile(IsSurveyed);
            return [.. inside.Select(cell => (MapPoint)place.Transform.ToMap(cell.X, cell.Y))];
        }

        var faults = ground.Faults.Select(fault => new Feature(
            OnMap(fault.Trace),
            ["fault", Math.Round(Math.Abs(fault.Slip) * Cell), fault.Slip > 0 ? "dextral" : "sinistral", null, null]
        ));
        var dikes = ground.Dikes.Select(dike => new Feature(
            OnMap(dike.Trace),
            ["dike", null, null, Math.Sign(dike.Magnetization), FoldedGround.Top * Cell]
        ));
        FeatureField[] fields =
        [
            FeatureField.Text("kind"),
            FeatureField.Real("offset_m"),
            FeatureField.Text("sense"),
            FeatureField.Integer("sign"),
            FeatureField.Real("depth"),
        ];
        return new("truth", Shape.Line, place.Crs, fields, [.. faults, .. dikes]);
    }
}
