using System.Text.Json.Nodes;
using GeoGis.Core;
using GeoGis.Core.Edges;
using GeoGis.Core.Filters;
using GeoGis.Core.Lineaments;
using GeoGis.IO.Files;
using GeoGis.IO.Vectors;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Filtering;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Lineaments;

internal static class WormsOperation
{
    private const int UsualLevels = 8;
    private const int MostLevels = 50;

    private static readonly Port Output = VectorPorts.Output("Worms");

    private static readonly Option Heights = new(
        "heights",
        "Heights",
        OptionKind.Text,
        "Above the survey, joined by commas, such as 100,200,400. "
            + "By default eight, in equal ratios from two cells to a sixteenth of the grid's width."
    )
    {
        Unit = "m",
    };

    public static Operation Worms { get; } =
        new(
            new("worms", "Worms", Groups.Lineaments)
            {
                Summary = "The crests of the horizontal gradient at a series of continuation heights.",
                Shows =
                    "How deep edges reach, and which way they dip. An edge that persists upward is deep, "
                    + "and its worms drift down-dip as the height grows. Colour them by height_m.",
                Edge = "On the lowest worms, with the high side to their left.",
                Input = EdgeCatalogue.PoleField,
                Unit = "Heights and lengths in metres; gradients in the input's unit per metre.",
                Weakness =
                    "High worms also drift outward from any body that is narrow for the height, "
                    + "and are unsure within one height of the survey's border.",
                Example = "gravity.tif worms.gpkg --heights 250,500,1000,2000",
                Aliases = ["multiscale edges", "worming"],
            },
            [Port.Grid],
            [Output],
            [
                Heights,
                .. Tracing.Magnetic,
                Tracing.Wavelength,
                Tracing.Threshold,
                Tracing.MinLength,
                .. FilterOptions.Conditioning.Except([FilterOptions.ContinueUp]),
            ],
            Run
        )
        {
            GridCopies = 24,
            Needs = (job, grid) => Tracing.Needs(job, grid, "auto"),
        };

    private static void Run(Job job)
    {
        double[]? given = job.OptionalText(Heights) is { } text ? Parse(text) : null;
        var tracing = new Tracing(job);
        var rules = tracing.Finder(order: 0).Rules;
        double[] heights = given ?? UsualHeights(tracing);
        if (heights[^1] > tracing.Input.Geometry.ShortSide)
        {
            throw new InputException(
                "--heights (Heights) are in metres, "
                    + $"and none may exceed the grid's width of {tracing.Input.Geometry.ShortSide:0} m."
            );
        }

        job.Chosen["heights_m"] = new JsonArray([.. heights.Select(height => JsonValue.Create(height))]);

        var worms = heights
            .SelectMany(height => TraceAt(height, tracing, rules).Select(line => (Line: line, Height: height)))
            .ToList();
        var layer = LineLayer.Of("worms", tracing.Input.Raster, worms.ConvertAll(worm => worm.Line));
        job.Deliver(Output, layer.With(FeatureField.Real("height_m"), i => worms[i].Height));
    }

    private static double[] UsualHeights(Tracing tracing)
    {
        double lowest = 2 * tracing.Gradients.Cell;
        double highest = Math.Max(tracing.Input.Geometry.ShortSide / 16, 2 * lowest);
        double Height(int level) => lowest * Math.Pow(highest / lowest, level / (UsualLevels - 1.0));
        return [.. Enumerable.Range(0, UsualLevels).Select(level => LineLayer.Rounded(Height(level), 2)).Distinct()];
    }

    private static List<EdgeLine> TraceAt(double height, Tracing tracing, LineRules rules)
    {
        var settings = tracing.Gradients.Settings;
        var lifted = new Gradients(
            tracing.Input.Field,
            settings with
            {
                First = settings.First * Continuation.Upward(height),
            }
        );
        var finder = new LineamentFinder(lifted, tracing.Scale, tracing.Footprint, rules with { Height = height });
        return finder.Measure(finder.Shaper.Whole(finder.Tracer.Steepest()));
    }

    private static double[] Parse(string text)
    {
        var one = Heights with { Kind = OptionKind.Number, Minimum = 0 };
        double[] heights =
        [
            .. text.Split([',', ';', ' '], StringSplitOptions.RemoveEmptyEntries)
                .Select(word => NumberText.Known(one.Check(word)))
                .Distinct()
                .Order(),
        ];
        if (heights.Length is 0 or > MostLevels)
        {
            throw new InputException(
                $"--heights (Heights) must list 1 to {MostLevels} heights in metres, such as 100,200,400."
            );
        }

        return heights;
    }
}
