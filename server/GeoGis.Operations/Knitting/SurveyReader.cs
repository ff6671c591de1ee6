using System.Text.Json.Nodes;
using GeoGis.Core;
using GeoGis.IO.GridFormats;
using GeoGis.IO.Measures;
using GeoGis.IO.Rasters;
using GeoGis.Operations.Jobs;
using GeoGis.Operations.Recipes;

namespace GeoGis.Operations.Knitting;

/// <summary>Reads the surveys, and settles the unit and the facts that they share.</summary>
internal static class SurveyReader
{
    public static List<Survey> Read(Job job)
    {
        JsonArray leftOut = [];
        string? output = job.Request.Outputs.GetValueOrDefault(KnitOptions.Output.Id);
        var sources = job.Sources(KnitOptions.Input)
            .SelectMany(source => SurveyFolder.Expand(source, output, name => leftOut.Add((JsonNode)name)))
            .ToList();
        if (sources.Count < 2)
        {
            throw new InputException(
                $"Knitting needs two surveys or more, and '{job.Source(KnitOptions.Input).Name}' gives "
                    + $"{sources.Count}. Give several grids, or a folder of files ending in {GridFolder.EndingsText}."
            );
        }

        if (leftOut.Count > 0)
        {
            job.Report.Results["earlier_results_left_out"] = leftOut;
        }

        string?[] given = [.. sources.Select(source => GivenCrs(job, source))];
        if (job.Changed(KnitOptions.Crs) && given.All(crs => crs is null))
        {
            job.Warn("Every survey has its own CRS, so --crs is not used. That of the result is set by --target-crs.");
        }

        job.Meter.BeginStage("Reading", 0.15);
        return
        [
            .. sources.Zip(given, (source, crs) => new Survey(source, job.ReadOneOfMany(source, crs ?? source.Crs))),
        ];
    }

    /// <summary>Converts each to the unit of the leading survey, or else of the first that has one.</summary>
    public static List<Survey> InOneUnit(Job job, List<Survey> surveys, Survey leader)
    {
        string UnitOf(Survey survey) =>
            survey.Raster.Unit == "" ? job.OptionalText(KnitOptions.Unit) ?? "" : survey.Raster.Unit;

        var model = surveys.Prepend(leader).FirstOrDefault(survey => UnitOf(survey) != "") ?? leader;
        string unit = UnitOf(model);
        Survey Converted(Survey survey)
        {
            if (Factor(UnitOf(survey), unit) is not { } factor)
            {
                throw new InputException(
                    $"{survey.Quoted} is in '{UnitOf(survey)}' and {model.Quoted} in '{unit}', and one cannot be "
                        + "converted to the other. Knit only grids of one quantity, or correct the unit with convert."
                );
            }

            var raster = survey.Raster with { Grid = factor * survey.Raster.Grid, Unit = unit };
            return survey with { Raster = raster, UnitFactor = factor };
        }

        return surveys.ConvertAll(Converted);
    }

    /// <summary>A quantity that none contradicts, and a date or a direction that all of them have.</summary>
    public static GridFacts SharedFacts(Job job, List<Survey> surveys)
    {
        var facts = surveys.ConvertAll(survey => survey.Raster.Facts);
        var kinds = surveys
            .Where(survey => survey.Raster.Facts.Quantity != GridFacts.None.Quantity)
            .DistinctBy(survey => survey.Raster.Facts.Quantity)
            .ToList();
        if (kinds is [var one, var other, ..])
        {
            job.Warn(
                $"{one.Quoted} holds {one.Raster.Facts.Quantity}, but {other.Quoted} holds "
                    + $"{other.Raster.Facts.Quantity}. Process the surveys alike before knitting them."
            );
        }

        var shared = kinds is [var only] ? GridFacts.None.WithQuantity(only.Raster.Facts.Quantity) : GridFacts.None;
        return shared with
        {
            Date = facts.TrueForAll(each => each.Date == facts[0].Date) ? facts[0].Date : null,
            Direction = facts.TrueForAll(each => each.Direction == facts[0].Direction) ? facts[0].Direction : null,
        };
    }

    /// <summary>--crs, for a survey that needs it.</summary>
    private static string? GivenCrs(Job job, Source source)
    {
        if (job.OptionalText(KnitOptions.Crs) is not { } crs || source.Crs is not null || source.Bands is not null)
        {
            return null;
        }

        using var file = GridFiles.Open(source.Path, source.Name);
        return file.OwnCrs is null ? crs : null;
    }

    private static double? Factor(string from, string to)
    {
        if (from == "" || from == to)
        {
            return 1;
        }

        if (Unit.Parse(from) is { } stated && Unit.Parse(to) is { } wanted && stated.Dimension == wanted.Dimension)
        {
            return stated.To(wanted);
        }

        return null;
    }
}
