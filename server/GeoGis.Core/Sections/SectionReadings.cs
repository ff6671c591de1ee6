namespace GeoGis.Core.Sections;

/// <summary>One field as observed along a section: gravity in mGal, or the total-field anomaly in nT.</summary>
/// <param name="Distances">Ascending.</param>
/// <param name="Elevations">Of the sensor, above the datum.</param>
internal sealed record SectionReadings(bool IsMagnetic, double[] Distances, double[] Elevations, double[] Values)
{
    /// <summary>The standard deviation of each reading, if it is known.</summary>
    public double[]? Errors { get; init; }

    /// <summary>The regional field, midway between the first and last readings.</summary>
    public double Level { get; init; }

    /// <summary>The regional's rise in a kilometre.</summary>
    public double Slope { get; init; }

    public int Count => Values.Length;

    public double KilometresFromMiddle(int reading) => (Distances[reading] - (Distances[0] + Distances[^1]) / 2) / 1000;

    public double Regional(int reading) => Level + Slope * KilometresFromMiddle(reading);

    /// <summary>Observed less computed, given the field of the bodies.</summary>
    public double[] Misfit(double[] bodies)
    {
        double[] misfit = new double[Count];
        for (int i = 0; i < Count; i++)
        {
            misfit[i] = Values[i] - bodies[i] - Regional(i);
        }

        return misfit;
    }

    /// <summary>With the regional that fits best beside the bodies' field. A part without bounds is kept.</summary>
    public SectionReadings WithBestRegional(double[] bodies, Bounds? level, Bounds? slope)
    {
        double weights = 0;
        double sumX = 0;
        double sumXX = 0;
        double sumY = 0;
        double sumXY = 0;
        for (int i = 0; i < Count; i++)
        {
            double weight = Errors is null ? 1 : 1 / (Errors[i] * Errors[i]);
            double x = KilometresFromMiddle(i);
            double y = Values[i] - bodies[i];
            weights += weight;
            sumX += weight * x;
            sumXX += weight * x * x;
            sumY += weight * y;
            sumXY += weight * x * y;
        }

        double LevelFor(double rise) => level?.Clamp((sumY - rise * sumX) / weights) ?? Level;
        double SlopeFor(double middle) => slope?.Clamp((sumXY - middle * sumX) / sumXX) ?? Slope;

        double joint = (weights * sumXY - sumX * sumY) / (weights * sumXX - sumX * sumX);
        double best = LevelFor(slope?.Clamp(joint) ?? Slope);
        return this with { Level = best, Slope = SlopeFor(best) };
    }
}
