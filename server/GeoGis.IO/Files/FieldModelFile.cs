using System.Text.RegularExpressions;
using GeoGis.Core;
using GeoGis.Core.Surveying.Magnetics;

namespace GeoGis.IO.Files;

/// <summary>Reads IAGA's two layouts of main-field coefficients: igrf14coeffs.txt and IGRF14.shc.</summary>
internal sealed partial class FieldModelFile
{
    private static readonly char[] Blanks = [' ', '\t'];

    private readonly string name;
    private readonly List<Line> lines;

    private FieldModelFile(string text, string name)
    {
        this.name = name;
        string[] texts = text.ReplaceLineEndings("\n").Split('\n');
        var all = texts.Select(
            (line, index) => new Line(index + 1, line.Split(Blanks, StringSplitOptions.RemoveEmptyEntries))
        );
        lines = [.. all.Where(line => line.Words.Length > 0 && !line.IsComment)];
    }

    /// <param name="name">
    /// What messages call the file, and the model too unless its comments name a generation of the IGRF.
    /// </param>
    public static FieldModel Parse(string text, string name)
    {
        var file = new FieldModelFile(text, name);
        var generation = Generation().Match(text.Split('\n', 2)[0]);
        string title = generation.Success ? $"IGRF-{generation.Groups["n"].Value}" : Path.GetFileName(name);
        int heading = file.lines.FindIndex(line => line.Words[0].Equals("g/h", StringComparison.OrdinalIgnoreCase));
        return heading >= 0 ? file.ReadText(title, heading) : file.ReadShc(title);
    }

    private FieldModel ReadText(string title, int headingIndex)
    {
        var heading = lines[headingIndex];
        if (heading.Words.Length < 5)
        {
            throw Fault(heading, "it names no epochs");
        }

        double[] epochs = Numbers(heading, 3..^1);
        var terms = lines.Skip(headingIndex + 1).Select(line => TextTerm(line, epochs.Length)).ToList();
        return Build(title, heading, [.. epochs, epochs[^1] + 5], terms, statedDegree: null);
    }

    private Term TextTerm(Line line, int epochs)
    {
        double[] values = Row(line, 1, epochs + 3);

        // The last column is the yearly change over the five years after the last epoch.
        values[^1] = values[^2] + 5 * values[^1];
        double order = line.Words[0] switch
        {
            "g" or "G" => values[1],
            "h" or "H" => -values[1],
            _ => throw Fault(line, "it starts with neither g nor h"),
        };
        return new(line, values[0], order, values[2..]);
    }

    private FieldModel ReadShc(string title)
    {
        if (lines.Count < 3 || lines[0].Words.Length < 5 || !lines[0].Words[0].All(char.IsAsciiDigit))
        {
            throw new InputException(
                $"'{name}' is not a field model. "
                    + "Give IAGA's coefficients as published, such as igrf14coeffs.txt or IGRF14.shc."
            );
        }

        double[] sizes = Numbers(lines[0], ..5);
        if (sizes[2] < 2 || sizes[3] != 2)
        {
            throw Fault(lines[0], "only models that are linear in time between two epochs or more can be used");
        }

        double[] epochs = Row(lines[1], 0, (int)Math.Min(sizes[2], int.MaxValue / 2));
        HashSet<(double Degree, double Order)> seen = [];
        List<Term> terms = [];
        foreach (var line in lines.Skip(2))
        {
            double[] values = Row(line, 0, epochs.Length + 2);

            // A negative order marks an h. Some files repeat the positive order instead.
            bool isRepeat = !seen.Add((values[0], values[1]));
            terms.Add(new(line, values[0], isRepeat ? -values[1] : values[1], values[2..]));
        }

        return Build(title, lines[1], epochs, terms, statedDegree: sizes[1]);
    }

    private FieldModel Build(string title, Line heading, double[] epochs, List<Term> terms, double? statedDegree)
    {
        if (epochs.Zip(epochs.Skip(1)).Any(pair => pair.Second <= pair.First))
        {
            throw Fault(heading, "its epochs do not ascend");
        }

        Dictionary<int, Term> places = [];
        foreach (var term in terms)
        {
            bool valid =
                double.IsInteger(term.N)
                && double.IsInteger(term.M)
                && term.N is >= 1 and <= FieldModel.HighestDegree
                && Math.Abs(term.M) <= term.N;
            if (!valid)
            {
                throw Fault(term.Line, "it has no valid degree and order");
            }

            if (!places.TryAdd(FieldModel.IndexOf((int)term.N, (int)term.M), term))
            {
                throw Fault(term.Line, "it repeats a coefficient");
            }
        }

        // The text layout does not state its degree, but the IGRF has always had 10 or 13.
        int usualDegree = title.StartsWith("IGRF-", StringComparison.Ordinal) ? 10 : 1;
        int degree = (int)terms.Select(term => term.N).DefaultIfEmpty(1).Max();
        if (places.Count != degree * (degree + 2) || degree < (statedDegree ?? usualDegree))
        {
            throw new InputException(
                $"'{name}' lacks some coefficients, so it is probably cut short. Download it again."
            );
        }

        var ordered = Enumerable.Range(0, places.Count).Select(place => places[place]).ToArray();
        var byEpoch = epochs.Select((_, epoch) => Array.ConvertAll(ordered, term => term.Values[epoch]));
        return new(title, degree, epochs, [.. byEpoch]);
    }

    private double[] Row(Line line, int skip, int count)
    {
        if (line.Words.Length != skip + count)
        {
            throw Fault(line, $"it has {line.Words.Length} entries in place of {skip + count}");
        }

        return Numbers(line, skip..);
    }

    private double[] Numbers(Line line, Range words) => Array.ConvertAll(line.Words[words], word => Number(line, word));

    private double Number(Line line, string word)
    {
        if (NumberText.Parse(word) is not { } value || Math.Abs(value) >= 1e9)
        {
            throw Fault(line, $"'{word}' is not a coefficient or a year");
        }

        return value;
    }

    private InputException Fault(Line line, string cause) =>
        new($"Line {line.Number} of the field model '{name}' cannot be read: {cause}. Use IAGA's file as published.");

    [GeneratedRegex(
        @"^#\s*(IGRF[- ]?(?<n>[0-9]+)\s*$|(?<n>[0-9]+)th Generation International Geomagnetic)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Generation();

    private sealed record Line(int Number, string[] Words)
    {
        public bool IsComment => Words[0][0] is '#' or '`';
    }

    private sealed record Term(Line Line, double N, double M, double[] Values);
}
