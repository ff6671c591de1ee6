using System.Text.RegularExpressions;
using GeoGis.Core;
using GeoGis.IO.Files;
using GeoGis.IO.Gdal;
using GeoGis.IO.Geosoft;
using GeoGis.IO.Measures;
using GeoGis.IO.Places;

namespace GeoGis.IO.GridFormats;

/// <summary>
/// What GDAL misses in a Geosoft exchange file: its scale, its origin, its unit, and how many cells it really holds.
/// </summary>
internal sealed partial class GxfHeader
{
    // In the compressed form each value has a fixed number of base-90 digits, the first of which is '%'.
    private const int FirstDigit = 37;
    private const int Base = 90;

    private const int MostLinesOfEntry = 8;

    private readonly Dictionary<string, List<string>> entries = [];
    private readonly string name;

    public GxfHeader(string path, string name)
    {
        this.name = name;
        using var text = new StreamReader(UserFile.Open(path), System.Text.Encoding.Latin1);
        ReadEntries(text);
        double sense = Number("#SENSE", 1);
        if (sense is not (1 or -2 or 3 or -4))
        {
            throw new InputException(
                $"'{name}' stores its cells in an order that cannot be read (#SENSE {sense}). "
                    + "Export it again with the usual order, #SENSE 1."
            );
        }

        Cells = Digits > 0 ? CountCompressed(text, Digits) : CountPlain(text);
    }

    public long Cells { get; }

    /// <summary>GDAL applies it to compressed values only.</summary>
    public (double Scale, double Offset) Transform =>
        Digits > 0 ? (1, 0) : (Number("#TRANSFORM", 1), Number("#TRANSFORM", 0, index: 1));

    private int Digits => (int)Math.Clamp(Number("#GTYPE", 0), 0, 20);

    /// <summary>The unit of the values, or empty.</summary>
    public string ValueUnit => Fields("#TRANSFORM").ElementAtOrDefault(2) ?? "";

    /// <param name="seen">The place that GDAL reports.</param>
    public StatedPlace Place(StatedPlace seen, int rows)
    {
        var place = seen with { Transform = FromOrigin(seen.Transform, rows), Doubt = OriginDoubt() };
        string[] unit = Fields("#UNIT_LENGTH");
        double size = Number("#UNIT_LENGTH", 0, index: 1);
        bool isSized = size > 0 && Unit.Parse(unit[0])?.Dimension != Dimension.Angle;
        place = isSized ? place with { Unit = new(unit[0], Dimension.Length, size) } : place.In(unit.FirstOrDefault());

        if (seen.Crs is { IsGeographic: true } or { IsProjected: true, MetresPerUnit: 1 })
        {
            return place with { Crs = GxfProjection.Mended(seen.Crs) };
        }

        // GDAL drops a projection that comes without a unit, and takes its false easting in the unit, not in metres.
        if (!entries.TryGetValue(Key("#MAP_PROJECTION"), out var projection) || projection.Count == 0)
        {
            return place;
        }

        var named = CrsFacts.Named(projection[0].Trim('"'));
        return place with { Crs = named ?? GxfProjection.InMetres(projection) };
    }

    // A label may be cut to its first four letters.
    private static string Key(string label)
    {
        int length = label.StartsWith("#MAP_", StringComparison.OrdinalIgnoreCase) ? 6 : 5;
        return label[..Math.Min(length, label.Length)].ToUpperInvariant();
    }

    private static long CountPlain(StreamReader text)
    {
        long cells = 0;
        while (text.ReadLine() is { } line)
        {
            for (int i = 0; i < line.Length; i++)
            {
                cells += line[i] > ' ' && (i == 0 || line[i - 1] <= ' ') ? 1 : 0;
            }
        }

        return cells;
    }

    // A word that starts with '"' announces a count, and then the value that is repeated.
    private static long CountCompressed(StreamReader text, int digits)
    {
        long cells = 0;
        long repeats = 1;
        bool countFollows = false;
        while (text.ReadLine()?.TrimEnd() is { } line)
        {
            for (int start = 0; start + digits <= line.Length && line[0] != '$'; start += digits)
            {
                if (countFollows)
                {
                    string count = line.Substring(start, digits);
                    repeats = count.Aggregate(0L, (sum, digit) => sum * Base + digit - FirstDigit);
                    countFollows = false;
                }
                else if (line[start] == '"')
                {
                    countFollows = true;
                }
                else
                {
                    cells += repeats;
                    repeats = 1;
                }
            }
        }

        return cells;
    }

    private void ReadEntries(StreamReader text)
    {
        List<string> lines = [];
        while (text.ReadLine()?.Trim() is { } line && !line.StartsWith("#GRID", StringComparison.OrdinalIgnoreCase))
        {
            if (line.StartsWith('#'))
            {
                string[] words = line.Split([' ', '\t'], 2, StringSplitOptions.TrimEntries);
                lines = [.. words.Skip(1)];
                entries[Key(words[0])] = lines;
            }
            else if (lines is [.., [.. var begun, '\\']])
            {
                lines[^1] = begun + line;
            }
            else if (line != "" && lines.Count < MostLinesOfEntry)
            {
                lines.Add(line);
            }
        }
    }

    // The origin is the south-west cell in every order, and the grid turns about it.
    private GeoTransform? FromOrigin(GeoTransform? seen, int rows)
    {
        double rotation = Number("#ROTATION", 0);
        if (rotation == 0 && Number("#SENSE", 1) == 1)
        {
            return seen;
        }

        double width = Number("#PTSEPARATION", 1);
        double height = Number("#RWSEPARATION", 1);
        return GeoTransform.FromSouthWest(Number("#XORIGIN", 0), Number("#YORIGIN", 0), width, height, rows, rotation);
    }

    private string? OriginDoubt()
    {
        double sense = Number("#SENSE", 1);
        if (sense == 1)
        {
            return null;
        }

        return $"'{name}' does not start at its lower left corner (#SENSE {sense}). Its origin is taken as that "
            + "corner, as the format defines it. Some programs give the first stored point, so check where it lies.";
    }

    private string[] Fields(string label)
    {
        string line = entries.GetValueOrDefault(Key(label))?.FirstOrDefault() ?? "";
        return [.. Field().Matches(line).Select(field => field.Value.Trim('"'))];
    }

    private double Number(string label, double fallback, int index = 0) =>
        NumberText.Parse(Fields(label).ElementAtOrDefault(index)) ?? fallback;

    [GeneratedRegex(@"""[^""]*""|[^\s,]+")]
    private static partial Regex Field();
}
