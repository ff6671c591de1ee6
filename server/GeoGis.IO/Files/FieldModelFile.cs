using System.Text.RegularExpressions;
using GeoGis.Core;
using GeoGis.Core.Surveying.Magnetics;

namespace GeoGis.IO.Files;

/// <summary>Reads IAGA's two layouts of main-field coefficients: igrf14coeffs.txt and IGRF14.shc.</summary>
internal sealed partial class FieldModelFile
{
    private readonly string name;
    private readonly List<Line> lines;

    private FieldModelFile(string text, string name)
    {
        this.name = name;
        lines =
        [
            .. text.ReplaceLineEndings("\n")
                .Split('\n')
                .Select(
                    (line, index) => new Line(index + 1, line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries))
                )
                .Where(line => line.Words is [not ['#' or '`', ..], ..]),
        ];
    }

    /// <param name="name">What messages call the file, and the model too unless its comments name a generation of the IGRF.</param>
    public static FieldModel Parse(string text, string name)
    {
        var file = new FieldModelFile(text, name);
        var generation = Generation().Match(text.Split('\n', 2)[0]);
        string title = generation.Success ? $"IGRF-{generation.Groups["n"].Value}" : Path.GetFileName(name);
        return
            file.lines.FindIndex(line => line.Words[0].Equals("g/h", StringComparison.OrdinalIgnoreCase))
                is >= 0
                    and int heading
            ? file.ReadText(title, heading)
            : file.ReadShc(title);
    }

    // The last column is the yearly change over the five years after the last epoch.
    private FieldModel ReadText(string title, int heading)
    {
        double[] epochs =
            lines[heading].Words.Length >= 5
                ? Numbers(lines[heading], 3..^1)
                : throw Fault(lines[heading], "it names no epochs");
        var terms = lines
            .Skip(heading + 1)
            .Select(line =>
            {
                double[] values = Row(line, 1, epochs.Length + 3);
                values[^1] = values[^2] + 5 * values[^1];
                return new Term(
                    line,
                    values[0],
                    line.Words[0] switch
                    {
                        "g" or "G" => values[1],
                        "h" or "H" => -values[1],
                        _ => throw Fault(line, "it starts with neither g nor h"),
                    },
                    values[2..]
                );
            });
        return Build(title, lines[heading], [.. epochs, epochs[^1] + 5], [.. terms], null);
    }

    // A negative order marks an h. Some files repeat the positive order instead.
    private FieldModel ReadShc(string title)
    {
        if (lines.Count < 3 || lines[0].Words.Length < 5 || !lines[0].Words[0].All(char.IsAsciiDigit))
        {
            throw new InputException(
                $"'{name}' is not a field model. Give IAGA's coefficients as published, such as igrf14coeffs.txt or IGRF14.shc."
            );
        }

        double[] sizes = Numbers(lines[0], ..5);
        if (sizes[2] < 2 || sizes[3] != 2)
        {
            throw Fault(lines[0], "only models that are linear in time between two epochs or more can be used");
        }

        HashSet<(double, double)> seen = [];
        double[] epochs = Row(lines[1], 0, (int)Math.Min(sizes[2], int.MaxValue / 2));
        return Build(
            title,
            lines[1],
            epochs,
            [
                .. lines
                    .Skip(2)
                    .Select(line =>
                        Row(line, 0, epochs.Length + 2) is var values
                            ? new Term(
                                line,
                                values[0],
                                seen.Add((values[0], values[1])) ? values[1] : -values[1],
                                values[2..]
                            )
                            : null!
                    ),
            ],
            sizes[1]
        );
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
            if (!valid || !places.TryAdd(FieldModel.IndexOf((int)term.N, (int)term.M), term))
            {
                throw Fault(term.Line, valid ? "it repeats a coefficient" : "it has no valid degree and order");
            }
        }

        // The text layout does not state its degree, but the IGRF has always had 10 or 13.
        int degree = (int)terms.Select(term => term.N).DefaultIfEmpty(1).Max();
        if (
            places.Count != degree * (degree + 2)
            || degree < (statedDegree ?? (title.StartsWith("IGRF-", StringComparison.Ordinal) ? 10 : 1))
        )
        {
            throw new InputException(
                $"'{name}' lacks some coefficients, so it is probably cut short. Download it again."
            );
        }

        return new(
            title,
            degree,
            epochs,
            [
                .. epochs.Select(
                    (_, epoch) =>
                        Enumerable.Range(0, places.Count).Select(place => places[place].Values[epoch]).ToArray()
                ),
            ]
        );
    }

    private double[] Row(Line line, int skip, int count) =>
        line.Words.Length == skip + count
            ? Numbers(line, skip..)
            : throw Fault(line, $"it has {line.Words.Length} entries in place of {skip + count}");

    private double[] Numbers(Line line, Range words) =>
        Array.ConvertAll(line.Words[words], word =>
            NumberText.Parse(word) is { } value && Math.Abs(value) < 1e9
                ? value
                : throw Fault(line, $"'{word}' is not a coefficient or a year")
        );

    private InputException Fault(Line line, string cause) =>
        new($"Line {line.Number} of the field model '{name}' cannot be read: {cause}. Use IAGA's file as published.");

    [GeneratedRegex(
        @"^#\s*(IGRF[- ]?(?<n>[0-9]+)\s*$|(?<n>[0-9]+)th Generation International Geomagnetic)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Generation();

    private sealed record Line(int Number, string[] Words);

    private sealed record Term(Line Line, double N, double M, double[] Values);
}
