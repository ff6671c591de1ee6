namespace GeoGis.Core.Depth;

/// <summary>The structural indices that a source may have: from the lowest to the highest, in steps of one.</summary>
internal readonly record struct IndexRange(double Lowest, double Highest)
{
    // Further outside than this, an anomaly is not that of one simple source.
    private const double Slack = 0.6;

    // Neighbours sway a fitted index by more than its error shows. The factor is measured on crowded known sources.
    private const double Crowding = 1.5;

    public double Middle => (Lowest + Highest) / 2;

    public bool IsOne => Lowest == Highest;

    public bool Admits(double index) => index >= Lowest - Slack && index <= Highest + Slack;

    public double Nearest(double index) => Math.Clamp(Lowest + Math.Round(index - Lowest), Lowest, Highest);

    /// <summary>
    /// The standard error of <see cref="Nearest"/>: each other index counts as far as the fit allows it. A real body's
    /// index need not be whole, so half of the rounding counts too.
    /// </summary>
    public double Doubt(double fitted, double error)
    {
        if (IsOne)
        {
            return 0;
        }

        double chosen = Nearest(fitted);
        double rounding = fitted - chosen;
        double weights = 1;
        double squares = 0;
        for (double other = Lowest; other <= Highest; other++)
        {
            if (other != chosen)
            {
                double further = Math.Pow(fitted - other, 2) - rounding * rounding;
                double weight = Math.Exp(-further / (2 * Math.Pow(Crowding * error, 2)));
                weights += weight;
                squares += weight * Math.Pow(other - chosen, 2);
            }
        }

        return double.Hypot(Math.Sqrt(squares / weights), rounding / 2);
    }
}
