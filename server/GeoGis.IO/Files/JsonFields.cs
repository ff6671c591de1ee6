using System.Text.Json;
using GeoGis.Core;

namespace GeoGis.IO.Files;

/// <summary>
/// Reads one object of a JSON file that a user wrote. Every fault names the file and the field, and a field
/// that nobody asks for is an error, since a misspelt one would otherwise be dropped in silence.
/// </summary>
internal sealed class JsonFields
{
    private readonly Dictionary<string, JsonElement> fields = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<string> asked = [];
    private readonly string file;
    private readonly string path;

    private JsonFields(JsonElement element, string file, string path)
    {
        this.file = file;
        this.path = path;
        if (element.ValueKind != JsonValueKind.Object)
        {
            string what = path == "" ? "the whole text" : path.TrimEnd('.');
            throw new InputException($"In '{file}', {what} must be an object in braces: {{ ... }}.");
        }

        foreach (var field in element.EnumerateObject())
        {
            if (!fields.TryAdd(field.Name, field.Value))
            {
                throw Fault(field.Name, "is given twice. Remove one");
            }
        }
    }

    public IEnumerable<string> Names => fields.Keys;

    /// <summary>Comments and trailing commas are allowed.</summary>
    public static JsonFields Parse(string text, string file)
    {
        try
        {
            using var document = JsonDocument.Parse(
                text,
                new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip }
            );
            RequireWholeCharacters(document.RootElement);
            return new(document.RootElement.Clone(), file, "");
        }
        catch (JsonException error)
        {
            throw new InputException(
                $"'{file}' is not valid JSON at line {error.LineNumber + 1}, column {error.BytePositionInLine + 1}. "
                    + "Check the commas, brackets and straight double quotes there. "
                    + "Write decimals with a point, and paths with / or \\\\.",
                error
            );
        }
        catch (Exception error) when (error is InvalidOperationException or ArgumentException)
        {
            throw new InputException($"'{file}' holds a broken character. Save it again as UTF-8.", error);
        }
    }

    public InputException Fault(string name, string complaint) => new($"In '{file}', {path}{name} {complaint}.");

    public bool Has(string name) => Find(name) is not null;

    /// <summary>Checks the format's version number.</summary>
    public void RequireVersion(int newest)
    {
        if (!Has("version"))
        {
            throw Fault("version", $"is missing. Add \"version\": {newest}");
        }

        if (Integer("version", least: 1) > newest)
        {
            throw Fault("version", $"is newer than this program, which reads up to {newest}. Update GeoGisBridge");
        }
    }

    /// <param name="fallback">Null makes the field required.</param>
    public double Number(string name, double? fallback = null, double least = -1e15, double most = 1e15)
    {
        if (Find(name) is not { } value)
        {
            return fallback ?? throw Missing(name);
        }

        if (value.ValueKind != JsonValueKind.Number || !value.TryGetDouble(out double number))
        {
            throw Fault(name, $"must be a number without quotes, not {value.GetRawText()}");
        }

        if (number < least)
        {
            throw Fault(name, $"must be at least {least}, not {number}");
        }

        if (number > most)
        {
            throw Fault(name, $"must be at most {most}, not {number}");
        }

        return number;
    }

    public double Positive(string name)
    {
        double number = Number(name);
        if (number <= 0)
        {
            throw Fault(name, $"must be more than 0, not {number}");
        }

        return number;
    }

    public int Integer(string name, int? fallback = null, int least = int.MinValue, int most = int.MaxValue)
    {
        double number = Number(name, fallback, least, most);
        if (!double.IsInteger(number))
        {
            throw Fault(name, $"must be a whole number, not {number}");
        }

        return (int)number;
    }

    public string? OptionalText(string name)
    {
        if (Find(name) is not { } value)
        {
            return null;
        }

        if (value.ValueKind != JsonValueKind.String)
        {
            throw Fault(name, $"must be text in double quotes, not {value.GetRawText()}");
        }

        return value.GetString();
    }

    public string Text(string name) => OptionalText(name) ?? throw Missing(name);

    /// <summary>A number, a flag, text or a list of those, spelled as on the command line.</summary>
    public string Spelled(string name)
    {
        string Spell(JsonElement value) =>
            value.ValueKind switch
            {
                JsonValueKind.String => value.GetString()!,
                JsonValueKind.Array => string.Join(",", value.EnumerateArray().Select(Spell)),
                JsonValueKind.Object => throw Fault(name, "must be a number, text, true or false"),
                _ => value.GetRawText(),
            };

        return Spell(Find(name) ?? throw Missing(name));
    }

    public JsonFields? OptionalObject(string name) =>
        Find(name) is { } value ? new(value, file, $"{path}{name}.") : null;

    public JsonFields Object(string name) => OptionalObject(name) ?? throw Missing(name);

    /// <summary>A list of at least one object. Messages count them from 1.</summary>
    public List<JsonFields> Objects(string name)
    {
        if (Find(name) is not { ValueKind: JsonValueKind.Array } list || list.GetArrayLength() == 0)
        {
            throw Fault(name, "must be a list in square brackets, with at least one entry");
        }

        var items = list.EnumerateArray();
        return [.. items.Select((item, index) => new JsonFields(item, file, $"{path}{name}[{index + 1}]."))];
    }

    /// <summary>A list of objects that may be empty, or left out.</summary>
    public List<JsonFields> OptionalObjects(string name) =>
        Find(name) is null || (IsList(name) && Find(name)?.GetArrayLength() == 0) ? [] : Objects(name);

    public bool IsList(string name) => Find(name) is { ValueKind: JsonValueKind.Array };

    /// <summary>False where it is left out.</summary>
    public bool Flag(string name) =>
        Find(name)?.ValueKind switch
        {
            null or JsonValueKind.False => false,
            JsonValueKind.True => true,
            _ => throw Fault(name, "must be true or false, without quotes"),
        };

    /// <summary>A list of at least one number.</summary>
    public double[] Numbers(string name) =>
        NumbersIn(Find(name) ?? throw Missing(name))
        ?? throw Fault(name, "must be a list of numbers without quotes, such as [1, 2.5]");

    /// <summary>A list of at least one pair of numbers.</summary>
    /// <param name="form">What a pair holds, such as "[distance, depth]".</param>
    public (double First, double Second)[] Pairs(string name, string form)
    {
        (double, double) Pair(JsonElement item, int index) =>
            NumbersIn(item) is [var first, var second]
                ? (first, second)
                : throw Fault($"{name}[{index + 1}]", $"must be two numbers in square brackets: {form}");

        var list = Find(name) ?? throw Missing(name);
        if (list.ValueKind != JsonValueKind.Array || list.GetArrayLength() == 0)
        {
            throw Fault(name, $"must be a list of pairs: [{form}, {form}, ...]");
        }

        return [.. list.EnumerateArray().Select(Pair)];
    }

    /// <summary>Call it after the last field was read.</summary>
    public void RefuseOthers()
    {
        if (fields.Keys.FirstOrDefault(name => !asked.Contains(name, StringComparer.OrdinalIgnoreCase)) is { } unknown)
        {
            string known = string.Join(", ", asked.Distinct());
            throw Fault(unknown, $"is not a known field. Use only: {known}");
        }
    }

    private static double[]? NumbersIn(JsonElement list)
    {
        static bool IsNumber(JsonElement item) =>
            item.ValueKind == JsonValueKind.Number && item.TryGetDouble(out double number) && Math.Abs(number) <= 1e15;

        bool isFilled = list.ValueKind == JsonValueKind.Array && list.GetArrayLength() > 0;
        return isFilled && list.EnumerateArray().All(IsNumber)
            ? [.. list.EnumerateArray().Select(item => item.GetDouble())]
            : null;
    }

    // Half a surrogate pair passes the parser and throws only when the string is fetched.
    private static void RequireWholeCharacters(JsonElement element)
    {
        if (element.ValueKind == JsonValueKind.String)
        {
            _ = element.GetString();
        }
        else if (element.ValueKind == JsonValueKind.Array)
        {
            element.EnumerateArray().ToList().ForEach(RequireWholeCharacters);
        }
        else if (element.ValueKind == JsonValueKind.Object)
        {
            foreach (var field in element.EnumerateObject())
            {
                _ = field.Name;
                RequireWholeCharacters(field.Value);
            }
        }
    }

    private InputException Missing(string name) => Fault(name, "is missing. Add it");

    private JsonElement? Find(string name)
    {
        asked.Add(name);
        return fields.TryGetValue(name, out var value) && value.ValueKind != JsonValueKind.Null ? value : null;
    }
}
