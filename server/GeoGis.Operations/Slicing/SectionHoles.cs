using System.Text.Json.Nodes;
using GeoGis.Core.Execution;
using GeoGis.Core.Slicing;
using GeoGis.IO.Gdal;
using GeoGis.IO.Places;
using GeoGis.IO.Vectors;
using GeoGis.IO.Voxels;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Depth;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Slicing;

/// <summary>The drill holes near a model's sections, as they appear on them.</summary>
internal static class SectionHoles
{
    public static readonly Option Corridor = Option.Number(
        "corridor",
        "Corridor",
        "m",
        "Holes are shown where they lie within this distance of the line. By default two cells of the model."
    ) with
    {
        Positive = true,
    };

    public static readonly Port Output = VectorPorts.Output("Drill holes on the section", "projected") with
    {
        Required = false,
        Help = "A GeoPackage or Shapefile of lines, with distance as x and elevation as y, to lay over the section.",
        Extensions = ["gpkg", "shp"],
    };

    private static readonly FeatureField[] Fields =
    [
        FeatureField.Text("name"),
        FeatureField.Integer("line"),
        FeatureField.Real("offset"),
    ];

    public static void Add(Job job, VoxelModel model, IReadOnlyList<SampledLine> lines)
    {
        var holes = new DrillHoles(job, model).Read();
        List<Stretch> shown = [];
        if (job.Has(CollarTable.Input) || job.Has(DrillHoles.Traces))
        {
            double corridor = job.NumberOrChoose(Corridor, Math.Round(2 * model.Geometry.Cell, 1));
            foreach (var line in lines.Where(line => line.Places!.Length > 1))
            {
                var section = new SectionLine(line.Places!.Select(model.PlaceOf), line.Profile.Spacing, corridor);
                shown.AddRange(holes.SelectMany(hole => StretchesOf(hole, section, line.Number)));
            }

            if (shown.Count == 0)
            {
                job.Warn($"No drill hole comes within {corridor} m of the line. Move the line, or widen --corridor.");
            }
        }

        job.Report.Results["holes"] = new JsonArray([.. shown.Select(stretch => stretch.ToJson())]);
        var features = shown.ConvertAll(stretch => stretch.ToFeature());
        job.Add(
            new VectorProduct(Output.Id, Output.Title, new("holes", Shape.Line, Crs.Parse("local"), Fields, features))
        );
    }

    private static IEnumerable<Stretch> StretchesOf(DrillHole hole, SectionLine section, int line)
    {
        Work.ThrowIfCancelled();
        return section.Project(hole.Points).Select(points => new Stretch(hole.Name, line, points));
    }

    private sealed record Stretch(string Name, int Line, SectionPoint[] Points)
    {
        /// <summary>Metres, the farthest that any of it lies from the section.</summary>
        private double Offset => Math.Round(Points.Max(point => point.Offset), 1);

        public Feature ToFeature() =>
            new(Array.ConvertAll(Points, point => new MapPoint(point.Distance, point.Elevation)), [Name, Line, Offset]);

        public JsonObject ToJson() =>
            new()
            {
                ["name"] = Name,
                ["line"] = Line,
                ["offset"] = Offset,
                ["distance"] = Listed(point => point.Distance),
                ["elevation"] = Listed(point => point.Elevation),
            };

        private JsonArray Listed(Func<SectionPoint, double> part) =>
            new([.. Points.Select(point => JsonValue.Create(Math.Round(part(point), 2)))]);
    }
}
