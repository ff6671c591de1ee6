using System.Text.Json.Nodes;
using GeoGis.Core;
using GeoGis.Core.Sections;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;
using GeoGis.Operations.Modelling;
using MathNet.Numerics.Statistics;

namespace GeoGis.Operations.Sections;

internal static class FitSectionOperation
{
    private const int MostUnknowns = 500;
    private const int MostNamed = 3;

    // Of the readings' own scatter about the regional.
    private const double PoorFitShare = 0.3;

    private static readonly Port Values = TablePorts.Output("Fitted values", "values") with
    {
        Help = "A CSV file of each fitted value, with its uncertainty.",
        Required = false,
        DefaultSuffix = "_values",
    };

    private static readonly Option Field = Option.Choice(
        "field",
        "Field",
        "The readings to fit. auto takes all that the section has, each weighted by its own misfit.",
        "auto",
        "gravity",
        "magnetic"
    );

    public static Operation FitSection { get; } =
        new(
            new("fit-section", "Fit a cross-section", Groups.Modelling)
            {
                Summary = "Adjusts a section's free vertices, properties and regional to its readings.",
                Shows =
                    "The fitted model file, and each value with one standard deviation. "
                    + "Values that the readings cannot tell, or that lie on a bound, are marked.",
                Input = "A model file from make-section or the section panel, with polygons and what is free in them.",
                Unit = "Metres, kg/m³, SI and A/m.",
                Weakness =
                    "It finds the best fit near the section that you drew, and very different sections can fit as "
                    + "well. The uncertainties hold only if whatever is not free is right.",
                Example = "section.json fitted.json",
                Aliases = ["GM-SYS", "Talwani", "2.5-D", "parametric inversion"],
            },
            [SectionFile.Input],
            [SectionFile.Output with { Title = "Fitted section" }, Values, ExportSectionOperation.Curves],
            [Field],
            Run
        )
        {
            GridCopies = null,
        };

    private static void Run(Job job)
    {
        var whole = SectionFile.Read(job, SectionFile.Input);
        whole.Model.RequireSoundOutlines();
        var file = WithChosenField(job, whole);
        var start = file.WithBestRegionals();
        var fit = Prepare(file, start);
        fit.Run();

        var values = new FittedValues(file, fit);
        foreach (var (index, survey) in fit.Section.Surveys.Index())
        {
            job.Report.Results[ProfileReader.KeyOf(survey.IsMagnetic)] = Judge(job, start, fit, index);
        }

        job.Report.Results["unknowns"] = fit.Unknowns.Count;
        job.Report.Results["steps"] = fit.Steps;
        job.Report.Results["values"] = values.ToJson();
        WarnOfDoubts(job, fit, values);
        SectionChecks.Doubts(fit.Section, file.Model.Names).ForEach(job.Warn);
        job.Add(new ModelProduct(SectionFile.Output.Id, "Fitted section", ModelText.WithValues(file, fit.Section)));
        job.Add(new TableProduct(Values.Id, Values.Title, values.ToTable()));
        job.Add(ExportSectionOperation.CurvesOf(fit.Section, file.Line));
    }

    private static SectionFile WithChosenField(Job job, SectionFile file)
    {
        if (!job.Changed(Field))
        {
            return file;
        }

        string field = job.Text(Field);
        int index = file.Section.Surveys.ToList().FindIndex(each => ProfileReader.KeyOf(each.IsMagnetic) == field);
        if (index < 0)
        {
            throw new InputException($"The section has no {field} readings. Add them, or change --field.");
        }

        var regional = file.Model.Free.Where(free => free.IsRegional && free.Owner == index);
        Freedom[] kept =
        [
            .. file.Model.Free.Where(free => !free.IsRegional),
            .. regional.Select(free => free with { Owner = 0 }),
        ];
        return new(
            file.Text,
            file.Model with
            {
                Free = kept,
            },
            file.Section with
            {
                Surveys = [file.Section.Surveys[index]],
            }
        );
    }

    private static SectionFit Prepare(SectionFile file, Section start)
    {
        if (file.Model.Free.All(free => free.IsRegional))
        {
            throw new InputException("No body has anything free to fit. Free a property, or some of its points.");
        }

        var fit = new SectionFit(start, file.Model.Free);
        if (fit.Unknowns.Free.FirstOrDefault(free => free.Bounds.Least >= free.Bounds.Most) is { } cramped)
        {
            string owner = cramped.IsRegional ? "the regional" : $"'{file.Model.Names[cramped.Owner]}'";
            throw new InputException($"The bounds on the {cramped.What.Word()} of {owner} leave no room. Widen them.");
        }

        int most = Math.Min(MostUnknowns, start.Surveys.Sum(survey => survey.Count) - 1);
        if (fit.Unknowns.Count > most)
        {
            throw new InputException(
                $"{fit.Unknowns.Count} values are free, and these readings allow {most}. Fix some."
            );
        }

        if (fit.Unknowns.Entangled(fit.Section) is not null)
        {
            throw new InputException("Moved inside their bounds, the points make a polygon cross itself. Redraw it.");
        }

        return fit;
    }

    private static JsonObject Judge(Job job, Section start, SectionFit fit, int index)
    {
        var survey = fit.Section.Surveys[index];
        double Misfit(Section section) =>
            section.Surveys[index].Misfit(new SectionField(survey).Of(section)).RootMeanSquare();

        double misfit = Misfit(fit.Section);
        double[] nothing = new double[survey.Count];
        double anomaly = survey.WithBestRegional(nothing, Bounds.None, Bounds.None).Misfit(nothing).RootMeanSquare();
        if (misfit > PoorFitShare * anomaly)
        {
            job.Warn(
                $"The {ProfileReader.KeyOf(survey.IsMagnetic)} misfit ({misfit:G3}) is large beside the anomaly "
                    + $"({anomaly:G3}). Unless that is noise, the section is wrong, and so are its uncertainties."
            );
        }

        return new()
        {
            ["rms_before"] = Misfit(start),
            ["rms"] = misfit,
            ["readings"] = survey.Count,
            ["independent"] = Math.Ceiling(survey.Count / fit.Redundancy(index)),
        };
    }

    private static void WarnOfDoubts(Job job, SectionFit fit, FittedValues values)
    {
        void WarnOf(string state, Func<string, string> sentence)
        {
            var names = values.Freed.Where(each => each.State == state).Select(each => each.Name).ToList();
            string more = names.Count > MostNamed ? $" and {names.Count - MostNamed} more" : "";
            if (names.Count > 0)
            {
                job.Warn(sentence(string.Join(", ", names.Take(MostNamed)) + more));
            }
        }

        WarnOf("unresolved", names => $"The readings do not determine {names}. Fix what you know, or free less.");
        WarnOf("at-bound", names => $"A bound or the ground stopped {names}.");
        if (fit.IsPinched)
        {
            job.Warn("The fit stopped where a polygon would cross itself. Redraw it there, or free fewer points.");
        }
        else if (!fit.HasSettled)
        {
            job.Warn("The fit was still improving when it stopped. Fit its result again.");
        }
    }
}
