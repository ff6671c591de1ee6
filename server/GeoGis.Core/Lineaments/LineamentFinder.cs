using System.Numerics;
using GeoGis.Core.Edges;
using GeoGis.Core.Filters;

namespace GeoGis.Core.Lineaments;

/// <summary>A finished line on the <see cref="Lattice"/>.</summary>
/// <param name="Strength">The mean evidence along it, where 1 is that of the strongest edges.</param>
internal sealed record EdgeLine(Vector2[] Points, double Strength)
{
    /// <summary>Whether the high side is known. It is then on the left.</summary>
    public bool Sided { get; init; } = true;

    /// <summary>The field's mean horizontal gradient along it, per metre.</summary>
    public double Gradient { get; init; } = double.NaN;

    /// <summary>From 0 to 1.</summary>
    public double Confidence { get; init; } = double.NaN;
}

/// <param name="Wavelength">Metres: the smoothing, or 0 for none.</param>
/// <param name="Order">Of the vertical derivative whose steepness is the evidence.</param>
/// <param name="Threshold">The weakest line, as a share of the strongest edges.</param>
/// <param name="Shortest">Metres.</param>
internal sealed record LineRules(double Wavelength, double Order, double Threshold, double Shortest)
{
    /// <summary>Metres by which the field has been continued upward, where that blurs it more than the smoothing.</summary>
    public double Height { get; init; }

    public static double UsualShortest(double wavelength, double cell) => Math.Max(0.6f * wavelength, 12 * cell);

    /// <summary>Cells over which the maps are blurred.</summary>
    public float Blur(double cell) => (float)Math.Max(Math.Max(Wavelength, Height) / cell, EdgeScale.FinestCells) / 2;
}

/// <summary>The edges of one field. Whichever filter places a line, the steepness of a smoothed vertical derivative must bear it out.</summary>
internal sealed class LineamentFinder
{
    private readonly Gradients gradients;
    private readonly LineRules rules;
    private readonly Surface derivative;
    private readonly Evidence evidence;
    private readonly float blur;

    /// <param name="gradients">Without denoising.</param>
    public LineamentFinder(Gradients gradients, EdgeScale scale, Footprint footprint, LineRules rules)
    {
        (this.gradients, this.rules, blur) = (gradients, rules, rules.Blur(gradients.Cell));
        derivative = Map(rules.Order, rules.Wavelength);
        double noise = scale.SlopeNoise(gradients.Settings.First * Sharpening(rules.Order, rules.Wavelength), rules.Wavelength);
        evidence = new(derivative.Steepness(), footprint, noise, rules.Threshold);
        Tracer = new(footprint, evidence, blur);
        Shaper = new(footprint, evidence, blur, (float)(rules.Shortest / gradients.Cell));
    }

    public Tracer Tracer { get; }

    public LineShaper Shaper { get; }

    /// <summary>Traces where the derivative itself is steepest.</summary>
    public List<Vector2[]> Steepest() => Tracer.Steepest(derivative);

    /// <summary>Measures lines whose high side is on their left already.</summary>
    public List<EdgeLine> Measure(List<Vector2[]> lines) => Measure(lines, rules.Order == 0 ? derivative : Map(0, rules.Wavelength));

    /// <summary>Turns each line's high side to its left, and asks other filters and scales how much of it they see.</summary>
    public List<EdgeLine> Judge(List<Vector2[]> lines)
    {
        lines = lines.ConvertAll(line => line.Stations(2).Sum(station => Vector2.Dot(derivative.SlopeNear(station.Place), station.Across)) < 0 ? [.. Enumerable.Reverse(line)] : line);
        double wavelength = 2 * blur * gradients.Cell;
        var witnesses = new Witnesses(lines, blur);
        var field = Map(0, rules.Wavelength);
        witnesses.HearSlope(field);
        witnesses.HearSlope(Map(rules.Order, 1.7f * wavelength));
        witnesses.HearSlope(Map(rules.Order + 0.5f, 0.8f * wavelength));
        var vertical = rules.Order == 1 ? derivative : Map(1, rules.Wavelength);
        witnesses.Hear((place, _) => new Vector3(field.SlopeAt(place), vertical.At(place)).Length());

        // Filters of the same noise agree with each other, so agreement counts only well above it.
        return [.. Measure(lines, field).Select((line, i) => line with
        {
            Confidence = witnesses.Agreement(i) * (1 - Math.Exp(-line.Strength * evidence.Peak / evidence.Noise * Math.Sqrt(line.Points.Span() / blur) / 10)),
        })];
    }

    private List<EdgeLine> Measure(List<Vector2[]> lines, Surface field) => lines.ConvertAll(line =>
        new EdgeLine(line, evidence.Mean(line) / evidence.Peak) { Gradient = line.Stations(2).Average(station => field.SlopeAt(station.Place).Length()) / gradients.Cell });

    private Surface Map(double order, double wavelength) => Surface.Of(gradients.Apply(Sharpening(order, wavelength)));

    // Per cell and not per metre, so that the values keep the size of the field's.
    private Filter Sharpening(double order, double wavelength)
    {
        var whole = (gradients.Settings.Vertical ?? Derivatives.Vertical()).Repeat((int)order);
        var part = order % 1 == 0 ? Filter.Identity : order % 1 == 0.5 ? new(w => Vector.SquareRoot(w.K), MeanGain: 0) : Derivatives.Vertical(order % 1);
        return Math.Pow(gradients.Cell, order) * (whole * part * EdgeScale.Smoothing(wavelength));
    }
}
