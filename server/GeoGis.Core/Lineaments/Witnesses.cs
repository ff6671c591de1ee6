using System.Numerics;
using GeoGis.Core.Execution;

namespace GeoGis.Core.Lineaments;

/// <summary>Counts how much of each line other maps see: where their profile across it has a peak close by.</summary>
internal sealed class Witnesses(List<Vector2[]> lines, float blur)
{
    // A line wanders through a map in a way that the processor cannot foresee.
    private const int StationsAhead = 3;

    private readonly List<EdgePoint[]> stations = lines.ConvertInParallel(line => line.Stations(blur / 2));
    private readonly double[] seen = new double[lines.Count];
    private int heard;

    /// <summary>A field that should be steepest on the lines, rising to their left.</summary>
    public void HearSlope(Surface field) => Hear([field], (place, across) => Vector2.Dot(field.SlopeAt(place), across));

    /// <param name="maps">Those that the value is read from.</param>
    /// <param name="value">A map's value, from a place and the direction across the line.</param>
    public void Hear(Surface[] maps, Func<Vector2, Vector2, float> value)
    {
        float reach = Math.Max(2, 0.3f * blur);
        bool SeesPeak(EdgePoint station)
        {
            float At(float aside) => value(station.Place + aside * station.Across, station.Across);
            return At(0) > 0 && At(0.5f - reach) > At(-0.5f - reach) && At(reach - 0.5f) > At(reach + 0.5f);
        }

        double ShareSeen(EdgePoint[] line)
        {
            int count = 0;
            for (int i = -StationsAhead; i < line.Length; i++)
            {
                foreach (var map in maps)
                {
                    map.Prefetch(line[Math.Min(i + StationsAhead, line.Length - 1)].Place, (int)reach + 2);
                }

                count += i >= 0 && SeesPeak(line[i]) ? 1 : 0;
            }

            return count / (double)line.Length;
        }

        Work.For(lines.Count, line => seen[line] += ShareSeen(stations[line]));
        heard++;
    }

    /// <summary>From 0 to 1.</summary>
    public double Agreement(int line) => seen[line] / heard;
}
