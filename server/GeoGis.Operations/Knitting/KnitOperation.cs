using System.Text.RegularExpressions;
using GeoGis.Core;
using GeoGis.Core.Knitting;
using GeoGis.IO.Files;
using GeoGis.IO.Rasters;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Knitting;

/// <summary>Joins several surveys into one grid.</summary>
internal static partial class KnitOperation
{
    public const string Id = "knit";

    // Cells that differ by less are equally fine.
    private const double SameCell = 1.05;

    public static Operation Knit { get; } =
        new(
            new(Id, "Knit surveys together", Groups.Readings)
            {
                Summary = "Levels overlapping or adjoining grids, and joins them without a seam.",
                Shows =
                    "One grid of all the surveys, with the finest on top. "
                    + "The correction of each is reported, with its misfit before and after.",
                Input = "Grids of one quantity, measured at about one height.",
                Unit = "The reference survey's. Others are converted to it.",
                Weakness =
                    "Anomalies wider than a survey are only as good as the levelling. "
                    + "Surveys flown at different heights need continuing to one height first.",
                Example = "surveys merged.tif --reference regional.tif",
                Aliases = ["merge", "mosaic", "stitch", "suture", "GridKnit"],
            },
            [KnitOptions.Input],
            [KnitOptions.Output],
            KnitOptions.All,
            Run
        )
        {
            Makes = Makes.Same,
        };

    private static void Run(Job job)
    {
        var by = Enum.Parse<LevelBy>(job.Text(KnitOptions.Level), ignoreCase: true);
        var surveys = SurveyReader.Read(job);
        int? reference = ReferenceOf(job, surveys);
        surveys = SurveyReader.InOneUnit(job, surveys, surveys[reference ?? 0]);
        job.Facts = FactOptions.Stated(job, SurveyReader.SharedFacts(job, surveys));
        job.EarlierHistory = surveys[0].Raster.History;

        var order = FinestFirst(surveys, reference);
        var layout = new KnitLayout(job, order.ConvertAll(index => surveys[index]));
        job.Meter.BeginStage("Resampling", 0.4);
        var sheets = surveys.ConvertAll(layout.SheetOf);
        job.Meter.BeginStage("Levelling", 0.2);
        var levels = new Levels(sheets, by, reference);
        if (by == LevelBy.Auto)
        {
            job.Chosen["level"] = levels.HasTilts ? "plane" : "offset";
        }

        new KnitReport(surveys, sheets, levels, layout.Geometry).AddTo(job.Report.Results, reference);
        new KnitWarnings(job, surveys, sheets).Check(levels);

        job.Meter.BeginStage("Blending", 0.7);
        var mosaic = new Mosaic(layout.Geometry, sheets, levels, order);
        if (job.Flag(KnitOptions.CloseGaps))
        {
            mosaic.Close(levels.Contacts);
        }

        var grid = mosaic.ToGrid(surveys.Max(survey => survey.Raster.Grid.Precision));
        var band = new RasterBand(grid, "", surveys[0].Raster.Unit);
        var output = KnitOptions.Output;
        job.Add(
            new GridProduct(output.Id, output.Title, [band], layout.Place, Ramp.Field, Gaps: null)
            {
                Recipe = History(job, surveys),
            }
        );
    }

    /// <summary>Null for the mean level.</summary>
    private static int? ReferenceOf(Job job, List<Survey> surveys)
    {
        if (job.OptionalText(KnitOptions.Reference)?.Trim() is not { } name)
        {
            var largest = surveys.MaxBy(survey => survey.Area)!;
            job.Chosen["reference"] = largest.FileName;
            return surveys.IndexOf(largest);
        }

        if (surveys.FindAll(survey => IsCalled(survey, name)) is [var named])
        {
            return surveys.IndexOf(named);
        }

        if (name.Equals("mean", StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        if (NumberText.Parse(name) is { } number && double.IsInteger(number) && number >= 1 && number <= surveys.Count)
        {
            return (int)number - 1;
        }

        string listed = string.Join(", ", surveys.Select((survey, index) => $"{index + 1} for {survey.Quoted}"));
        throw new InputException($"--reference '{name}' names no single survey. Give mean, or a number: {listed}.");
    }

    // A layer that is no file arrives as a copy, whose name is the layer's in plain letters after "layer_".
    private static bool IsCalled(Survey survey, string name)
    {
        string stem = Path.GetFileNameWithoutExtension(survey.FileName);
        string[] names = [survey.Source.Name, survey.Source.Address, survey.FileName, stem];
        return names.Contains(name, StringComparer.OrdinalIgnoreCase) || stem == "layer_" + Signs().Replace(name, "_");
    }

    /// <summary>Of equally fine surveys the reference comes first, and then the larger.</summary>
    private static List<int> FinestFirst(List<Survey> surveys, int? reference)
    {
        double Fineness(int index) =>
            surveys.Select(survey => survey.Cell).Where(cell => cell * SameCell > surveys[index].Cell).Min();

        return
        [
            .. Enumerable
                .Range(0, surveys.Count)
                .OrderBy(Fineness)
                .ThenBy(index => index != reference)
                .ThenByDescending(index => surveys[index].Area),
        ];
    }

    /// <summary>It names each survey, since a folder's contents change.</summary>
    private static Recipe History(Job job, List<Survey> surveys)
    {
        var recipe = job.RecipeFor(KnitOptions.Output.Id);
        var further = surveys
            .Index()
            .Skip(1)
            .ToDictionary(each => KnitOptions.Input.KeyOf(each.Index + 1), each => each.Item.Source.Address);
        return recipe with { Input = surveys[0].Source.Address, Steps = [recipe.Steps[0] with { Inputs = further }] };
    }

    [GeneratedRegex(@"[^\w-]+")]
    private static partial Regex Signs();
}
