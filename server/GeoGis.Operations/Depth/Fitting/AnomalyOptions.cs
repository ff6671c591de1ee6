using GeoGis.Core;
using GeoGis.Core.Depth.Fitting;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Depth.Fitting;

/// <summary>The options of `fit-anomaly` that say what to fit, and where.</summary>
internal static class AnomalyOptions
{
    public static readonly Option Shape = Option.Choice(
        "shape",
        "Shape",
        "auto takes the one that fits better.",
        "auto",
        "dike",
        "contact"
    );

    public static readonly Option From = Option.Number(
        "from",
        "From distance",
        "m",
        "Where the stretch to fit begins. It should hold one anomaly with both of its flanks. "
            + "By default the whole line."
    );

    public static readonly Option To = Option.Number("to", "To distance", "m", "Where that stretch ends.");

    public static readonly Option Regional = Option.Choice(
        "regional",
        "Regional",
        "What is fitted beside the body. Choose level only if the field is known to have no trend.",
        "slope",
        "level"
    ) with
    {
        Advanced = true,
    };

    public static readonly Option Strike = Bearing(
        "strike",
        "Strike of the body",
        "East of true north. By default it is measured on the grid; a table is taken to cross it at right angles."
    );

    public static readonly Option Azimuth = Bearing(
        "azimuth",
        "Direction of the profile",
        "East of true north, towards greater distances. For a table without x and y."
    );

    public static IReadOnlyList<Option> All { get; } = [Shape, From, To, Strike, Azimuth, Regional];

    public static BodyShape? ShapeOf(Job job) =>
        job.Text(Shape) switch
        {
            "dike" => BodyShape.Dike,
            "contact" => BodyShape.Contact,
            _ => null,
        };

    public static string Word(this BodyShape shape) => shape == BodyShape.Dike ? "dike" : "contact";

    /// <summary>The part of a line between --from and --to.</summary>
    public static SampledLine Stretch(Job job, SampledLine line)
    {
        var profile = line.Profile;
        double from = job.OptionalNumber(From) ?? double.NegativeInfinity;
        double to = job.OptionalNumber(To) ?? double.PositiveInfinity;
        int[] points =
        [
            .. Enumerable
                .Range(0, profile.Values.Length)
                .Where(point => profile.Distance(point) >= from && profile.Distance(point) <= to),
        ];
        if (points.Length == 0)
        {
            throw new InputException(
                $"{line.Name} runs from {profile.Start:0.#} to {profile.Start + profile.Length:0.#} m, "
                    + "and has no point between --from and --to. Give both in metres, the smaller first."
            );
        }

        return line.Part(points[0], points[^1]);
    }

    private static Option Bearing(string id, string title, string help) =>
        Option.Number(id, title, "degrees", help) with
        {
            Minimum = -360,
            Maximum = 360,
        };
}
