using System.Numerics;
using System.Runtime.CompilerServices;

namespace GeoGis.Core.Pictures;

/// <summary>
/// Colours at ascending values, blended between them and held beyond the ends. Channels run from 0 to 255.
/// </summary>
internal sealed class ColourScale
{
    private readonly double[] stops;
    private readonly Vector3[] colours;

    /// <param name="ramp">Evenly spaced colours as 0xRRGGBB, which are spread evenly over the stops.</param>
    public ColourScale(IReadOnlyList<int> ramp, IReadOnlyList<double> stops)
    {
        Vector3 Colour(int index) => new(ramp[index] >> 16, (ramp[index] >> 8) & 255, ramp[index] & 255);

        this.stops = [.. stops];
        colours = new Vector3[stops.Count];
        for (int i = 0; i < colours.Length; i++)
        {
            float place = (float)i / (colours.Length - 1) * (ramp.Count - 1);
            int below = Math.Min((int)place, ramp.Count - 2);
            colours[i] = Vector3.Lerp(Colour(below), Colour(below + 1), place - below);
        }
    }

    /// <param name="interval">Where the search starts, and then where it ended: neighbouring pixels are alike.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector3 At(double value, ref int interval)
    {
        int i = interval;
        while (i > 0 && value < stops[i])
        {
            i--;
        }

        while (i < stops.Length - 2 && value > stops[i + 1])
        {
            i++;
        }

        interval = i;
        return Vector3.Lerp(
            colours[i],
            colours[i + 1],
            (float)Math.Clamp((value - stops[i]) / (stops[i + 1] - stops[i]), 0, 1)
        );
    }
}
