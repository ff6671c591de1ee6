using System.Text.Json;
using System.Text.Json.Nodes;
using GeoGis.Core;
using GeoGis.Core.Execution;
using GeoGis.Core.Grids;
using GeoGis.Core.Lineaments;
using GeoGis.IO.Files;
using GeoGis.IO.Places;
using GeoGis.IO.Rasters;
using GeoGis.IO.Vectors;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Lineaments;

/// <summary>The layers of lines that these operations write and read.</summary>
internal static class LineLayer
{
    private static readonly string[] Compass = ["N", "NE", "E", "SE", "S", "SW", "W", "NW"];

    private static readonly FeatureField[] Fields =
    [
        FeatureField.Real("length_m"),
        FeatureField.Real("azimuth"),
        FeatureField.Real("strength"),
        FeatureField.Real("gradient"),
        FeatureField.Text("high_side"),
        FeatureField.Real("sinuosity"),
    ];

    /// <summary>Places traced lines on the map, with the attributes that all have.</summary>
    public static FeatureLayer Of(string name, Raster raster, List<EdgeLine> lines)
    {
        var lattice = new Lattice(raster.Grid.Geometry);
        var placed = lines.ConvertAll(line =>
            line.Points.Select(lattice.Cell)
                .Select(cell => (MapPoint)raster.Place.Transform.ToMap(cell.X, cell.Y))
                .ToArray()
        );
        var steps = GroundMeasure.Steps(raster.Place.Crs, placed);
        var features = new Feature[lines.Count];
        Work.For(features.Length, i => features[i] = new(placed[i], Values(lines[i], steps[i])));
        return new(name, Shape.Line, raster.Place.Crs, Fields, features);
    }

    /// <summary>Adds how much of each line is guess.</summary>
    public static FeatureLayer WithGuessOf(this FeatureLayer layer, List<EdgeLine> lines) =>
        layer.With(FeatureField.Real("guess"), i => Math.Round(lines[i].Guess, 3));

    /// <summary>Hands a layer made by <see cref="Of"/> over, and reports its size.</summary>
    public static void Deliver(this Job job, Port output, FeatureLayer layer)
    {
        ReportSize(job, layer);
        if (layer.Features.Count == 0)
        {
            job.Warn(
                "No edge stands out from the noise, so the layer is empty. "
                    + "A lower --threshold or --min-length may find weak ones."
            );
        }

        job.Add(new VectorProduct(output.Id, output.Title, layer));
    }

    public static void ReportSize(Job job, FeatureLayer layer)
    {
        job.Report.Results["count"] = layer.Features.Count;
        job.Report.Results["total_length_m"] = Math.Round(layer.Features.Sum(feature => (double)feature.Values[0]!), 2);
    }

    /// <summary>The number and the sum of some lengths, for a report.</summary>
    public static JsonObject Total(IEnumerable<double> lengths) =>
        new() { ["count"] = lengths.Count(), ["length_m"] = Math.Round(lengths.Sum(), 1) };

    /// <summary>Reads lines that are to be measured, without those of no length.</summary>
    public static FeatureLayer Read(Job job, Port input)
    {
        var layer = job.ReadLayer(input, Shape.Line);
        layer = layer with
        {
            Features = [.. layer.Features.Where(feature => feature.Points.Any(point => point != feature.Points[0]))],
        };
        if (layer.Crs is null && layer.Features.Count > 0)
        {
            if (LooksLikeDegrees(layer.Extent()))
            {
                throw new InputException(
                    $"'{job.Source(input).Name}' has no CRS, and its coordinates look like degrees. "
                        + "Give it its CRS (Assign projection, in QGIS)."
                );
            }

            job.Warn(
                $"'{job.Source(input).Name}' has no CRS. "
                    + "Its coordinates are taken to be those of the other layers, or else metres."
            );
        }

        return layer;
    }

    /// <summary>For each line, whether `structures` took it for a mark of the survey.</summary>
    public static bool[] AreArtefacts(this FeatureLayer layer)
    {
        int kind = layer.IndexOf("kind");
        return [.. layer.Features.Select(feature => kind >= 0 && feature.Values[kind] is "artefact")];
    }

    public static FeatureLayer WithoutArtefacts(this FeatureLayer layer)
    {
        bool[] areArtefacts = layer.AreArtefacts();
        return layer with { Features = [.. layer.Features.Where((_, i) => !areArtefacts[i])] };
    }

    public static List<MapPoint[]> Lines(this FeatureLayer layer) =>
        [.. layer.Features.Select(feature => feature.Points)];

    public static Extent Extent(this FeatureLayer layer) =>
        IO.Places.Extent.Around(layer.Features.SelectMany(feature => feature.Points));

    /// <summary>Metres on the ground, for each line.</summary>
    public static List<double> Lengths(this FeatureLayer layer) =>
        GroundMeasure.Steps(layer.Crs, layer.Lines()).ConvertAll(steps => steps.Sum(step => step.Length));

    /// <summary>
    /// Records the grid's box in the history, where later operations find the area that was searched.
    /// </summary>
    public static void RecordExtent(Job job, Raster raster)
    {
        var box = raster.Extent;
        job.Chosen["extent"] = new JsonArray(box.West, box.South, box.East, box.North);
    }

    /// <summary>
    /// The box of the grid that the lines were traced on, where their history tells it, or else the box around them.
    /// </summary>
    public static Extent SearchedExtent(this FeatureLayer layer)
    {
        var own = layer.Extent();
        if (RecordedExtent(layer.History) is not { } recorded)
        {
            return own;
        }

        return layer.Features.Count == 0 || recorded.Holds(own.Centre) ? recorded : own;
    }

    /// <summary>To so many significant digits.</summary>
    public static double Rounded(double value, int digits) =>
        double.IsFinite(value) ? NumberText.Known(value.ToString($"G{digits}")) : value;

    private static bool LooksLikeDegrees(Extent box) =>
        box is { West: >= -180, East: <= 360, South: >= -90, North: <= 90 }
        && Math.Max(box.East - box.West, box.North - box.South) < 10;

    private static Extent? RecordedExtent(string? history)
    {
        try
        {
            var lastStep = JsonNode.Parse(history ?? "{}")?["steps"]?.AsArray().LastOrDefault();
            double[]? sides = lastStep?["chosen"]?["extent"]?.AsArray().GetValues<double>().ToArray();
            return sides is [var west, var south, var east, var north] ? new(west, south, east, north) : null;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or FormatException)
        {
            return null;
        }
    }

    private static object?[] Values(EdgeLine line, GroundVector[] steps)
    {
        double length = steps.Sum(step => step.Length);
        var chord = steps.Aggregate((a, b) => a + b);
        return
        [
            Math.Round(length, 2),
            Math.Round(Strike.Mean(steps).Azimuth, 2) % 180,
            Rounded(line.Strength, 4),
            Rounded(line.Gradient, 4),
            line.Sided ? HighSide(line, chord) : null,
            line.Points.IsClosed() ? null : Math.Round(length / chord.Length, 3),
        ];
    }

    // The high side lies to the left of a line.
    private static string HighSide(EdgeLine line, GroundVector chord)
    {
        if (line.Points.IsClosed())
        {
            return line.Points.IsAnticlockwise() ? "inside" : "outside";
        }

        double turnsFromNorth = Math.Atan2(-chord.North, chord.East) / Math.Tau;
        return Compass[(int)Math.Round(turnsFromNorth * Compass.Length + Compass.Length) % Compass.Length];
    }
}
