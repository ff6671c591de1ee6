using GeoGis.Core.Grids;

namespace GeoGis.Core.Surveying.Lines;

/// <summary>
/// How much too high a magnetometer reads on each of a few headings, in degrees clockwise from the map's north.
/// </summary>
internal sealed record HeadingErrors(IReadOnlyList<(double Azimuth, double Error)> Headings)
{
    /// <summary>Lines within this many degrees of a heading share its error.</summary>
    public const double Tolerance = 30;

    /// <summary>The errors that best explain the crossings of a survey or a cloverleaf. They average zero.</summary>
    public static HeadingErrors Fit(IReadOnlyList<Crossover> crossovers, double[] column)
    {
        List<List<Track>> groups = [];
        Dictionary<Track, int> groupOf = [];
        var tracks = crossovers.SelectMany(at => new[] { at.Line.Track, at.Tie.Track }).Distinct();
        foreach (var track in tracks.OrderByDescending(track => track.Travel.Length))
        {
            int group = groups.FindIndex(members => Apart(members[0].Azimuth, track.Azimuth) <= Tolerance);
            if (group < 0)
            {
                group = groups.Count;
                groups.Add([]);
            }

            groupOf[track] = group;
            groups[group].Add(track);
        }

        double[] errors = CrossoverFit.Solve(
            crossovers,
            column,
            at => [(groupOf[at.Track], 1)],
            [.. groups.Select(_ => 1e-7)]
        );
        var headings = groups.Select((members, group) => (MeanAzimuth(members), errors[group] - errors.Average()));
        return new([.. headings.Order()]);
    }

    /// <summary>NaN where no heading is near.</summary>
    public double At(double azimuth)
    {
        var nearest = Headings.MinBy(heading => Apart(heading.Azimuth, azimuth));
        return Apart(nearest.Azimuth, azimuth) <= Tolerance ? nearest.Error : double.NaN;
    }

    private static double MeanAzimuth(List<Track> tracks)
    {
        var way = tracks.Aggregate(default(GroundVector), (sum, track) => sum + track.Travel);
        return (180 * double.Atan2Pi(way.East, way.North) + 360) % 360;
    }

    private static double Apart(double a, double b) => Math.Abs(Math.IEEERemainder(a - b, 360));
}
