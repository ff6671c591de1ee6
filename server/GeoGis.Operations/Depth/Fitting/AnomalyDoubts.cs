using GeoGis.Core.Depth.Fitting;

namespace GeoGis.Operations.Depth.Fitting;

/// <summary>The signs that an anomaly is not that of one long dike or contact, whatever the errors say.</summary>
internal static class AnomalyDoubts
{
    private const double MostUnexplained = 0.05;
    private const double FlankInTops = 2;

    /// <summary>Each is a warning.</summary>
    public static List<string> Of(FittedLine line) =>
        [.. Findings(line).Select(finding => $"{line.Line.Name} {finding}.")];

    private static IEnumerable<string> Findings(FittedLine line)
    {
        var fit = line.Fit;
        var profile = fit.Anomaly.Profile;
        var body = fit.Best.Body;
        string shape = line.Shape.Word();
        if (fit.Unexplained > MostUnexplained)
        {
            yield return $"does not fit one {shape}: {100 * fit.Unexplained:0}% of the anomaly is left in places, "
                + "so the values may be far off. Choose one anomaly with --from and --to, "
                + "or draw a section of several bodies";
        }

        if (fit.MayBeCompact)
        {
            yield return $"fits a compact body such as a cylinder about as well, so it may be no {shape}. "
                + "Its top may then lie much deeper";
        }
        else if (line.Shape == BodyShape.Dike && fit.Of(each => each.Body.Extent / each.Body.Top).Value < 1)
        {
            yield return "fits a short or flat body, less tall than it is deep, which is no dike. "
                + "Its top and dip are poorly known";
        }

        if (Math.Abs(line.Dip.Value - 90) > 90 - 2 * BodySpace.FlattestDip)
        {
            yield return $"needs a {shape} that lies almost flat. Suspect remanence, or another shape";
        }

        double reach = body.Width / 2 + FlankInTops * body.Top;
        if (body.Distance - reach < profile.Start || body.Distance + reach > profile.Start + profile.Length)
        {
            yield return "ends within two depths of the body, so a flank of the anomaly is missing. "
                + "Use a longer stretch";
        }

        if (body.Top < profile.Spacing)
        {
            yield return "has points further apart than the body is deep, so it cannot resolve the body. "
                + "Use denser data";
        }

        if (line.IsBent)
        {
            yield return "is bent, but is fitted as if it were straight. Use a straight stretch";
        }

        if (line.Crossing.Doubt is { } doubt)
        {
            yield return doubt;
        }
    }
}
