using GeoGis.Core;
using GeoGis.Core.Modelling;
using GeoGis.Core.Sections;
using GeoGis.Operations.Modelling;

namespace GeoGis.Operations.Sections;

/// <param name="Survey">With the free parts of its regional fitted.</param>
internal sealed record SectionCurve(SectionReadings Survey, double[] Misfit);

/// <summary>
/// A section that an editor is working on. It keeps the bodies' field, so a moved vertex costs little.
/// </summary>
internal sealed class OpenSection
{
    // Faces times readings: a few seconds' work.
    private const long MostTerms = 200_000_000;

    private readonly SectionField[] fields;
    private readonly double[][] bodies;
    private readonly string?[] faults;

    public OpenSection(string text, string name)
    {
        File = SectionFile.Parse(text, name);
        var section = File.Section;
        if (section.Bodies.Sum(body => (long)body.Points.Length) * section.Surveys.Sum(each => each.Count) > MostTerms)
        {
            throw new InputException($"'{name}' has too many points and readings to edit. Use fewer of either.");
        }

        fields = [.. section.Surveys.Select(survey => new SectionField(survey))];
        bodies = Array.ConvertAll(fields, field => field.Of(section));
        faults = [.. section.Bodies.Select((body, index) => File.Model.FaultOfOutline(index, body))];
    }

    public SectionFile File { get; }

    /// <summary>As strict JSON with names in lower case, whatever the file was like.</summary>
    public string PlainText => ModelText.Tree(File.Text).ToJsonString();

    public List<string> Doubts => SectionChecks.Doubts(File.Section, File.Model.Names);

    public static string FieldOf(SectionReadings survey) => ProfileReader.KeyOf(survey.IsMagnetic);

    /// <summary>The curves with one vertex moved, or else why there are none. The section stays as it was.</summary>
    public (List<SectionCurve> Curves, string? Fault) Curves((SectionPoint From, SectionPoint To)? move)
    {
        var before = File.Section;
        var after = move is var (from, to) ? before.WithVertex(from, to) : before;
        string? FaultOf(PolygonBody body, int index) =>
            body == before.Bodies[index] ? faults[index] : File.Model.FaultOfOutline(index, body);

        if (after.Bodies.Select(FaultOf).OfType<string>().FirstOrDefault() is { } fault)
        {
            return ([], fault);
        }

        SectionCurve CurveOf(SectionField field, int index)
        {
            double[] sum = field.Change(before, after);
            for (int i = 0; i < sum.Length; i++)
            {
                sum[i] += bodies[index][i];
            }

            var survey = Freedom.BestRegional(after, File.Model.Free, index, sum);
            return new(survey, survey.Misfit(sum));
        }

        return ([.. fields.Select(CurveOf)], null);
    }
}
