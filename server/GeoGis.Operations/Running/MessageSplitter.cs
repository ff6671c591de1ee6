using System.Text.RegularExpressions;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Running;

/// <summary>
/// Finds what a message or a help text refers to. It names an option or a port as <c>--id</c> or <c>--id (Title)</c>,
/// and a file by its name in single quotes. Anything else in quotes is the user's own text.
/// </summary>
/// <param name="request">Null for a help text.</param>
internal sealed partial class MessageSplitter(string operationId, JobRequest? request = null)
{
    private static readonly ILookup<string, Setting> SettingsById = Catalogue
        .All.SelectMany(SettingsOf)
        .ToLookup(setting => setting.Id);

    /// <summary>The texts of the parts, joined, are the message.</summary>
    public List<MessagePart> Split(string message)
    {
        List<MessagePart> parts = [];
        int position = 0;
        var found = Landmark().Match(message);
        while (found.Success)
        {
            var part = PartAt(found, message[found.Index..]);
            Add(parts, Words(message[position..found.Index]));
            Add(parts, part);
            position = found.Index + part.Text.Length;
            found = Landmark().Match(message, position);
        }

        Add(parts, Words(message[position..]));
        return parts;
    }

    private static MessagePart Words(string text) => new(PartKind.Words, text);

    private static void Add(List<MessagePart> parts, MessagePart part)
    {
        if (part.Kind == PartKind.Words && parts is [.., { Kind: PartKind.Words } last])
        {
            parts[^1] = Words(last.Text + part.Text);
        }
        else if (part.Text != "")
        {
            parts.Add(part);
        }
    }

    private static IEnumerable<Setting> SettingsOf(Operation operation)
    {
        var ports = operation.Inputs.Concat(operation.Outputs);
        return operation
            .Options.Select(option => new Setting(operation.Id, option.Id, option.Title, option))
            .Concat(ports.Select(port => new Setting(operation.Id, port.Id, port.Title, Option: null)));
    }

    private static bool IsValueOf(Option? option, string word)
    {
        if (option is null || option.Kind == OptionKind.Flag)
        {
            return false;
        }

        return AnyOptionsValue().IsMatch(word) || word.Split(',').All(option.Choices.Contains);
    }

    private static bool Opens(string text, string start) => text.StartsWith(start, StringComparison.Ordinal);

    /// <param name="rest">The message from the landmark on.</param>
    private MessagePart PartAt(Match landmark, string rest)
    {
        if (landmark.Groups["advice"].Success)
        {
            return new(PartKind.CommandLineAdvice, landmark.Value);
        }

        return landmark.Groups["id"].Success ? Flag(landmark.Groups["id"].Value, rest) : Quotation(landmark, rest);
    }

    private MessagePart Flag(string id, string rest)
    {
        string text = $"--{id}";
        var own = SettingsById[id].FirstOrDefault(setting => setting.Operation == operationId);
        List<Setting> meant = own is null ? [.. SettingsById[id]] : [own];
        if (meant.Count == 0)
        {
            // A flag of the program itself, such as serve's, has no other name.
            return Words(text);
        }

        string? titled = meant.Select(setting => $"{text} ({setting.Title})").FirstOrDefault(each => Opens(rest, each));
        var reference = new MessagePart(PartKind.Option, titled ?? text) { Id = id, Title = own?.Title ?? "" };
        string word = NextWord().Match(rest[text.Length..]).Groups["word"].Value;
        bool hasValue = word != "" && meant.Exists(setting => IsValueOf(setting.Option, word));
        return hasValue ? reference with { Text = $"{text} {word}", Value = word } : reference;
    }

    // What the request holds is matched whole, since a name may have an apostrophe of its own.
    private MessagePart Quotation(Match landmark, string rest)
    {
        var known = RequestTexts().Where(part => Opens(rest, part.Text));
        return known.MaxBy(part => part.Text.Length) ?? Words(landmark.Value);
    }

    /// <summary>Each file and value of the request, as a message would quote it.</summary>
    private IEnumerable<MessagePart> RequestTexts()
    {
        if (request is null)
        {
            yield break;
        }

        foreach (var (port, source) in request.Inputs)
        {
            yield return new(PartKind.File, $"'{source.Name}'") { Id = port };
            yield return new(PartKind.File, $"'{source.Path}'") { Id = port };
        }

        foreach (var (port, path) in request.Outputs)
        {
            yield return new(PartKind.File, $"'{path}'") { Id = port };
        }

        foreach (string value in request.Options.Values)
        {
            yield return Words($"'{value}'");
        }
    }

    // A quotation opens at the start of a word and closes at the end of one, which the apostrophe in "the grid's" does
    // not.
    [GeneratedRegex(
        """
            (?<advice> \ For\ example:\ geogis\ .*
                     | ,\ or\ add\ --overwrite [^.]*
                     | :\ geogis\ run\ .*? (?=\.(\ |$))
                     | \ 'geogis\ list'\ names\ them\ all\. )
            | (?<![\w-]) --(?<id> [a-z][a-z0-9]* (-[a-z0-9]+)* )
            | (?<![^\s(]) (?<quote>['"]) .*? \k<quote> (?!\w)
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.Singleline
    )]
    private static partial Regex Landmark();

    [GeneratedRegex(@"^ (?<word>-?\w+([-+.,:]+\w+)*)")]
    private static partial Regex NextWord();

    [GeneratedRegex(@"^(auto$|EPSG:|-?[0-9])")]
    private static partial Regex AnyOptionsValue();

    /// <summary>Something that a flag may name.</summary>
    /// <param name="Option">Null for a port.</param>
    private sealed record Setting(string Operation, string Id, string Title, Option? Option);
}
