using System.Numerics;
using GeoGis.Core.Algebra;

namespace GeoGis.Core.Depth.Fitting;

/// <summary>A body with the contrast that suits an anomaly best.</summary>
/// <param name="Contrast">In kg/m³ or A/m.</param>
/// <param name="Squares">The sum of the squared residuals.</param>
/// <param name="Sensitivity">The same sum for the body's field at a contrast of 1, less its regional part.</param>
internal sealed record BodyMatch(SimpleBody Body, double Contrast, double Squares, double Sensitivity)
{
    public required double[] Residuals { get; init; }
}

/// <summary>
/// A profile to be fitted, square to the strike. The contrast and the regional enter linearly, so they are solved
/// outright for each body that is tried.
/// </summary>
internal sealed class Anomaly
{
    /// <param name="skew">As for <see cref="SimpleBody.FieldAt"/>.</param>
    /// <param name="hasSlope">Whether the regional is a straight line, and not just a level.</param>
    public Anomaly(Profile profile, Complex? skew, bool hasSlope)
    {
        Profile = profile;
        Skew = skew;
        HasSlope = hasSlope;
        Local = [.. profile.Values];
        RemoveRegional(Local);
    }

    public Profile Profile { get; }

    public Complex? Skew { get; }

    public bool HasSlope { get; }

    /// <summary>The values less the regional that fits them alone.</summary>
    public double[] Local { get; }

    public double[] FieldOf(SimpleBody body)
    {
        var field = new double[Local.Length];
        for (int point = 0; point < field.Length; point++)
        {
            field[point] = body.FieldAt(Profile.Distance(point), Skew);
        }

        return field;
    }

    public BodyMatch Match(SimpleBody body)
    {
        double[] field = FieldOf(body);
        RemoveRegional(field);
        double sensitivity = Cholesky.Dot(field, field);
        double contrast = sensitivity > 0 ? Cholesky.Dot(field, Local) / sensitivity : 0;
        var residuals = new double[field.Length];
        for (int point = 0; point < field.Length; point++)
        {
            residuals[point] = Local[point] - contrast * field[point];
        }

        return new(body, contrast, Cholesky.Dot(residuals, residuals), sensitivity) { Residuals = residuals };
    }

    public void RemoveRegional(double[] values)
    {
        double count = values.Length;
        double middle = (count - 1) / 2;
        double moment = 0;
        for (int point = 0; point < count; point++)
        {
            moment += (point - middle) * values[point];
        }

        double level = values.Average();
        double slope = HasSlope ? 12 * moment / (count * (count * count - 1)) : 0;
        for (int point = 0; point < count; point++)
        {
            values[point] -= level + slope * (point - middle);
        }
    }
}
