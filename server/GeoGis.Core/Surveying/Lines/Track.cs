using GeoGis.Core.Grids;

namespace GeoGis.Core.Surveying.Lines;

/// <summary>One survey line: its readings in the order in which they were taken, at positions in metres.</summary>
internal sealed class Track
{
    // A step this many times the usual one is a break in the line.
    private const double BreakSteps = 10;

    /// <param name="rows">The line's places in the survey's columns. One at least.</param>
    public Track(string name, int[] rows, double[] east, double[] north)
    {
        Name = name;
        Rows = rows;
        East = east.At(rows);
        North = north.At(rows);
        Distance = new double[rows.Length];
        for (int i = 1; i < rows.Length; i++)
        {
            Distance[i] = Distance[i - 1] + double.Hypot(East[i] - East[i - 1], North[i] - North[i - 1]);
        }

        Step = Distance.Steps().Where(step => step > 0).Median();

        // Summed over short stretches, so that a line flown in parts keeps its direction.
        for (int i = 1; i < rows.Length; i++)
        {
            Travel += IsJoined(i - 1) ? new GroundVector(East[i] - East[i - 1], North[i] - North[i - 1]) : default;
        }
    }

    public string Name { get; }

    public int[] Rows { get; }

    public double[] East { get; }

    public double[] North { get; }

    /// <summary>Metres along the line.</summary>
    public double[] Distance { get; }

    /// <summary>The usual metres between readings. NaN for a line that never moves.</summary>
    public double Step { get; }

    public GroundVector Travel { get; }

    /// <summary>Degrees clockwise from the map's north, from 0 to 360.</summary>
    public double Azimuth => (180 * double.Atan2Pi(Travel.East, Travel.North) + 360) % 360;

    /// <summary>The unit vector along which most of the survey was flown, one way or the other.</summary>
    public static GroundVector MainAxis(IReadOnlyList<Track> tracks)
    {
        // Doubled angles make opposite directions agree.
        var sum = tracks.Aggregate(default(GroundVector), (total, track) =>
            total + track.Travel.Length * GroundVector.Towards(2 * track.Azimuth)
        );
        return GroundVector.Towards(90 * double.Atan2Pi(sum.East, sum.North));
    }

    public bool RunsAlong(GroundVector axis) => Math.Abs(Travel.Dot(axis)) > Math.Sqrt(0.5) * Travel.Length;

    /// <summary>Whether the line is unbroken from this reading to the next.</summary>
    public bool IsJoined(int index) => Distance[index + 1] - Distance[index] <= BreakSteps * Step;

    /// <summary>One of the survey's columns along this line: against time, or else against distance.</summary>
    public Series Profile(double[] values, double[]? times = null)
    {
        var profile = new Series(times?.At(Rows) ?? Distance, values.At(Rows));
        return profile with { LongestStep = BreakSteps * (times is null ? Step : profile.UsualStep) };
    }
}
