using GeoGis.Core.Grids;

namespace GeoGis.Core.Depth;

/// <summary>A maximum of a section, and the levels between which it moves in the sections of neighbouring N.</summary>
internal sealed record SectionPeak(int Point, int Level, double Value, int TopLevel, int BottomLevel);

/// <summary>Finds the maxima of a normalized full gradient section.</summary>
internal static class SectionPeaks
{
    /// <summary>Strongest first. One on the border is left out, since it marks only where the section ends.</summary>
    public static List<SectionPeak> Find(StoredGrid section, IReadOnlyList<StoredGrid> neighbours)
    {
        List<SectionPeak> peaks = [];
        for (int level = 1; level < section.Rows - 1; level++)
        {
            for (int point = 1; point < section.Columns - 1; point++)
            {
                var place = (point, level);
                if (section[point, level] > HarmonicTrial.LeastPeak && Uphill(section, place) == place)
                {
                    int[] levels = [level, .. neighbours.Select(other => Summit(other, place).Level)];
                    peaks.Add(new(point, level, section[point, level], levels.Min(), levels.Max()));
                }
            }
        }

        // A slanting ridge has a false summit wherever it nears a node, so only the highest of close ones counts.
        List<SectionPeak> distinct = [];
        foreach (var peak in peaks.OrderByDescending(peak => peak.Value))
        {
            if (!distinct.Exists(higher => IsShoulder(section, peak, higher)))
            {
                distinct.Add(peak);
            }
        }

        return distinct;
    }

    private static bool IsShoulder(StoredGrid section, SectionPeak peak, SectionPeak higher)
    {
        const double Saddle = 0.98;
        int across = higher.Point - peak.Point;
        int down = higher.Level - peak.Level;
        int steps = Math.Max(Math.Abs(across), Math.Abs(down));
        int Moved(int start, int way, int step) => start + (int)Math.Round(way * (double)step / steps);
        double ValueAt(int step) => section[Moved(peak.Point, across, step), Moved(peak.Level, down, step)];
        return Enumerable.Range(1, steps).All(step => ValueAt(step) >= Saddle * peak.Value);
    }

    private static (int Point, int Level) Summit(StoredGrid section, (int Point, int Level) place)
    {
        for (var next = Uphill(section, place); next != place; next = Uphill(section, place))
        {
            place = next;
        }

        return place;
    }

    private static (int Point, int Level) Uphill(StoredGrid section, (int Point, int Level) place)
    {
        var best = place;
        int lastLevel = Math.Min(place.Level + 1, section.Rows - 1);
        int lastPoint = Math.Min(place.Point + 1, section.Columns - 1);
        for (int level = Math.Max(place.Level - 1, 0); level <= lastLevel; level++)
        {
            for (int point = Math.Max(place.Point - 1, 0); point <= lastPoint; point++)
            {
                if (section[point, level] > section[best.Point, best.Level])
                {
                    best = (point, level);
                }
            }
        }

        return best;
    }
}
