using System.Globalization;
using GeoGis.Core;
using GeoGis.IO.Files;

namespace GeoGis.Operations.Declarations;

/// <summary>The numbers match the protos.</summary>
internal enum OptionKind
{
    Number = 1,
    Integer = 2,
    Flag = 3,
    Choice = 4,
    Choices = 5,
    Text = 6,
    Crs = 7,
    Band = 8,
    Column = 9,
}

/// <summary>
/// A setting of an operation. Every front end passes its value as text, and <see cref="Check"/> is the only judge.
/// </summary>
internal sealed record Option(string Id, string Title, OptionKind Kind, string Help)
{
    public string Unit { get; init; } = "";

    public bool Required { get; init; }

    /// <summary>Null when there is none, or when the operation picks the value from the data.</summary>
    public string? Default { get; init; }

    public double? Minimum { get; init; }

    public double? Maximum { get; init; }

    /// <summary>Refuses zero too, which an inclusive minimum cannot say.</summary>
    public bool Positive { get; init; }

    /// <summary>The values of a choice. For a number: words it takes too, such as "auto".</summary>
    public IReadOnlyList<string> Choices { get; init; } = [];

    /// <summary>For a number: its usual values, which QGIS offers in a list.</summary>
    public IReadOnlyList<(string Name, double Value)> NamedValues { get; init; } = [];

    public bool Advanced { get; init; }

    /// <summary>For a band or a column: the id of the input that it belongs to.</summary>
    public string Input { get; init; } = "";

    /// <summary>The allowed values in words, such as "auto, or a number above 0".</summary>
    public string Allowed
    {
        get
        {
            string range = (Positive, Minimum, Maximum) switch
            {
                (true, _, null) => " above 0",
                (true, _, _) => $" above 0 and up to {Maximum}",
                (_, null, null) => "",
                (_, _, null) => $" of {Minimum} or more",
                (_, null, _) => $" up to {Maximum}",
                _ => $" from {Minimum} to {Maximum}",
            };
            string choices = string.Join(", ", Choices);
            string words = Choices.Count > 0 ? $"{choices}, or " : "";
            return Kind switch
            {
                OptionKind.Number => $"{words}a number{range}",
                OptionKind.Integer or OptionKind.Band => $"{words}a whole number{range}",
                OptionKind.Flag => "true or false",
                OptionKind.Choice => $"one of {choices}",
                OptionKind.Choices => $"any of {choices}, joined by commas",
                _ => "text",
            };
        }
    }

    public static Option Number(string id, string title, string unit, string help) =>
        new(id, title, OptionKind.Number, help) { Unit = unit };

    public static Option Flag(string id, string title, string help) =>
        new(id, title, OptionKind.Flag, help) { Default = "false" };

    /// <summary>The first choice is the default.</summary>
    public static Option Choice(string id, string title, string help, params string[] choices) =>
        new(id, title, OptionKind.Choice, help) { Choices = choices, Default = choices[0] };

    /// <summary>Returns the value in its standard spelling, or refuses it.</summary>
    public string Check(string value)
    {
        string text = value.Trim();
        string? standard = Kind switch
        {
            OptionKind.Number or OptionKind.Integer or OptionKind.Band => Word(text) ?? CheckNumber(text),
            OptionKind.Flag => CheckFlag(text),
            OptionKind.Choice => Word(text),
            OptionKind.Choices => CheckWords(text),
            _ => value,
        };
        if (standard is not null)
        {
            return standard;
        }

        bool hasComma = Kind == OptionKind.Number && text.Contains(',', StringComparison.Ordinal);
        string hint = hasComma ? " Write decimals with a point, and no thousands separator." : "";
        throw new InputException($"--{Id} ({Title}) must be {Allowed}, not '{value}'.{hint}");
    }

    private static string? CheckFlag(string text)
    {
        if (!bool.TryParse(text, out bool flag))
        {
            return null;
        }

        return flag ? "true" : "false";
    }

    private string? CheckWords(string text)
    {
        string[] given = text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        var words = given.Select(Word).Distinct().ToList();
        return words.Count > 0 && !words.Contains(null) ? string.Join(",", words) : null;
    }

    private string? Word(string text) =>
        Choices.FirstOrDefault(choice => choice.Equals(text, StringComparison.OrdinalIgnoreCase));

    private string? CheckNumber(string text)
    {
        if (NumberText.Parse(text) is not { } number)
        {
            return null;
        }

        bool outside = number < Minimum || number > Maximum || (Positive && number <= 0);
        bool whole = double.IsInteger(number) && Math.Abs(number) <= int.MaxValue;
        bool valid = !outside && (whole || Kind == OptionKind.Number);
        return valid ? number.ToString(CultureInfo.InvariantCulture) : null;
    }
}
