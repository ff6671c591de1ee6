using System.Numerics;
using System.Text.Json.Nodes;
using GeoGis.Core.Depth;
using GeoGis.Core.Modelling;
using GeoGis.Core.Physics;
using GeoGis.IO.Places;
using GeoGis.IO.Vectors;

namespace GeoGis.Tests.Depth;

/// <summary>Sources of known depth, and ways to read what the depth operations write.</summary>
internal static class Bodies
{
    public const double Depth = 500;

    public static GridGeometry Square { get; } = GridGeometry.NorthUp(160, 160, 50);

    /// <summary>
    /// The total field of an ideal source under the grid's centre, with a peak of 100. Long ones strike at 30°.
    /// </summary>
    public static Grid Magnetic(string shape, GridGeometry? geometry = null, double inclination = 60)
    {
        geometry ??= Square;
        var phase = Complex.FromPolarCoordinates(1, double.DegreesToRadians(2 * (90 - inclination)));
        var field =
            shape == "sphere"
                ? (
                    Scenes.Centred(geometry, new Sphere(100, Depth) { Magnetization = 1 }) with
                    {
                        MainField = new MagneticDirection(inclination, 10),
                    }
                ).TotalField()
                : Grid.FromCells(geometry, Precision.Single, (column, row) =>
                {
                    var w = new Complex(
                        OffStrike(
                            geometry.Offset(column - (geometry.Columns - 1) / 2.0, row - (geometry.Rows - 1) / 2.0)
                        ),
                        Depth
                    );
                    return shape switch
                    {
                        "cylinder" => (phase / (w * w)).Real,
                        "dike" => (phase / w).Imaginary,
                        _ => (phase * Complex.Log(w / Complex.ImaginaryOne / Depth)).Imaginary,
                    };
                });
        return (100 / field.LargestMagnitude() * field).Store();
    }

    /// <summary>Metres from a long source.</summary>
    public static double OffStrike(GroundVector fromCentre) => fromCentre.Dot(GroundVector.Towards(120));

    /// <summary>Metres from the centre of a grid that <see cref="Workspace"/> saved.</summary>
    public static GroundVector FromCentre(MapPoint point, GridGeometry geometry) =>
        new GroundVector(point.X - 1000, point.Y - 50000)
        + -1 * geometry.Offset(geometry.Columns / 2.0, geometry.Rows / 2.0);

    /// <summary>The published test profiles, with the source under the middle.</summary>
    public static Profile Published(string body) =>
        body switch
        {
            "cylinder" => Sampled(30000, 100, x => 3000 / (9e6 + x * x)),
            "magnetic cylinder" => Sampled(40000, 100, x => (9e6 - x * x) / Math.Pow(9e6 + x * x, 2)),
            "dike" => Sampled(5000, 10, x => 200 / (4e4 + x * x) - 500 / (25e4 + x * x)),
            _ => Sampled(20000, 50, x =>
                new[] { (-5000, 240), (0, -400), (5000, 250) }.Sum(sphere =>
                    sphere.Item2 / Math.Pow(Math.Pow(x - sphere.Item1, 2) + 1e6, 1.5)
                )
            ),
        };

    public static string Csv(this Profile profile, string header = "distance,value") =>
        string.Join(
            "\n",
            profile.Values.Select((value, point) => $"{profile.Distance(point)},{value}").Prepend(header)
        );

    public static FeatureLayer Points(this Workspace here, string operation, string input, string options = "") =>
        VectorFile.Read(here.Run(operation, input, options, here.NewPath("gpkg")), Shape.Point);

    public static double[] Numbers(this FeatureLayer layer, string field) =>
        [.. layer.Features.Select(feature => feature.Values[layer.IndexOf(field)] as double? ?? double.NaN)];

    public static double Median(this IEnumerable<double> values) =>
        MathNet.Numerics.Statistics.Statistics.Median(values);

    /// <summary>A finding of the last run, as a client would parse it.</summary>
    public static JsonNode Result(this Workspace here, string name) =>
        JsonNode.Parse(here.Report.Results[name]!.ToJsonString())!;

    public static void AssertWithin(double percent, double truth, double actual) =>
        Assert.InRange(actual, truth * (1 - percent / 100), truth * (1 + percent / 100));

    public static void AssertWarned(this Workspace here, string words) =>
        Assert.Contains(here.Report.Warnings, warning => warning.Contains(words, StringComparison.Ordinal));

    private static Profile Sampled(double length, double spacing, Func<double, double> field) =>
        new(
            0,
            spacing,
            [.. Enumerable.Range(0, (int)(length / spacing) + 1).Select(point => field(point * spacing - length / 2))]
        );
}
