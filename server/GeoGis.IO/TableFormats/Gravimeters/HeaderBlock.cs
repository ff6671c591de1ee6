using System.Text.RegularExpressions;
using GeoGis.Core;
using GeoGis.IO.Tables;

namespace GeoGis.IO.TableFormats.Gravimeters;

/// <summary>The rows of a dump between two headers, with the settings that hold for them.</summary>
internal sealed partial class HeaderBlock
{
    private readonly string fileName;
    private readonly Dictionary<string, (int Line, string Value)> settings = new(StringComparer.OrdinalIgnoreCase);
    private readonly int firstRow;
    private int count;

    private HeaderBlock(string fileName, int firstRow)
    {
        this.fileName = fileName;
        this.firstRow = firstRow;
    }

    public IEnumerable<int> Rows => Enumerable.Range(firstRow, count);

    /// <summary>Reads lines such as "/ LAT: 25.7 S". Each holds until it is set anew, or until a title.</summary>
    /// <param name="keys">The settings to keep.</param>
    public static List<HeaderBlock> Find(TableSource source, Table table, Regex title, params string[] keys)
    {
        List<HeaderBlock> blocks = [new(source.Name, 0)];
        int row = 0;
        foreach (var (number, text) in source.Lines())
        {
            if (row < table.Rows && number == table.RowNumber(row))
            {
                blocks[^1].count++;
                row++;
            }
            else if (title.IsMatch(text))
            {
                Open(blocks).settings.Clear();
            }
            else if (Setting().Match(text) is { Success: true } setting)
            {
                string key = setting.Groups["key"].Value.Trim();
                if (keys.Contains(key, StringComparer.OrdinalIgnoreCase))
                {
                    Open(blocks).settings[key] = (number, setting.Groups["value"].Value.Trim(' ', '\t', ',', ';', '"'));
                }
            }
        }

        blocks.RemoveAll(block => block.count == 0);
        return blocks;
    }

    /// <summary>A column that gives each row its block's value.</summary>
    public static TextColumn Spread(List<HeaderBlock> blocks, string name, Func<HeaderBlock, string?> value) =>
        new(name, [.. blocks.SelectMany(block => Enumerable.Repeat(value(block), block.count))]);

    /// <summary>Null where the header lacks the setting, or leaves it empty.</summary>
    public string? Text(string key) =>
        settings.TryGetValue(key, out var setting) && setting.Value != "" ? setting.Value : null;

    /// <summary>A number up to this size. A closing S or W makes it negative.</summary>
    public double? Signed(string key, double largest)
    {
        if (Text(key)?.ToUpperInvariant() is not { } text)
        {
            return null;
        }

        var spelling = NumberSpelling.Of(text.TrimEnd('N', 'S', 'E', 'W', ' ', '\t', ',', ';'));
        double size = spelling.WithPoint ?? spelling.WithComma ?? double.NaN;
        if (!(Math.Abs(size) <= largest))
        {
            throw Fault(key, $"a number up to {largest}");
        }

        return text[^1] is 'S' or 'W' ? -Math.Abs(size) : size;
    }

    public InputException Fault(string key, string expected) =>
        new(
            $"Row {settings[key].Line} of '{fileName}' sets {key} to '{Table.Shortened(settings[key].Value)}', which "
                + $"is not {expected}. Correct that row."
        );

    // The block that the next rows will belong to.
    private static HeaderBlock Open(List<HeaderBlock> blocks)
    {
        var last = blocks[^1];
        if (last.count == 0)
        {
            return last;
        }

        var next = new HeaderBlock(last.fileName, last.firstRow + last.count);
        foreach (var (key, setting) in last.settings)
        {
            next.settings[key] = setting;
        }

        blocks.Add(next);
        return next;
    }

    // A spreadsheet leaves its separators between the parts.
    [GeneratedRegex(@"^\s*/[\s,;""]*(?<key>[^:]{1,40}):(?<value>.*)$", RegexOptions.NonBacktracking)]
    private static partial Regex Setting();
}
