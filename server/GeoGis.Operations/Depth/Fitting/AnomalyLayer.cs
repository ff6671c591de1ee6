using System.Text.Json.Nodes;
using GeoGis.Core.Depth.Fitting;
using GeoGis.IO.Gdal;
using GeoGis.IO.Vectors;

namespace GeoGis.Operations.Depth.Fitting;

/// <summary>The fitted bodies as points over their tops, and as JSON with the same names.</summary>
internal static class AnomalyLayer
{
    private static readonly (string Name, string ErrorName, Func<FittedLine, Estimate> Of)[] Estimates =
    [
        ("depth", "depth_err", line => line.Top),
        ("dip", "dip_err", line => line.Dip),
        ("width", "width_err", line => line.Width),
        ("contrast", "contr_err", line => line.Contrast),
        ("product", "prod_err", line => line.WidthTimesContrast),
        ("bottom", "bottom_err", line => line.Bottom),
        ("distance", "dist_err", line => line.Distance),
    ];

    private static readonly FeatureField[] Fields =
    [
        FeatureField.Text("shape"),
        .. Estimates.SelectMany(each => new[] { FeatureField.Real(each.Name), FeatureField.Real(each.ErrorName) }),
        FeatureField.Real("strike"),
        FeatureField.Real("misfit"),
        FeatureField.Integer("one_body"),
        FeatureField.Integer("line"),
    ];

    /// <summary>On the map if the lines are, and else on the section: x is distance, and y minus the depth.</summary>
    public static FeatureLayer Of(List<FittedLine> lines)
    {
        var first = lines[0].Line;
        var crs = first.Places is null ? Crs.Parse("local") : first.Crs;
        return new("fitted_bodies", Shape.Point, crs, Fields, lines.ConvertAll(ToFeature));
    }

    public static JsonObject ToJson(FittedLine line, Feature feature, SensorLevel level)
    {
        JsonObject body = [];
        foreach (var (field, value) in Fields.Zip(feature.Values))
        {
            body[field.Name] = value switch
            {
                string text => text,
                int whole => whole,
                double number when double.IsFinite(number) => number,
                _ => (JsonNode?)null,
            };
        }

        if (line.Line.Places is not null)
        {
            body["x"] = feature.Points[0].X;
            body["y"] = feature.Points[0].Y;
        }

        return level.Describe(body, line.Top.Value);
    }

    private static Feature ToFeature(FittedLine line)
    {
        double distance = line.Distance.Value;
        var estimates = Estimates.Select(each => each.Of(line));
        return new(
            [line.Line.Places is null ? new(distance, -line.Top.Value) : line.Line.PlaceAt(distance)],
            [
                line.Shape.Word(),
                .. estimates.SelectMany(estimate => new object[] { estimate.Value, estimate.Error }),
                (line.Azimuth + 270) % 360,
                line.Fit.Misfit,
                AnomalyDoubts.Of(line).Count == 0 ? 1 : 0,
                line.Line.Number,
            ]
        );
    }
}
