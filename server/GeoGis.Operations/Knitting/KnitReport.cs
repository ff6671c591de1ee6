using System.Text.Json.Nodes;
using GeoGis.Core.Grids;
using GeoGis.Core.Knitting;

namespace GeoGis.Operations.Knitting;

/// <summary>Tells what was done to each survey, in numbers and in words.</summary>
internal sealed class KnitReport(List<Survey> surveys, List<Sheet> sheets, Levels levels, GridGeometry geometry)
{
    // Less than this is rounding, and not worth a word.
    private readonly double negligible = 1e-6 * sheets.Max(sheet => sheet.Spread);
    private readonly List<Contact> before = levels.Contacts;
    private readonly List<Contact> after = levels.Contacts.ConvertAll(each => each.Corrected(levels.Corrections));

    /// <param name="reference">Null for the mean level.</param>
    public void AddTo(JsonObject results, int? reference)
    {
        var indices = Enumerable.Range(0, surveys.Count);
        string datum = reference is { } kept ? $"the level of '{surveys[kept].FileName}'" : "their mean level";
        string heading = $"{surveys.Count} surveys, with {datum} as the datum.";
        results["summary"] = string.Join("\n  ", indices.Select(Sentence).Prepend(heading));
        results["misfit_before"] = Contact.Misfit(before);
        results["misfit_after"] = Contact.Misfit(after);
        results["surveys"] = new JsonArray([.. indices.Select(OfSurvey)]);
        results["contacts"] = new JsonArray([.. before.Zip(after, OfContact)]);
    }

    private static double? MisfitOf(int survey, List<Contact> contacts) =>
        Contact.Misfit(contacts.Where(contact => contact.Joins(survey)));

    private double Brief(double value) => Math.Abs(value) < negligible ? 0 : NumberRounding.Significant(value, 4);

    private double Offset(int survey) => sheets[survey].AtCentre(levels.Corrections[survey]);

    private GroundVector TiltPerKilometre(int survey) => 1000 * levels.Corrections[survey].Gradient(geometry);

    private JsonObject OfSurvey(int index) =>
        new()
        {
            ["name"] = surveys[index].FileName,
            ["cell"] = surveys[index].Cell,
            ["unit_factor"] = surveys[index].UnitFactor,
            ["offset"] = Offset(index),
            ["tilt_east_per_km"] = TiltPerKilometre(index).East,
            ["tilt_north_per_km"] = TiltPerKilometre(index).North,
            ["misfit_before"] = MisfitOf(index, before),
            ["misfit_after"] = MisfitOf(index, after),
        };

    private JsonObject OfContact(Contact raw, Contact levelled) =>
        new()
        {
            ["first"] = surveys[raw.First].FileName,
            ["second"] = surveys[raw.Second].FileName,
            ["overlaps"] = raw.Overlaps,
            ["correlation"] = raw.Compare().Correlation,
            ["misfit_before"] = Contact.Misfit([raw]),
            ["misfit_after"] = Contact.Misfit([levelled]),
        };

    private string Sentence(int index)
    {
        var survey = surveys[index];
        string unit = $" {survey.Raster.Unit}".TrimEnd();
        List<string> changes = [];
        if (survey.UnitFactor != 1)
        {
            changes.Add($"multiplied by {survey.UnitFactor:G6} to give{unit}");
        }

        if (Brief(Offset(index)) != 0)
        {
            string way = Offset(index) > 0 ? "raised" : "lowered";
            changes.Add($"{way} by {Brief(Math.Abs(Offset(index)))}{unit}");
        }

        var tilt = TiltPerKilometre(index);
        if (Brief(tilt.Length) > 0)
        {
            changes.Add($"tilted by {Brief(tilt.East)}{unit} per km east and {Brief(tilt.North)} north");
        }

        string done = string.Join(", ", changes.DefaultIfEmpty("kept at its level"));
        if (MisfitOf(index, before) is not { } was || MisfitOf(index, after) is not { } now)
        {
            return $"'{survey.FileName}' is {done}. It touches no other.";
        }

        return $"'{survey.FileName}' is {done}. Its misfit was {Brief(was)}{unit}, and is {Brief(now)}.";
    }
}
