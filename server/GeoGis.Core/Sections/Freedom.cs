namespace GeoGis.Core.Sections;

/// <summary>What a fit may change. Model files name these in lower case.</summary>
internal enum Adjusted
{
    Distance,
    Depth,
    Density,
    Susceptibility,
    Magnetization,
    Inclination,
    Declination,
    Level,
    Slope,
}

internal readonly record struct Bounds(double Least, double Most)
{
    public static Bounds None => new(double.NegativeInfinity, double.PositiveInfinity);

    /// <summary>The lower bound wins, where the two contradict each other.</summary>
    public double Clamp(double value) => Math.Max(Least, Math.Min(Most, value));

    public Bounds And(Bounds other) => new(Math.Max(Least, other.Least), Math.Min(Most, other.Most));
}

/// <summary>One number that the user has freed.</summary>
/// <param name="Owner">The index of the body, or for a regional that of the survey.</param>
internal sealed record Freedom(Adjusted What, int Owner, Bounds Bounds)
{
    /// <summary>
    /// For a distance or a depth: the indices of the points that move as one. The bounds hold for each.
    /// </summary>
    public IReadOnlyList<int> Points { get; init; } = [];

    public bool MovesPoints => What is Adjusted.Distance or Adjusted.Depth;

    public bool IsRegional => What is Adjusted.Level or Adjusted.Slope;

    /// <summary>For points: the coordinate of the first.</summary>
    public double ValueIn(Section section) =>
        What switch
        {
            Adjusted.Distance => section.Bodies[Owner].Points[Points[0]].Distance,
            Adjusted.Depth => section.Bodies[Owner].Points[Points[0]].Depth,
            Adjusted.Density => section.Bodies[Owner].Density,
            Adjusted.Susceptibility => section.Bodies[Owner].Susceptibility,
            Adjusted.Magnetization => section.Bodies[Owner].Magnetization,
            Adjusted.Inclination => (section.Bodies[Owner].Remanence ?? section.MainField).Inclination,
            Adjusted.Declination => (section.Bodies[Owner].Remanence ?? section.MainField).Declination,
            Adjusted.Level => section.Surveys[Owner].Level,
            _ => section.Surveys[Owner].Slope,
        };

    /// <summary>A survey of the section, with as much of its regional fitted as is free.</summary>
    public static SectionReadings BestRegional(Section section, IEnumerable<Freedom> all, int survey, double[] bodies)
    {
        Bounds? Of(Adjusted what) => all.FirstOrDefault(each => each.What == what && each.Owner == survey)?.Bounds;

        return section.Surveys[survey].WithBestRegional(bodies, Of(Adjusted.Level), Of(Adjusted.Slope));
    }
}
