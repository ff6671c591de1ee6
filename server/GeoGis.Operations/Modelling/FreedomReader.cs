using GeoGis.Core.Modelling;
using GeoGis.Core.Sections;
using GeoGis.IO.Files;

namespace GeoGis.Operations.Modelling;

/// <summary>Reads the "free" list of a polygon, or of a survey's regional.</summary>
internal static class FreedomReader
{
    private static readonly Adjusted[] OfSurveys = [Adjusted.Level, Adjusted.Slope];
    private static readonly Adjusted[] OfBodies = [.. Enum.GetValues<Adjusted>().Except(OfSurveys)];

    public static string Word(this Adjusted what) => what.ToString().ToLowerInvariant();

    public static List<Freedom> OfRegional(JsonFields survey, int index) =>
        [.. survey.OptionalObjects("free").SelectMany(entry => Read(entry, OfSurveys, index, points: 0))];

    public static List<Freedom> OfBody(JsonFields fields, PolygonBody body, int index) =>
        [.. fields.OptionalObjects("free").SelectMany(entry => Read(entry, OfBodies, index, body.Points.Length))];

    private static List<Freedom> Read(JsonFields entry, Adjusted[] allowed, int owner, int points)
    {
        string word = entry.Text("what").Trim().ToLowerInvariant();
        string[] words = Array.ConvertAll(allowed, Word);
        if (!words.Contains(word))
        {
            throw entry.Fault("what", $"must be one of {string.Join(", ", words)}, not '{word}'");
        }

        var what = allowed[Array.IndexOf(words, word)];
        Bounds bounds = new(entry.Number("min", Bounds.None.Least), entry.Number("max", Bounds.None.Most));
        var freedom = new Freedom(what, owner, what == Adjusted.Inclination ? bounds.And(new(-90, 90)) : bounds);
        var all = freedom.MovesPoints ? ForPoints(entry, freedom, points) : [freedom];
        entry.RefuseOthers();
        return all;
    }

    private static List<Freedom> ForPoints(JsonFields entry, Freedom freedom, int count)
    {
        int[] indices = [.. Enumerable.Range(0, count)];
        if (entry.Has("points"))
        {
            double[] numbers = entry.Numbers("points");
            if (numbers.Any(number => !double.IsInteger(number) || number < 1 || number > count))
            {
                throw entry.Fault("points", $"must be whole numbers from 1 to {count}, which count the body's points");
            }

            indices = Array.ConvertAll(numbers, number => (int)number - 1);
        }

        var groups = indices.Chunk(entry.Flag("together") ? indices.Length : 1);
        return [.. groups.Select(group => freedom with { Points = group })];
    }
}
