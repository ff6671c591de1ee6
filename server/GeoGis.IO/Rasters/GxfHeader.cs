namespace GeoGis.IO.Rasters;

/// <summary>Counts the cells that a Geosoft exchange file really holds.</summary>
internal static class GxfText
{
    // In the compressed form each value has a fixed number of base-90 digits, the first of which is '%'.
    private const int FirstDigit = 37, Base = 90;

    public static long CountCells(Stream stream)
    {
        using var text = new StreamReader(stream, System.Text.Encoding.Latin1, leaveOpen: true);
        int digits = 0;
        while (text.ReadLine() is { } header && !header.StartsWith("#GRID", StringComparison.OrdinalIgnoreCase))
        {
            if (header.StartsWith("#GTYPE", StringComparison.OrdinalIgnoreCase))
            {
                _ = int.TryParse(text.ReadLine(), out digits);
            }
        }

        return digits > 0 ? CountCompressed(text, digits) : CountPlain(text);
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
        long cells = 0, repeats = 1;
        bool countFollows = false;
        while (text.ReadLine()?.TrimEnd() is { } line)
        {
            for (int start = 0; start + digits <= line.Length && line[0] != '$'; start += digits)
            {
                if (countFollows)
                {
                    (repeats, countFollows) = (line.Substring(start, digits).Aggregate(0L, (sum, digit) => sum * Base + digit - FirstDigit), false);
                }
                else if (line[start] == '"')
                {
                    countFollows = true;
                }
                else
                {
                    (cells, repeats) = (cells + repeats, 1);
                }
            }
        }

        return cells;
    }
}
