using System.Numerics;
using System.Runtime.CompilerServices;
using GeoGis.Core.Execution;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Pictures;

/// <summary>Turns values and light into red, green, blue and alpha bytes, not premultiplied. Gaps are clear.</summary>
internal static class Painter
{
    public const int BytesPerPixel = 4;

    private const float DeepestShadow = 0.7f;
    private const float BrightestLight = 0.5f;
    private const byte WashAlpha = 160;

    /// <param name="scale">
    /// Null paints the light alone, as a veil of black and white that shades whatever lies under it.
    /// </param>
    /// <param name="light">From <see cref="Sun.Light"/>, or null.</param>
    public static void Paint(Grid values, ColourScale? scale, Grid? light, Block pixels) =>
        values.ForEachRow((row, cells) => PaintRow(row, cells, scale, light, pixels));

    /// <summary>A wash of white over the gaps alone, which pales whatever lies under them.</summary>
    public static void PaintGaps(Grid values, Block pixels) =>
        values.ForEachRow(
            (row, cells) =>
            {
                var line = pixels.Slice<byte>((long)row * cells.Length * BytesPerPixel, cells.Length * BytesPerPixel);
                line.Fill(byte.MaxValue);
                for (int column = 0; column < cells.Length; column++)
                {
                    line[column * BytesPerPixel + 3] = double.IsNaN(cells[column]) ? WashAlpha : byte.MinValue;
                }
            }
        );

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void PaintRow(int row, Span<double> cells, ColourScale? scale, Grid? light, Block pixels)
    {
        using var scratch = new Scratch<double>(cells.Length);
        var lights = scratch.Span;
        lights.Clear();
        light?.ReadRow(row, lights);
        var line = pixels.Slice<byte>((long)row * cells.Length * BytesPerPixel, cells.Length * BytesPerPixel);
        line.Clear();
        int interval = 0;
        for (int column = 0; column < cells.Length; column++)
        {
            if (double.IsNaN(cells[column]))
            {
                continue;
            }

            float lit = (float)lights[column];
            float cover = lit > 0 ? BrightestLight * lit : -DeepestShadow * lit;
            var veil = new Vector3(lit > 0 ? 255 : 0);
            var colour = scale is null ? veil : Vector3.Lerp(scale.At(cells[column], ref interval), veil, cover);
            var rounded = colour + new Vector3(0.5f);
            var pixel = line.Slice(column * BytesPerPixel, BytesPerPixel);
            pixel[0] = Channel(rounded.X);
            pixel[1] = Channel(rounded.Y);
            pixel[2] = Channel(rounded.Z);
            pixel[3] = scale is null ? (byte)(255 * cover + 0.5f) : byte.MaxValue;
        }
    }

    private static byte Channel(float level) => (byte)float.ConvertToIntegerNative<int>(level);
}
