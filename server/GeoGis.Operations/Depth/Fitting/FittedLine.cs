using GeoGis.Core;
using GeoGis.Core.Depth;
using GeoGis.Core.Depth.Fitting;
using GeoGis.Core.Grids;
using GeoGis.IO.Places;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Depth.Fitting;

/// <summary>The body under one line, fitted in the section that is square to its strike.</summary>
internal sealed class FittedLine
{
    private const int MostPoints = 1000;
    private const double MostSlant = 75;

    // The length of a line from end to end, as a share of that along it.
    private const double LeastStraightness = 0.97;

    // Of the field in the plane of the section. Below it a long body makes next to no anomaly.
    private const double WeakestSkew = 0.03;

    private readonly Job job;
    private readonly FittedField field;
    private readonly double lineAzimuth;

    /// <param name="grid">Null for a table.</param>
    /// <exception cref="InputException">The line is unfit, or holds no anomaly.</exception>
    public FittedLine(Job job, FittedField field, SampledLine line, GridLines? grid)
    {
        this.job = job;
        this.field = field;
        Line = Usable(line);
        lineAzimuth = AzimuthOfLine();
        Crossing = FindCrossing(grid);
        if (Math.Abs(Crossing.Slant) > MostSlant)
        {
            throw new InputException(
                $"{Line.Name} runs within {90 - MostSlant}° of the strike. Draw it across the body."
            );
        }

        Fit = FitAcross(Crossing);
    }

    public SampledLine Line { get; }

    public Crossing Crossing { get; }

    public AnomalyFit Fit { get; }

    /// <summary>Of the section, east of true north. NaN where it is not known.</summary>
    public double Azimuth => (lineAzimuth + Crossing.Slant + 720) % 360;

    public BodyShape Shape => Fit.Best.Body.Shape;

    public bool IsBent { get; private set; }

    /// <summary>Along the line as it was drawn.</summary>
    public Estimate Distance => Fit.Of(each => each.Body.Distance / Crossing.Shortening);

    public Estimate Top => WithSlantError(Fit.Of(each => each.Body.Top));

    public Estimate Bottom => WithSlantError(Fit.IfResolved(each => each.Body.Top + each.Body.Extent));

    public Estimate Dip => Fit.Of(each => each.Body.Dip);

    public Estimate Width => WithSlantError(Fit.IfResolved(each => each.Body.Width));

    public Estimate Contrast => Fit.IfResolved(each => each.Contrast);

    public Estimate WidthTimesContrast =>
        Shape == BodyShape.Dike ? WithSlantError(Fit.Of(each => each.Body.Width * each.Contrast)) : Estimate.Unknown;

    private static SampledLine Usable(SampledLine line)
    {
        double[] values = line.Profile.Values;
        if (values.Length < TableLines.FewestPoints)
        {
            throw new InputException(
                $"{line.Name} has {values.Length} points to fit, and at least {TableLines.FewestPoints} are needed. "
                    + "Use a longer stretch."
            );
        }

        if (line.Profile.Detrended().Values.All(value => value == 0))
        {
            throw NoAnomaly(line);
        }

        return line.Averaged((values.Length + MostPoints - 1) / MostPoints);
    }

    private static InputException NoAnomaly(SampledLine line) =>
        new($"{line.Name} holds no one anomaly that stands out. Choose a stretch with one, by --from and --to.");

    private Estimate WithSlantError(Estimate length) =>
        length with
        {
            Error = double.Hypot(length.Error, Crossing.LengthError * length.Value),
        };

    private double AzimuthOfLine()
    {
        if (Line.Places is not { } places)
        {
            return job.OptionalNumber(AnomalyOptions.Azimuth) ?? double.NaN;
        }

        job.RefuseIfChanged("to a table without x and y", AnomalyOptions.Azimuth);
        var steps = GroundMeasure.Steps(Line.Crs, [places])[0];
        var whole = steps.Aggregate(default(GroundVector), (sum, step) => sum + step);
        double length = steps.Sum(step => step.Length);
        if (length < Line.Profile.Length / 1000)
        {
            throw new InputException(
                $"{Line.Name} has an x and y that hardly change. If they are degrees, give --crs."
            );
        }

        IsBent = whole.Length < LeastStraightness * length;
        return double.RadiansToDegrees(Math.Atan2(whole.East, whole.North));
    }

    private Crossing FindCrossing(GridLines? grid)
    {
        if (job.OptionalNumber(AnomalyOptions.Strike) is { } strike)
        {
            return double.IsNaN(lineAzimuth)
                ? throw new InputException(
                    "--strike needs the profile's direction too. Give --azimuth, or columns x and y."
                )
                : Crossing.OfStrike(strike, lineAzimuth);
        }

        return grid is null ? Crossing.Square : Crossing.Measure(grid, Line, FitAcross(Crossing.Square), field.Scale);
    }

    private AnomalyFit FitAcross(Crossing crossing)
    {
        var skew = field.Skew(lineAzimuth + crossing.Slant);
        if (skew?.Magnitude < WeakestSkew)
        {
            throw new InputException(
                $"{Line.Name} crosses a strike that runs along the field, where a long body makes no anomaly. "
                    + "Check the directions, or fit a body that strikes another way."
            );
        }

        double shortening = crossing.Shortening;
        var (start, spacing, values) = Line.Profile;
        var profile = new Profile(
            shortening * start,
            shortening * spacing,
            Array.ConvertAll(values, value => field.Scale * value)
        );
        var anomaly = new Anomaly(profile, skew, hasSlope: job.Text(AnomalyOptions.Regional) == "slope");
        var fit = new AnomalyFit(anomaly, AnomalyOptions.ShapeOf(job));
        return fit.StandsAboveNoise ? fit : throw NoAnomaly(Line);
    }
}
