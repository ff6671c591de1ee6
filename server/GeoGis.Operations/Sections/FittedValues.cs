using System.Text.Json.Nodes;
using GeoGis.Core.Modelling;
using GeoGis.Core.Sections;
using GeoGis.IO.Tables;
using GeoGis.Operations.Modelling;

namespace GeoGis.Operations.Sections;

/// <param name="Of">The body's name, or the field's for a regional.</param>
/// <param name="Body">From 1.</param>
/// <param name="Point">From 1.</param>
internal sealed record FittedValue(string Of, int? Body, int? Point, string What, string Unit, Estimate Estimate)
{
    public double Start { get; init; }

    public bool IsAtBound { get; init; }

    public string State =>
        (IsAtBound, Estimate.IsResolved) switch
        {
            (true, _) => "at-bound",
            (_, false) => "unresolved",
            _ => "fitted",
        };

    public string Name => Point is null ? $"the {What} of '{Of}'" : $"the {What} of point {Point} of '{Of}'";
}

/// <summary>Every number that a fit has changed, with its uncertainty.</summary>
internal sealed class FittedValues
{
    private readonly SectionFile file;
    private readonly SectionFit fit;
    private readonly Uncertainty uncertainty;

    public FittedValues(SectionFile file, SectionFit fit)
    {
        this.file = file;
        this.fit = fit;
        uncertainty = new(fit);
        var properties = fit.Unknowns.Free.Where(free => !free.MovesPoints);
        var bodies = Enumerable.Range(0, file.Section.Bodies.Count);
        Freed = [.. properties.Concat(bodies.SelectMany(Coordinates)).Select(OfFreedom).OfType<FittedValue>()];
        All = [.. bodies.SelectMany(Measures).OfType<FittedValue>(), .. Freed];
    }

    /// <summary>Properties, regionals and the coordinates of points.</summary>
    public List<FittedValue> Freed { get; }

    /// <summary>With each body's top, width, dip and the like.</summary>
    public List<FittedValue> All { get; }

    public JsonArray ToJson() =>
        [
            .. All.Select(each =>
                (JsonNode)
                    new JsonObject
                    {
                        ["of"] = each.Of,
                        ["body"] = each.Body,
                        ["point"] = each.Point,
                        ["what"] = each.What,
                        ["start"] = each.Start,
                        ["value"] = each.Estimate.Value,
                        ["error"] = each.Estimate.Error,
                        ["unit"] = each.Unit,
                        ["state"] = each.State,
                    }
            ),
        ];

    public Table ToTable()
    {
        TextColumn Words(string name, Func<FittedValue, string> text) => new(name, [.. All.Select(text)]);
        NumberColumn Numbers(string name, Func<FittedValue, double?> number) =>
            new(name, [.. All.Select(each => number(each) ?? double.NaN)], 7);

        return new(
            "values",
            All.Count,
            [
                Words("of", each => each.Of),
                Numbers("point", each => each.Point),
                Words("what", each => each.What),
                Numbers("start", each => each.Start),
                Numbers("value", each => each.Estimate.Value),
                Numbers("error", each => each.Estimate.Error),
                Words("unit", each => each.Unit),
                Words("state", each => each.State),
            ]
        );
    }

    private IEnumerable<Freedom> Coordinates(int body) =>
        from point in Enumerable.Range(0, file.Section.Bodies[body].Points.Length)
        from what in new[] { Adjusted.Distance, Adjusted.Depth }
        select new Freedom(what, body, Bounds.None) { Points = [point] };

    private FittedValue? OfFreedom(Freedom free)
    {
        if (uncertainty.Of(free.ValueIn) is not { } estimate)
        {
            return null;
        }

        int? point = free.MovesPoints ? free.Points[0] + 1 : null;
        int? body = free.IsRegional ? null : free.Owner + 1;
        string owner = free.IsRegional ? FieldOf(free) : file.Model.Names[free.Owner];
        return new(owner, body, point, free.What.Word(), UnitOf(free), estimate)
        {
            Start = free.ValueIn(file.Section),
            IsAtBound = uncertainty.IsHeld(free.ValueIn),
        };
    }

    private string FieldOf(Freedom regional) => ProfileReader.KeyOf(file.Section.Surveys[regional.Owner].IsMagnetic);

    private string UnitOf(Freedom free)
    {
        string Field() => file.Section.Surveys[free.Owner].IsMagnetic ? "nT" : "mGal";
        return free.What switch
        {
            Adjusted.Distance or Adjusted.Depth => "m",
            Adjusted.Density => "kg/m3",
            Adjusted.Susceptibility => "SI",
            Adjusted.Magnetization => "A/m",
            Adjusted.Inclination or Adjusted.Declination => "deg",
            Adjusted.Level => Field(),
            _ => $"{Field()}/km",
        };
    }

    private IEnumerable<FittedValue?> Measures(int index)
    {
        FittedValue? Measure(string what, string unit, Func<PolygonBody, double> ofBody)
        {
            double In(Section section) => ofBody(section.Bodies[index]);
            return uncertainty.Of(In) is { } estimate
                ? new(file.Model.Names[index], index + 1, null, what, unit, estimate)
                {
                    Start = In(file.Section),
                    IsAtBound = what is "top" or "cover" or "bottom" && uncertainty.IsHeld(In),
                }
                : null;
        }

        double Strength(PolygonBody body)
        {
            var whole = fit.Section.MagnetizationOf(body);
            return Math.Sqrt(whole.Dot(whole));
        }

        yield return Measure("top", "m", BodyMeasures.Top);
        if (fit.Section.Ground is { Distances.Length: > 1 } ground)
        {
            yield return Measure("cover", "m", body => body.Points.Min(at => at.Depth + ground.At(at.Distance)));
        }

        yield return Measure("bottom", "m", BodyMeasures.Bottom);
        yield return Measure("width", "m", BodyMeasures.Width);
        yield return Measure("dip", "deg", BodyMeasures.Dip);
        yield return Measure("width_density", "kg/m2", body => body.Width() * body.Density);
        yield return Measure("width_magnetization", "A", body => body.Width() * Strength(body));
    }
}
