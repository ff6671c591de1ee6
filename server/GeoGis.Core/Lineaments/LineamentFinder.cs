using System.Numerics;
using GeoGis.Core.Conditioning;
using GeoGis.Core.Edges;
using GeoGis.Core.Execution;
using GeoGis.Core.Filters;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Lineaments;

/// <summary>
/// The edges of one field. Whichever filter places a line, the steepness of a smoothed vertical derivative must bear it
/// out.
/// </summary>
internal sealed class LineamentFinder
{
    // An edge wanders by its blur over its contrast, and smoothing shifts it too. Their sum is least at about this
    // contrast times blur.
    private const double ClearEnough = 135;

    // From one scale to the next, and the least gain in contrast that is worth the step.
    private const double Coarser = 1.5;
    private const double LeastGain = 1.15;

    // The prominence at which a line gets 63% of the confidence that agreement gives it.
    private const double TellingProminence = 6;

    private readonly Gradients gradients;
    private readonly Surface derivative;
    private readonly Evidence evidence;
    private readonly float blur;

    // The map one scale up, if settling the wavelength made it. It saves Judge a transform.
    private Surface? coarser;

    /// <param name="gradients">Without denoising.</param>
    /// <param name="longest">
    /// Metres. Noise that gridding has smoothed leaves no floor in the spectrum. So where edges hardly
    /// stand out, the wavelength is raised, up to this, for as long as they gain by it.
    /// </param>
    public LineamentFinder(
        Gradients gradients,
        EdgeScale scale,
        Footprint footprint,
        LineRules rules,
        double longest = 0
    )
    {
        this.gradients = gradients;
        (Rules, derivative, coarser) = SettleWavelength(rules, footprint, longest);
        blur = Rules.Blur(gradients.Cell);

        var filter = gradients.Settings.First * Sharpening(Rules.Order, Rules.Wavelength);
        double noise = scale.SlopeNoise(filter, Rules.Wavelength);
        evidence = new(derivative.Steepness(), footprint, noise, Rules.Threshold, blur)
        {
            NeedsProminence = Rules.Height is null,
        };
        Tracer = new(footprint, evidence, blur, derivative);
        Shaper = new(footprint, evidence, blur, (float)(Rules.Shortest(gradients.Cell) / gradients.Cell));
    }

    /// <summary>With the wavelength that was settled on.</summary>
    public LineRules Rules { get; }

    public Tracer Tracer { get; }

    public LineShaper Shaper { get; }

    /// <summary>Measures lines whose high side is on their left already.</summary>
    public List<EdgeLine> Measure(List<Vector2[]> lines)
    {
        var field = Rules.Order == 0 ? derivative : Map(0, Rules.Wavelength);
        return lines.ConvertInParallel(line => Measure(line, field));
    }

    /// <summary>
    /// Turns each line's high side to its left, and asks four maps how much of it they see: the same filter at a
    /// coarser scale, the slope of the next derivative, the analytic signal, and the slope of the field itself.
    /// </summary>
    public List<EdgeLine> Judge(List<Vector2[]> lines)
    {
        lines = lines.ConvertInParallel(WithHighSideLeft);
        double wavelength = 2 * blur * gradients.Cell;
        var witnesses = new Witnesses(lines, blur);

        // Each map takes over the memory of the one before.
        var broader = coarser ?? Map(Rules.Order, Coarser * wavelength);
        coarser = null;
        witnesses.HearSlope(broader);
        var below = Map(Rules.Order + 1, wavelength, spent: broader);
        witnesses.HearSlope(below);
        witnesses.Hear([derivative, below], (place, _) =>
            new Vector3(derivative.SlopeAt(place), below.At(place)).Length()
        );
        var field = Map(0, Rules.Wavelength, spent: below);
        witnesses.HearSlope(field);

        var judged = new EdgeLine[lines.Count];
        Work.For(judged.Length, i =>
            judged[i] = Measure(lines[i], field) with { Confidence = Confidence(lines[i], witnesses.Agreement(i)) }
        );
        return [.. judged];
    }

    /// <summary>How much of the derivative whose slope is traced is guess. Its level does not matter.</summary>
    public Grid? Guess()
    {
        var filter = gradients.Whole(Sharpening(Rules.Order, Rules.Wavelength));
        return GuessShare.Of(gradients.Field, filter, levelIsFree: true, derivative.AsGrid(gradients.Field.Geometry));
    }

    private (LineRules Rules, Surface Derivative, Surface? Coarser) SettleWavelength(
        LineRules rules,
        Footprint footprint,
        double longest
    )
    {
        double Contrast(Surface map) =>
            Evidence.Contrast(footprint.Sample((column, row) => map.Slope(column, row).Length()));

        var map = Map(rules.Order, rules.Wavelength);
        while (Coarser * rules.Wavelength < longest)
        {
            double contrast = Contrast(map);
            bool isFaint = contrast * rules.Blur(gradients.Cell) < ClearEnough;
            if (!isFaint)
            {
                break;
            }

            var next = Map(rules.Order, Coarser * rules.Wavelength);
            bool gains = Contrast(next) > LeastGain * contrast;
            if (!gains)
            {
                return (rules, map, next);
            }

            map = next;
            rules = rules with { Wavelength = Coarser * rules.Wavelength };
        }

        return (rules, map, null);
    }

    private Vector2[] WithHighSideLeft(Vector2[] line)
    {
        float riseToLeft = line.Stations(2)
            .Sum(station => Vector2.Dot(derivative.SlopeNear(station.Place), station.Across));
        return riseToLeft < 0 ? [.. Enumerable.Reverse(line)] : line;
    }

    // Filters of the same noise agree with each other, so agreement counts only well above it.
    private double Confidence(Vector2[] line, double agreement)
    {
        float prominence = evidence.Prominence(line, evidence.Mean(line));
        return agreement * (1 - Math.Exp(-Math.Max(prominence, 0) / TellingProminence));
    }

    private EdgeLine Measure(Vector2[] line, Surface field) =>
        new(line, evidence.Mean(line) / evidence.Peak)
        {
            Gradient = line.MeanOf(place => field.SlopeAt(place).Length()) / gradients.Cell,
        };

    private Surface Map(double order, double wavelength, Surface? spent = null) =>
        Surface.Of(gradients.Apply(Sharpening(order, wavelength)), spent);

    // Per cell and not per metre, so that the values keep the size of the field's.
    private Filter Sharpening(double order, double wavelength) =>
        gradients.Settings.Vertical is { } vertical
            ? (gradients.Cell * vertical).Repeat((int)order)
                * EdgeScale.Sharpening(order % 1, wavelength, gradients.Cell)
            : EdgeScale.Sharpening(order, wavelength, gradients.Cell);
}
