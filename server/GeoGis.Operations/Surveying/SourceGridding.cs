using GeoGis.Core;
using GeoGis.Core.Grids;
using GeoGis.Core.Surveying;
using GeoGis.Core.Surveying.Gridding;
using GeoGis.Core.Surveying.Gridding.Sources;
using GeoGis.IO.Tables;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Surveying;

/// <summary>`grid --method sources`: its options, its checks and its report.</summary>
internal static class SourceGridding
{
    private const string Sources = "sources";

    // Of the readings' own spread.
    private const double PoorWithheldError = 0.5;
    private const double PoorlySolved = 0.003;

    // Metres. Heights this near to the others are never thought strange.
    private const double UsualRelief = 100;

    private static readonly Option Method = Option.Choice(
        "method",
        "Method",
        "minimum-curvature takes no notice of heights. "
            + "sources fits equivalent sources to gravity or magnetic readings at uneven heights, "
            + "and gives their field on one level.",
        "minimum-curvature",
        Sources
    );

    private static readonly Option Height = PositionOptions.Height with
    {
        Help = $"For equivalent sources: the sensor's height, not its clearance. {PositionOptions.Height.Help}",
    };

    private static readonly Option Level = Option.Number(
        "level",
        "Height of the grid",
        "m",
        "For equivalent sources, counted as the heights are. By default that of the highest reading."
    ) with
    {
        Minimum = -2e4,
        Maximum = 1e6,
    };

    public static IReadOnlyList<Option> Options { get; } = [Method, Height, Level];

    /// <summary>Each row's height in metres. Null with minimum curvature, which needs none.</summary>
    /// <param name="curvatureOnly">Options that sources have no use for.</param>
    public static double[]? Heights(Job job, Table table, params Option[] curvatureOnly)
    {
        if (job.Text(Method) != Sources)
        {
            job.RefuseIfChanged("with --method sources", Height, Level);
            return null;
        }

        job.RefuseIfChanged("with --method minimum-curvature", curvatureOnly);
        if (PositionOptions.Heights(job, table, Height) is not { } heights)
        {
            throw new InputException(
                "--method sources needs --height, the column of the sensor's height above sea level. "
                    + $"The columns of '{table.Name}' are: {table.ColumnNames}."
            );
        }

        WarnOfStrays(job, table, heights);
        return heights;
    }

    public static Grid Grid(Job job, GriddedReadings readings, double[] heights, GridLayout layout, string unit)
    {
        if (layout.Spacing is not { Usual: double spacing })
        {
            throw new InputException(
                "The readings lie along one line, and --method sources needs them spread over an area. "
                    + "Check --x and --y."
            );
        }

        double level = job.NumberOrChoose(Level, Math.Ceiling(heights.Max()));
        Site[] sites = [.. heights.Select((height, i) => new Site(readings.East[i], readings.North[i], height))];
        CheckLevel(job, level, heights, spacing, SiteBounds.Of(sites));
        job.Meter.BeginStage("Fitting sources", 0.9);
        var field = LevelField.From(sites, readings.Values, spacing, level);
        Report(job, field, unit, rounding: 1e-9 * readings.Values.Rms());
        return Gridder.Sampled(field.At, readings.East, readings.North, layout.Lattice, layout.BlankBeyond);
    }

    private static void WarnOfStrays(Job job, Table table, double[] heights)
    {
        double low = heights.Quantile(0.01);
        double high = heights.Quantile(0.99);
        double leeway = Math.Max(high - low, UsualRelief);
        job.WarnOfRows(
            table,
            row => heights[row] < low - leeway || heights[row] > high + leeway,
            $"have a height far from the usual {low:0} to {high:0} m. "
                + "If it is wrong, empty it: it spoils the fit, and can raise the grid's level."
        );
    }

    private static void CheckLevel(Job job, double level, double[] heights, double spacing, SiteBounds bounds)
    {
        string range = $"The readings lie from {bounds.Least.Height:0} to {bounds.Most.Height:0} m";
        if (level < heights.Median() - spacing)
        {
            throw new InputException(
                $"--level {level} lies below most readings by more than their spacing of {spacing:0} m, "
                    + $"where they cannot tell the field. {range}. Give a level counted as these heights are, "
                    + "not from the ground, or leave it out."
            );
        }

        if (level < bounds.Most.Height - spacing / 4)
        {
            job.Warn(
                $"{range}, so some are continued down to --level {level}. That magnifies noise, is untrue where "
                    + "the level lies in rock, and does not show in the withheld error. A higher level is safer."
            );
        }

        double width = Math.Min(bounds.Width, bounds.Length);
        if (level > heights.Median() + width / 10)
        {
            job.Warn(
                $"The level of {level} m is high above a survey only {width:0} m wide. Much of the field there "
                    + "comes from beyond the survey, and is a guess that does not show in the withheld error."
            );
        }
    }

    // Readings that lie on a plane leave nothing but rounding to predict.
    private static void Report(Job job, LevelField field, string unit, double rounding)
    {
        var (count, error, spread) = field.Withheld;
        job.Chosen["source_depth"] = Readings.Figure(field.Depth, 1);
        job.Chosen["damping"] = Readings.Figure(field.Damping, 6);
        job.Report.Results["withheld_readings"] = count;
        job.Report.Results["withheld_error"] = Readings.Figure(error, 6);
        job.Report.Results["withheld_spread"] = Readings.Figure(spread, 6);
        if (error > PoorWithheldError * spread && spread > rounding)
        {
            string amount = $"{error:G3} {unit}".TrimEnd();
            job.Warn(
                $"The sources miss withheld readings by {amount}, which is {100 * error / spread:0}% of their spread. "
                    + "The readings are mostly noise, or too far apart for their anomalies: do not trust the detail."
            );
        }

        if (field.Unsolved > PoorlySolved)
        {
            job.Warn(
                $"The fit stopped {100 * field.Unsolved:0.#}% short of the readings, as it can on very steep ground. "
                    + "Check --height, and compare the grid with that of --method minimum-curvature."
            );
        }
    }
}
