using System.Text.Json.Nodes;
using GeoGis.Core.Execution;
using GeoGis.Core.Lineaments;
using GeoGis.Core.Structures;
using GeoGis.IO.Rasters;
using GeoGis.IO.Vectors;
using GeoGis.Operations.Jobs;
using GeoGis.Operations.Lineaments;

namespace GeoGis.Operations.Structures;

/// <summary>Structures as a layer, with the attributes of lineaments and their own.</summary>
internal static class StructureLayer
{
    // Of a cell of the line's level. The curves stay smooth to the eye.
    private const float Tolerance = 0.05f;

    private static readonly string[] KindNames = ["contact", "band", "dike", "fault", "artefact"];
    private static readonly string[] EvidenceNames = ["offset", "cut-off", "low"];

    /// <param name="lines">In the order of their ranks.</param>
    /// <param name="lift">Metres by which the field was continued upward.</param>
    public static FeatureLayer Of(Raster raster, List<Structure> lines, double lift)
    {
        double cell = raster.Grid.Geometry.Cell;
        double? Metres(double? cells) => cells is { } length ? LineLayer.Rounded(length * cell, 3) : null;
        var edges = lines.ConvertInParallel(line => new EdgeLine(
            line.Points.Simplified(Tolerance * line.Step),
            line.Strength
        )
        {
            Sided = line.Kind == StructureKind.Contact,
            Gradient = line.Gradient / cell,
            Guess = line.Guess ?? double.NaN,
        });
        return LineLayer
            .Of("structures", raster, edges)
            .With(FeatureField.Text("kind"), i => KindNames[(int)lines[i].Kind])
            .With(FeatureField.Integer("rank"), i => i + 1)
            .With(FeatureField.Real("confidence"), i => Math.Round(lines[i].Confidence, 3))
            .WithGuessOf(edges)
            .With(FeatureField.Real("width_m"), i => Metres(2 * lines[i].HalfWidth))
            .With(FeatureField.Text("evidence"), i => lines[i].Evidence is { } shown ? EvidenceNames[(int)shown] : null)
            .With(FeatureField.Real("offset_m"), i => Metres(lines[i].Offset is { } offset ? Math.Abs(offset) : null))
            .With(FeatureField.Text("sense"), i => Sense(lines[i].Offset))
            .With(FeatureField.Integer("sign"), i => lines[i].IsThinBody ? lines[i].Sign : null)
            .With(FeatureField.Real("depth"), i => lines[i].IsThinBody ? Metres(lines[i].Depth - lift / cell) : null);
    }

    /// <summary>Reports how many lines there are of each kind, and how long.</summary>
    public static void Report(Job job, FeatureLayer layer)
    {
        int kind = layer.IndexOf("kind");
        var lengths = layer
            .Features.Zip(layer.Lengths())
            .ToLookup(line => line.First.Values[kind], line => line.Second);
        JsonObject kinds = [];
        foreach (string name in KindNames)
        {
            kinds[name] = LineLayer.Total(lengths[name]);
        }

        LineLayer.ReportSize(job, layer);
        job.Report.Results["kinds"] = kinds;
        if (layer.Features.Count == 0)
        {
            job.Warn(
                "No line stands out from what chance would draw, so the layer is empty. lineaments finds shorter edges."
            );
        }
    }

    private static string? Sense(float? offset) =>
        offset switch
        {
            > 0 => "sinistral",
            < 0 => "dextral",
            _ => null,
        };
}
