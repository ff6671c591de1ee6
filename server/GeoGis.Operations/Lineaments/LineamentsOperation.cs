using System.Numerics;
using GeoGis.Core;
using GeoGis.Core.Grids;
using GeoGis.Core.Lineaments;
using GeoGis.IO.Vectors;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Depth;
using GeoGis.Operations.Filtering;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Lineaments;

internal static class LineamentsOperation
{
    private static readonly Port Output = VectorPorts.Output("Lineaments");

    private static readonly Option Filter = new(
        "filter",
        "Edge filter",
        OptionKind.Choices,
        "auto is the horizontal gradient of a vertical derivative, which scores best. "
            + "Of several filters, the lines that most agree on are kept. none traces a finished edge map."
    )
    {
        Default = "auto",
        Choices =
        [
            "auto",
            "none",
            .. EdgeCatalogue.All.Where(filter => filter.EdgeAt is not null).Select(filter => filter.Id),
        ],
    };

    private static readonly Option MinConfidence = Option.Number(
        "min-confidence",
        "Lowest confidence",
        "",
        "From 0 to 1. Lines that other filters and scales do not bear out are dropped, "
            + "and so are those that are mostly a guess at the field past the border."
    ) with
    {
        Default = "0.3",
        Minimum = 0,
        Maximum = 1,
    };

    private static readonly Option Straight = Option.Flag(
        "straight",
        "Straight segments",
        "Splits the lines into straight segments of two points each."
    );

    private static readonly Option Order = Option.Number(
        "derivative-order",
        "Order of the derivative",
        "",
        "Of the vertical derivative whose gradient is traced: 0 is the field itself. "
            + "Higher orders part close edges better. auto takes the highest that the data bear."
    ) with
    {
        Default = "auto",
        Choices = ["auto"],
        Minimum = 0,
        Maximum = 3,
        Advanced = true,
    };

    private static readonly Option EdgeAt = Option.Choice(
        "edge-at",
        "Edge of a finished map",
        "With the filter none: whether edges lie at the map's maxima, as for THG, or at its zero contour, as for tilt.",
        "maximum",
        "zero"
    ) with
    {
        Advanced = true,
    };

    public static Operation Lineaments { get; } =
        new(
            new("lineaments", "Lineaments", Groups.Lineaments)
            {
                Summary = "Traces faults and contacts as lines, straight from a field grid.",
                Shows =
                    "Each edge as a line with its length, azimuth, strength, high side and confidence. "
                    + "No option is needed: smoothing and sharpness are chosen from the grid's own spectrum.",
                Edge =
                    "On the line, with the denser or more magnetic side to its left. "
                    + "The line shifts down-dip over a sloping contact.",
                Input =
                    "The field itself: gravity, a magnetic field reduced to the pole, "
                    + "or a total-field anomaly with its inclination and declination.",
                Unit = "Lengths in metres; azimuths in degrees from true north.",
                Weakness =
                    "A line is a change in the rock, not always a fault. Pipelines, power lines and "
                    + "badly levelled flight lines give lines too, and a thin dike gives one on each side.",
                Example = "rtp.tif lineaments.gpkg",
                Aliases = ["edge picking", "fault extraction", "ridge tracing", "vectorise"],
            },
            [Port.Grid, .. GroundDepths.Inputs],
            [Output],
            [
                Filter,
                .. Tracing.Magnetic,
                Tracing.Wavelength,
                Tracing.Threshold,
                Tracing.MinLength,
                MinConfidence,
                Straight,
                .. LineamentDepths.Options,
                Order,
                EdgeAt,
                .. Tracing.Differentiating,
                .. FilterOptions.Conditioning,
            ],
            Run
        )
        {
            GridCopies = 17,
            Needs = (job, grid) => Tracing.Needs(job, grid, job.Text(Filter)),
        };

    private static void Run(Job job)
    {
        string[] filters = job.Text(Filter).Split(',');
        if (filters.Length > 1 && filters.Contains("none"))
        {
            throw new InputException(
                "--filter none takes the input as a finished edge map, "
                    + "so it cannot be joined with other filters. Give it alone, or leave it out."
            );
        }

        LineamentDepths.Check(job);
        var tracing = new Tracing(job);
        var lines = filters is ["none"] ? OfFinishedMap(job, tracing) : OfField(job, tracing, filters);
        lines = [.. lines.OrderByDescending(line => line.Points.Span())];
        var layer = LineLayer
            .Of("lineaments", tracing.Input.Raster, lines)
            .With(FeatureField.Real("confidence"), i => Math.Round(lines[i].Confidence, 3))
            .WithGuessOf(lines);
        job.Deliver(Output, layer.WithDepths(tracing));
    }

    private static List<EdgeLine> OfField(Job job, Tracing tracing, string[] filters)
    {
        job.RefuseIfChanged("with --filter none", EdgeAt);
        var finder = tracing.Finder(job.OptionalNumber(Order));
        List<List<Vector2[]>> opinions = [.. filters.Select(id => Trace(id, tracing.Input, finder.Tracer))];
        var traces = opinions.Count == 1 ? opinions[0] : finder.Tracer.Consensus(opinions);
        var lines = Shaped(job, finder.Shaper, traces);
        double lowest = job.Number(MinConfidence);
        return finder.Judge(lines).WithGuess(finder.Guess).FindAll(line => line.Confidence >= lowest);
    }

    private static List<Vector2[]> Trace(string filterId, InputField input, Tracer tracer)
    {
        if (filterId == "auto")
        {
            return tracer.Steepest();
        }

        var filter = EdgeCatalogue.Find(filterId);
        var map = filter.Formula(input);
        return filter.EdgeAt switch
        {
            Filtering.EdgeAt.Zero => tracer.Zeros(Surface.Of(map)),
            Filtering.EdgeAt.MinMaxPair => tracer.Crests(Surface.Of(Grid.Abs(map))),
            _ => tracer.Crests(Surface.Of(map)),
        };
    }

    private static List<EdgeLine> OfFinishedMap(Job job, Tracing tracing)
    {
        job.RefuseIfChanged("to a field, not with --filter none", MinConfidence, Order, LineamentDepths.Method);
        return tracing.FinishedMap(job.Text(EdgeAt) == "zero", (shaper, traces) => Shaped(job, shaper, traces));
    }

    private static List<Vector2[]> Shaped(Job job, LineShaper shaper, List<Vector2[]> traces) =>
        job.Flag(Straight) ? shaper.Straight(shaper.Sides(traces)) : shaper.Sides(traces);
}
