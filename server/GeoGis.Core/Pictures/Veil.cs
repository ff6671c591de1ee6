using GeoGis.Core.Execution;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Pictures;

/// <summary>
/// The pale wash over ground that is mostly guess. The plugin's styles/veil.py has the same grey and opacity, and a
/// test compares what the two draw.
/// </summary>
internal static class Veil
{
    /// <summary>The share of guess up to which it is clear.</summary>
    public const double Clear = 0.4;

    /// <summary>The share from which it is at its thickest.</summary>
    public const double Full = 0.6;

    // Not white, which is zero on a signed map.
    private const int Grey = 217;
    private const double Opacity = 0.8;

    /// <summary>Lays it over what <see cref="Painter"/> has painted.</summary>
    public static void Paint(Grid shares, Block pixels) =>
        shares.ForEachRow((row, cells) => PaintRow(row, cells, pixels));

    private static void PaintRow(int row, Span<double> shares, Block pixels)
    {
        const int Size = Painter.BytesPerPixel;
        var line = pixels.Slice<byte>((long)row * shares.Length * Size, shares.Length * Size);
        for (int column = 0; column < shares.Length; column++)
        {
            if (shares[column] > Clear)
            {
                double cover = Opacity * Math.Min((shares[column] - Clear) / (Full - Clear), 1);
                foreach (ref byte channel in line.Slice(column * Size, Size - 1))
                {
                    channel = (byte)Math.Round(double.Lerp(channel, Grey, cover));
                }
            }
        }
    }
}
