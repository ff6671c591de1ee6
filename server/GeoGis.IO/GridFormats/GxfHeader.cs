using GeoGis.Core;
using GeoGis.IO.Files;
using GeoGis.IO.Places;

namespace GeoGis.IO.GridFormats;

/// <summary>
/// What GDAL misses in a Geosoft exchange file: its scale, its rotation's pivot, and how many cells it really holds.
/// </summary>
internal sealed class GxfHeader
{
    // In the compressed form each value has a fixed number of base-90 digits, the first of which is '%'.
    private const int FirstDigit = 37;
    private const int Base = 90;

    private readonly Dictionary<string, string[]> entries = new(StringComparer.OrdinalIgnoreCase);

    public GxfHeader(string path, string name)
    {
        using var text = new StreamReader(path, System.Text.Encoding.Latin1);
        while (text.ReadLine()?.Trim() is { } line && !line.StartsWith("#GRID", StringComparison.OrdinalIgnoreCase))
        {
            if (line.StartsWith('#') && text.Peek() != '#')
            {
                entries[line.Split(' ')[0]] = (text.ReadLine() ?? "").Split(
                    [' ', ',', '\t'],
                    StringSplitOptions.RemoveEmptyEntries
                );
            }
        }

        double sense = Number("#SENSE", 1);
        if (sense is not (1 or -2 or 3 or -4) || (sense != 1 && Number("#ROTATION", 0) != 0))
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

    /// <summary>A rotated grid turns about its origin, the south-west cell. Null if it is not rotated.</summary>
    public GeoTransform? RotatedPlace(int rows)
    {
        double rotation = Number("#ROTATION", 0);
        if (rotation == 0)
        {
            return null;
        }

        double width = Number("#PTSEPARATION", 1);
        double height = Number("#RWSEPARATION", 1);
        return GeoTransform.FromSouthWest(Number("#XORIGIN", 0), Number("#YORIGIN", 0), width, height, rows, rotation);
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

    private double Number(string key, double fallback, int index = 0) =>
        NumberText.Parse(entries.GetValueOrDefault(key)?.ElementAtOrDefault(index)) ?? fallback;
}
