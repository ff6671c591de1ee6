using GeoGis.Core.Depth.Fitting;

namespace GeoGis.Operations.Depth.Fitting;

/// <summary>How a line crosses a body. A slanting line stretches the anomaly, and with it every length.</summary>
/// <param name="Slant">Degrees clockwise from the line to the direction square to the strike.</param>
internal sealed record Crossing(double Slant)
{
    private const double LeastOffsetInCells = 2;

    // A depth away, a long body keeps its anomaly, and a sphere has lost two thirds of it or more.
    private const double WeakestSide = 0.55;

    public static Crossing Square { get; } = new(0);

    /// <summary>In radians, as far as the strike differs on the two sides of the line.</summary>
    public double SlantError { get; init; }

    /// <summary>Why the strike could not be measured, as the end of a sentence on the line.</summary>
    public string? Doubt { get; init; }

    /// <summary>Metres square to the strike for each metre of the line.</summary>
    public double Shortening => double.CosPi(Slant / 180);

    /// <summary>The share by which every length is in doubt for it.</summary>
    public double LengthError => double.Hypot(double.TanPi(Slant / 180) * SlantError, SlantError * SlantError / 2);

    public static Crossing OfStrike(double strike, double azimuth) =>
        new(Math.IEEERemainder(strike + 90 - azimuth, 180));

    /// <summary>From where the anomaly lies on a parallel line to each side.</summary>
    /// <param name="asDrawn">The fit that takes the line for square.</param>
    /// <param name="scale">From the grid's unit to that of the fit.</param>
    public static Crossing Measure(GridLines grid, SampledLine line, AnomalyFit asDrawn, double scale)
    {
        // A compact source passes for a stubby body whose top is too shallow, but whose middle is about right.
        var body = asDrawn.Best.Body;
        double depth = body.Top + Math.Min(body.Extent / 2, body.Top);
        double offset = Math.Max(depth, LeastOffsetInCells * grid.Raster.Grid.Geometry.Cell);
        List<double> slants = [];
        foreach (double toRight in (double[])[-offset, offset])
        {
            double[] values = Array.ConvertAll(grid.Beside(line, toRight), value => scale * value);
            var side = SideProfile.Of(asDrawn, values, offset);
            if (side?.Strength is < WeakestSide or > 1 / WeakestSide)
            {
                return Square with
                {
                    Doubt = $"has a much weaker or stronger anomaly {offset:0} m to its side, so the body is not long",
                };
            }

            if (side is not null)
            {
                slants.Add(-Math.Atan(side.Shift / toRight));
            }
        }

        if (slants.Count == 0)
        {
            return Square with
            {
                Doubt =
                    "has too few data beside it to show the strike, so it is taken to cross at right angles. "
                    + "Give --strike",
            };
        }

        return new(double.RadiansToDegrees(slants.Average())) { SlantError = (slants.Max() - slants.Min()) / 2 };
    }
}
