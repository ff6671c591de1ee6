using GeoGis.Core.Execution;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Pictures;

/// <summary>Paints three grids as the red, green and blue of one picture.</summary>
internal static class TernaryPainter
{
    /// <summary>A pixel is clear where any of them has a gap. Returns how many are not.</summary>
    /// <param name="channels">On the same pixels, each with a scale from black to white.</param>
    /// <param name="asInk">High values darken their channel: cyan, magenta and yellow on white.</param>
    public static long Paint(IReadOnlyList<(Grid Values, ColourScale Scale)> channels, bool asInk, Block pixels)
    {
        long painted = 0;
        int columns = channels[0].Values.Columns;
        Work.For(channels[0].Values.Rows, row =>
        {
            var line = pixels.Slice<byte>((long)row * columns * Painter.BytesPerPixel, columns * Painter.BytesPerPixel);
            Interlocked.Add(ref painted, PaintRow(channels, asInk, row, line));
        });
        return painted;
    }

    private static int PaintRow(
        IReadOnlyList<(Grid Values, ColourScale Scale)> channels,
        bool asInk,
        int row,
        Span<byte> line
    )
    {
        const int Alpha = 3;
        using var scratch = new Scratch<double>(line.Length / Painter.BytesPerPixel);
        var cells = scratch.Span;
        line.Fill(byte.MaxValue);
        int painted = cells.Length;
        for (int channel = 0; channel < channels.Count; channel++)
        {
            var (values, scale) = channels[channel];
            values.ReadRow(row, cells);
            int interval = 0;
            for (int column = 0; column < cells.Length; column++)
            {
                var pixel = line.Slice(column * Painter.BytesPerPixel, Painter.BytesPerPixel);
                if (!double.IsNaN(cells[column]))
                {
                    float level = scale.At(cells[column], ref interval).X;
                    pixel[channel] = (byte)MathF.Round(asInk ? byte.MaxValue - level : level);
                }
                else if (pixel[Alpha] != 0)
                {
                    pixel[Alpha] = 0;
                    painted--;
                }
            }
        }

        return painted;
    }
}
