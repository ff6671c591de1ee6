using System.Numerics;
using GeoGis.Core.Lineaments;

namespace GeoGis.Core.Structures;

/// <summary>
/// The depth to the top of the body under a line, from the shape of the mean profile across it. The profile's
/// curvature is matched with those of slabs on edge, whatever their dip and magnetisation.
/// </summary>
/// <param name="field">A magnetic field, or the vertical derivative of gravity, which has the same shapes.</param>
internal sealed class BodyDepths(Surface field)
{
    // Samples on each side. The shapes' depths and widths count in samples too.
    private const int Reach = 8;

    // Reading between cells, along a line that wobbles a little, blurs a profile by about this much.
    private const double Blur = 0.4;

    // Of the profile's variance. A poorer match says nothing of depth.
    private const float LeastMatch = 0.6f;

    private static readonly double[] Depths = [.. Enumerable.Range(0, 56).Select(i => 0.3 * Math.Pow(1.07, i))];
    private static readonly double[] HalfWidths = [0.1, 0.7, 1.2, 1.7, 2.2, 2.8, 3.5, 4.5];

    private static readonly Shape[] Slabs =
    [
        .. from depth in Depths
        from halfWidth in HalfWidths
        select Shape.Of(depth, x => Edge(x + halfWidth, depth) - Edge(x - halfWidth, depth)),
    ];

    /// <summary>In cells below the sensor. Null where no such body explains the profile.</summary>
    public float? Under(Structure line)
    {
        float spacing = Math.Max(line.HalfWidth / 3, 1);
        var stations = line.Points.Stations(2 * spacing);
        float[] profile = CrossProfile.Stack(field, stations, Reach + 1, spacing);
        float[] curvature = TaperedCurvature(sample => profile[Reach + 1 + sample]);
        var best = Slabs.MaxBy(shape => shape.Match(curvature))!;
        return best.Match(curvature) > LeastMatch ? (float)best.Depth * spacing : null;
    }

    /// <summary>
    /// Whether the field steps within a cell to each side and is level beyond, as over no buried source.
    /// </summary>
    public bool IsAbrupt(Vector2[] line)
    {
        float[] profile = CrossProfile.Stack(field, line.Stations(2), Reach);
        float Across(int cells) => profile[Reach + cells] - profile[Reach - cells];
        float regional = (Across(Reach) - Across(Reach / 2)) / (Reach / 2);
        float Step(int cells) => Across(cells) - regional * cells;

        // The tails of a thin layer's edge could pass for a regional, so that counts against it too.
        float unevenness = Math.Abs(Step(2) - Step(1)) + Math.Abs(Step(4) - Step(2)) + 2 * Math.Abs(regional);
        return unevenness < 0.25f * Math.Abs(Step(1));
    }

    // Its two parts are the fields of a vertical edge, magnetised two ways at right angles.
    private static Complex Edge(double x, double depth) =>
        (Complex.Log(new(x - Blur, depth)) + Complex.Log(new(x + Blur, depth))) / 2;

    // Of length 1. The taper keeps the neighbours out.
    private static float[] TaperedCurvature(Func<int, double> valueAt)
    {
        double At(int x) =>
            (2 * valueAt(x) - valueAt(x - 1) - valueAt(x + 1)) * Math.Exp(-2.0 * x * x / (Reach * Reach));
        double[] values = [.. Enumerable.Range(-Reach, 2 * Reach + 1).Select(At)];
        double length = Math.Sqrt(values.Sum(value => value * value)) + double.Epsilon;
        return Array.ConvertAll(values, value => (float)(value / length));
    }

    // One part is even and the other odd, so their shares of a profile add up.
    private sealed record Shape(double Depth, float[] Real, float[] Imaginary)
    {
        public static Shape Of(double depth, Func<int, Complex> fieldAt) =>
            new(depth, TaperedCurvature(x => fieldAt(x).Real), TaperedCurvature(x => fieldAt(x).Imaginary));

        public float Match(float[] curvature)
        {
            Vector2 parts = default;
            for (int i = 0; i < curvature.Length; i++)
            {
                parts += curvature[i] * new Vector2(Real[i], Imaginary[i]);
            }

            return parts.LengthSquared();
        }
    }
}
