using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Depth;

internal static class ProfileOperation
{
    private static readonly Port Output = TablePorts.Output("Profile");

    public static Operation Profile { get; } =
        new(
            new About("profile", "Profile along lines", Groups.Depth)
            {
                Summary = "Samples a grid at even distances along one or more lines.",
                Shows =
                    "A table of distance, value, x, y and line number. "
                    + "Values between cells are interpolated with cubics.",
                Input = "Any grid, and lines over it.",
                Unit =
                    "Distances are metres on the ground from the start of each line. "
                    + "Values have the grid's unit, and x and y its CRS.",
                Weakness = "Where a line leaves the grid or crosses a gap, the value is empty.",
                Example = "survey.tif profile.csv --line traverse.gpkg",
                Aliases = ["cross-section", "traverse", "transect"],
            },
            [Port.Grid, GridLines.Line],
            [Output],
            [GridLines.Spacing with { Advanced = false }, .. GridOptions.Reading],
            Run
        )
        {
            GridCopies = 2,
        };

    private static void Run(Job job)
    {
        var sampled = new GridLines(job);
        foreach (string holes in sampled.Lines.Select(sampled.Holes).OfType<string>())
        {
            job.Warn($"{holes} The value is empty there.");
        }

        var table = SampledLine.ToTable(sampled.Lines);
        job.Report.Results["lines"] = sampled.Lines.Count;
        job.Report.Results["points"] = table.Rows;
        job.Add(new TableProduct(Output.Id, Output.Title, table));
    }
}
