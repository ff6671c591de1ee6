using System.Text.RegularExpressions;
using GeoGis.Core;
using GeoGis.IO.Files;
using GeoGis.IO.Tables;

namespace GeoGis.IO.TableFormats;

/// <summary>One column of an ASEG-GDF2 set. An array gives one for each of its elements.</summary>
/// <param name="Width">In characters, as declared.</param>
internal sealed record Gdf2Field(string Name, int Width, bool IsText, string? Unit, double? Null);

/// <summary>What the .dfn file of an ASEG-GDF2 set says of its rows.</summary>
/// <param name="DataType">The word that may begin a row of readings, as a rule DATA.</param>
/// <param name="OtherTypes">The words that begin other records.</param>
/// <param name="Indent">The width that is declared for that word.</param>
internal sealed partial record Gdf2Definition(List<Gdf2Field> Fields, string DataType, string[] OtherTypes, int Indent)
{
    private const int MostFields = 10_000;

    private static readonly string[] Descriptive = ["COMM", "PROJ", "TRNS"];

    public static Gdf2Definition Read(TableSource source)
    {
        var records = source
            .Lines()
            .Select(line => (line.Number, Match: Record().Match(line.Text)))
            .Where(line => line.Match.Success)
            .Select(line => new Entry(line.Number, TypeOf(line.Match), line.Match.Groups["fields"].Value))
            .ToList();
        string[] types = [.. records.Where(record => Pieces(record).Any()).Select(record => record.Type).Distinct()];
        string dataType = types.Contains("DATA") ? "DATA" : types.Except(Descriptive).FirstOrDefault("DATA");

        List<Gdf2Field> fields = [];
        foreach (var record in records.Where(record => record.Type == dataType))
        {
            foreach (string piece in Pieces(record))
            {
                AddField(fields, piece, $"Row {record.Row} of '{source.Name}'");
            }
        }

        int indent = fields is [{ Name: "RT" } first, ..] ? first.Width : 0;
        fields.RemoveAll(field => field.Name == "RT");
        if (fields.Count == 0)
        {
            throw new InputException($"'{source.Name}' defines no fields. Check that it is the set's whole .dfn file.");
        }

        return new(fields, dataType, [.. types.Union(Descriptive).Except([dataType]).Take(50)], indent);
    }

    // Files mix "RT=DATA" and "RT=" for the one kind of row.
    private static string TypeOf(Match record) =>
        record.Groups["type"].Value is { Length: > 0 } type ? type.ToUpperInvariant() : "DATA";

    // A semicolon in a field's description starts no field.
    private static IEnumerable<string> Pieces(Entry record) =>
        record
            .Fields.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            .Where((piece, index) => Field().IsMatch(piece) || (index == 0 && !End().IsMatch(piece)));

    private static void AddField(List<Gdf2Field> fields, string text, string place)
    {
        var field = Field().Match(text);
        if (!field.Success)
        {
            throw new InputException(
                $"{place} has '{Table.Shortened(text)}', which is no field such as TMI:F10.2. Correct the definition."
            );
        }

        int count = field.Groups["count"].Success ? (int)NumberText.Known(field.Groups["count"].Value) : 1;
        if (fields.Count + count > MostFields)
        {
            throw new InputException($"{place} brings the fields to over {MostFields}. Check the size of its array.");
        }

        string rest = text[field.Length..];
        var single = new Gdf2Field(
            field.Groups["name"].Value.Trim(),
            (int)NumberText.Known(field.Groups["width"].Value),
            IsText: field.Groups["kind"].Value is "A" or "a" or "L" or "l",
            UnitsRow.Stated(UnitSetting().Match(rest).Groups[1].Value.Trim()),
            NumberSpelling.Of(NullSetting().Match(rest).Groups[1].Value).WithPoint
        );
        for (int element = 1; element <= count; element++)
        {
            fields.Add(count == 1 ? single : single with { Name = $"{single.Name}_{element}" });
        }
    }

    [GeneratedRegex(
        @"^\s*DEFN[\s0-9]*ST\s*=\s*\w+\s*,\s*RT\s*=\s*(?<type>\w*)\s*;(?<fields>.*)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Record();

    [GeneratedRegex(
        @"^(?<name>[^:]{1,100}):\s*(?<count>[1-9][0-9]{0,5})?(?<kind>[AIFEDGL])(?<width>[0-9]{1,4})"
            + @"(\.[0-9]*)?\s*(?=[:,]|$)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Field();

    [GeneratedRegex(@"^END\s*DEFN", RegexOptions.IgnoreCase)]
    private static partial Regex End();

    [GeneratedRegex(@"\bUNITS?\s*=([^,:]*)", RegexOptions.IgnoreCase)]
    private static partial Regex UnitSetting();

    [GeneratedRegex(@"\bNULL\s*=\s*([^,:\s]*)", RegexOptions.IgnoreCase)]
    private static partial Regex NullSetting();

    private sealed record Entry(int Row, string Type, string Fields);
}
