using System.Text.Json.Nodes;
using GeoGis.Core;
using GeoGis.Core.Lineaments;
using GeoGis.IO.Places;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Lineaments;

internal static class RoseOperation
{
    private static readonly Port Input = VectorPorts.Input("Lines", "Lineaments or faults, in any CRS.");
    private static readonly Port Output = new(
        "output",
        "Rose diagram",
        DataKind.File,
        "An SVG picture, or the same numbers as CSV."
    )
    {
        Extensions = ["svg", "csv"],
    };

    private static readonly Option Bin = Option.Number(
        "bin",
        "Width of a sector",
        "degrees",
        "It must divide 180."
    ) with
    {
        Default = "10",
        Minimum = 1,
        Maximum = 90,
    };

    public static Operation Rose { get; } =
        new(
            new("rose", "Rose diagram", Groups.Lineaments)
            {
                Summary = "The length of line in each direction.",
                Shows =
                    "The trends of a set of lines. Every stretch of a bent line counts in its own direction, "
                    + "and a petal's area is in proportion to its length of line.",
                Input = "Any layer of lines, or polygons for their outlines.",
                Unit = "Degrees from true north; metres.",
                Weakness =
                    "A survey sees poorly along its flight lines, and bad levelling adds "
                    + "false lines along them. Distrust a peak or a hole in that direction.",
                Example = "lineaments.gpkg rose.svg",
                Aliases = ["azimuth histogram", "trend analysis"],
            },
            [Input],
            [Output],
            [Bin],
            Run
        );

    private static void Run(Job job)
    {
        double width = job.Number(Bin);
        int sectors = (int)Math.Round(180 / width);
        if (Math.Abs(sectors * width - 180) > 1e-9)
        {
            throw new InputException(
                $"--bin ({Bin.Title}) must divide 180, as 5, 10, 15 and 30 do, and {width} does not."
            );
        }

        var layer = LineLayer.Read(job, Input).WithoutArtefacts();
        var steps = GroundMeasure.Steps(layer.Crs, layer.Lines()).SelectMany(line => line).ToList();
        var rose = new RoseProduct(Output.Id, Output.Title, Strike.Rose(steps, sectors), layer.Features.Count);
        var (mean, alignment) = Strike.Mean(steps);
        bool any = rose.Total > 0;
        if (!any)
        {
            job.Warn($"'{job.Source(Input).Name}' has no lines, so the rose is empty.");
        }

        var results = job.Report.Results;
        results["bin_degrees"] = width;
        results["total_length_m"] = Math.Round(rose.Total, 2);
        results["dominant_azimuth"] = any ? (Array.IndexOf(rose.Lengths, rose.Lengths.Max()) + 0.5) * width : null;
        results["mean_azimuth"] = any ? Math.Round(mean, 2) % 180 : null;
        results["alignment"] = any ? Math.Round(alignment, 3) : null;
        results["bins"] = new JsonArray([
            .. rose.Sectors.Select(sector => new JsonObject
            {
                ["from"] = sector.From,
                ["to"] = sector.To,
                ["length_m"] = Math.Round(sector.Length, 2),
                ["share"] = Math.Round(sector.Share, 5),
            }),
        ]);
        job.Add(rose);
    }
}
