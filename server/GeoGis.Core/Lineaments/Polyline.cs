using System.Numerics;
using System.Runtime.CompilerServices;

namespace GeoGis.Core.Lineaments;

/// <summary>Lines as arrays of places. A closed one ends on its first point.</summary>
internal static class Polyline
{
    private const int MostOnStack = 1024;

    /// <summary>Turned a right angle anticlockwise.</summary>
    public static Vector2 Left(this Vector2 direction) => new(-direction.Y, direction.X);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector2 Unit(this Vector2 vector)
    {
        float length = vector.Length();
        return length > 0 ? vector / length : default;
    }

    /// <summary>A share of the way to another place. Unlike Vector2.Lerp, it can be precompiled.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector2 Towards(this Vector2 from, Vector2 to, float share) =>
        Vector2.FusedMultiplyAdd(from, new(1 - share), share * to);

    /// <summary>At twice the angle from east and with the length squared, so that opposite vectors agree.</summary>
    public static Vector2 DoubleAngle(this Vector2 vector) =>
        new(vector.X * vector.X - vector.Y * vector.Y, 2 * vector.X * vector.Y);

    /// <summary>The unit vector at half the angle from east.</summary>
    public static Vector2 HalfAngle(this Vector2 vector)
    {
        // Of two ways to halve it, the one without a difference of nearly equal numbers.
        float sum = vector.Length() + Math.Abs(vector.X);
        var half = vector.X >= 0 ? new(sum, vector.Y) : new Vector2(Math.Abs(vector.Y), MathF.CopySign(sum, vector.Y));
        return sum > 0 ? half.Unit() : Vector2.UnitX;
    }

    public static bool IsClosed(this Vector2[] line) => line.Length > 3 && line[0] == line[^1];

    /// <summary>Whether a closed line has its inside on its left.</summary>
    public static bool IsAnticlockwise(this Vector2[] line) =>
        line.Zip(line.Skip(1), (from, to) => Vector2.Cross(from - line[0], to - line[0])).Sum() > 0;

    public static float Span(this Vector2[] line)
    {
        float length = 0;
        for (int i = 1; i < line.Length; i++)
        {
            length += Vector2.Distance(line[i - 1], line[i]);
        }

        return length;
    }

    /// <summary>Evenly spaced points, at most a step apart, with the same two ends.</summary>
    public static Vector2[] Resampled(this Vector2[] line, float step = 1)
    {
        var points = new Vector2[line.PointsAt(step)];
        line.Resample(points);
        return points;
    }

    /// <summary>Evenly spaced places along a line, each with the unit vector to the line's left.</summary>
    public static EdgePoint[] Stations(this Vector2[] line, float step)
    {
        int count = line.PointsAt(step);
        Span<Vector2> points = count < MostOnStack ? stackalloc Vector2[count] : new Vector2[count];
        line.Resample(points);
        var stations = new EdgePoint[points.Length - 1];
        for (int i = 0; i < stations.Length; i++)
        {
            stations[i] = new((points[i] + points[i + 1]) / 2, (points[i + 1] - points[i]).Unit().Left());
        }

        return stations;
    }

    /// <summary>The mean of a value at the places of the line's <see cref="Stations"/>.</summary>
    public static float MeanOf(this Vector2[] line, Func<Vector2, float> valueAt, float step = 2)
    {
        int count = line.PointsAt(step);
        Span<Vector2> points = count < MostOnStack ? stackalloc Vector2[count] : new Vector2[count];
        line.Resample(points);
        double sum = 0;
        for (int i = 1; i < points.Length; i++)
        {
            sum += valueAt((points[i - 1] + points[i]) / 2);
        }

        return (float)(sum / (points.Length - 1));
    }

    /// <summary>The runs of two or more neighbouring points that pass a test.</summary>
    public static List<Vector2[]> Runs(this Vector2[] line, Func<int, bool> keep)
    {
        List<Vector2[]> runs = [];
        int first = 0;
        for (int i = 0; i <= line.Length; i++)
        {
            if (i == line.Length || !keep(i))
            {
                if (i - first > 1)
                {
                    runs.Add(line[first..i]);
                }

                first = i + 1;
            }
        }

        // A ring's seam is no break.
        if (line.IsClosed() && runs.Count > 1 && runs[0][0] == runs[^1][^1])
        {
            runs[0] = [.. runs[^1], .. runs[0][1..]];
            runs.RemoveAt(runs.Count - 1);
        }

        return runs;
    }

    private static int PointsAt(this Vector2[] line, float step) =>
        Math.Max(1, (int)MathF.Ceiling(line.Span() / step)) + 1;

    private static void Resample(this Vector2[] line, Span<Vector2> points)
    {
        float length = line.Span();
        float passed = 0;
        int side = 0;
        float sideLength = Vector2.Distance(line[0], line[1]);
        for (int i = 0; i < points.Length - 1; i++)
        {
            float along = length * i / (points.Length - 1);
            while (passed + sideLength < along && side < line.Length - 2)
            {
                passed += sideLength;
                side++;
                sideLength = Vector2.Distance(line[side], line[side + 1]);
            }

            points[i] = line[side].Towards(line[side + 1], sideLength > 0 ? (along - passed) / sideLength : 0);
        }

        points[^1] = line[^1];
    }
}
