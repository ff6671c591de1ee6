using System.Numerics;
using GeoGis.Core.Lineaments;

namespace GeoGis.Core.Structures;

/// <summary>
/// A coarse level sees a contact whole, but cuts its corners. So it is moved on to the same edge in each finer level,
/// for as long as that level shows the edge clearly (edge focusing, Bergholm 1987).
/// </summary>
internal static class Focus
{
    // Cells of the finer level.
    private const float Pitch = 2;
    private const int Reach = 3;

    // The mean of the rise along a line over its scatter, from which a level shows it clearly.
    private const float Clear = 1.5f;

    /// <param name="finerLevels">The finest is last.</param>
    public static Structure? Sharpened(this Structure contact, IEnumerable<Level> finerLevels)
    {
        foreach (var level in finerLevels)
        {
            var line = contact.Points.Scaled(1f / level.Step).Resampled(Pitch);
            line = Moved(Moved(line, level), level);
            if (!IsClear(line, level))
            {
                // One of the coarsest that the next level does not see at all joins unrelated anomalies.
                bool isUnconfirmed = contact.Step >= 8 && level.Step == contact.Step / 2;
                return isUnconfirmed ? null : contact;
            }

            contact = contact with
            {
                Points = line.Scaled(level.Step),
                HalfWidth = level.Step * new CrossProfile(level, line).StepHalfWidth(),
            };
        }

        return contact;
    }

    /// <summary>With each point at the centre of the steep ground beside it.</summary>
    public static Vector2[] Moved(Vector2[] line, Level level)
    {
        var shifts = new Vector2[line.Length];
        Span<float> rises = stackalloc float[2 * Reach + Arrows.Count];
        for (int i = 0; i < line.Length; i++)
        {
            var across = line.HeadingAt(i).Left();
            double moment = 0;
            double total = double.Epsilon;
            RisesBeside(level, line[i], across, rises);
            for (int aside = -Reach; aside <= Reach; aside++)
            {
                double rise = Math.Max(rises[Reach + aside], 0);
                double weight = rise * rise * rise * rise;
                moment += aside * weight;
                total += weight;
            }

            shifts[i] = (float)(moment / total) * across;
        }

        Vector2[] moved = [.. line.Zip(shifts.Smoothed(passes: 4), (point, shift) => point + shift)];
        return moved.Smoothed(passes: 4).Resampled(Pitch);
    }

    private static float Rise(Level level, Vector2 place, Vector2 across) =>
        level.Sharp.At(place + across) - level.Sharp.At(place - across);

    // From the right to the left, a cell apart.
    private static void RisesBeside(Level level, Vector2 place, Vector2 across, Span<float> rises)
    {
        var step = Arrows.All(across);
        for (int first = 0; first <= 2 * Reach; first += Arrows.Count)
        {
            var places = Arrows.All(place) + Arrows.Along(across, Vector.CreateSequence<float>(first - Reach, 1));
            (level.Sharp.At(places + step) - level.Sharp.At(places - step)).CopyTo(rises[first..]);
        }
    }

    private static bool IsClear(Vector2[] line, Level level)
    {
        float[] rises = Array.ConvertAll(line.Stations(Pitch), station => Rise(level, station.Place, station.Across));
        float mean = rises.Average();
        return mean > Clear * MathF.Sqrt(rises.Average(rise => (rise - mean) * (rise - mean)));
    }
}
