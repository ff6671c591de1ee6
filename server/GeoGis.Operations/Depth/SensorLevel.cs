using System.Text.Json.Nodes;

namespace GeoGis.Operations.Depth;

/// <summary>The surface that a depth is counted from, at one place. Each value is NaN where it is unknown.</summary>
/// <param name="Clearance">Metres above the ground.</param>
/// <param name="Elevation">Metres above sea level.</param>
internal readonly record struct SensorLevel(double Clearance, double Elevation)
{
    /// <summary>The mean of each value, if at least half of the places have it.</summary>
    public static SensorLevel Mean(IReadOnlyCollection<SensorLevel> levels)
    {
        double Of(Func<SensorLevel, double> value)
        {
            double[] known = [.. levels.Select(value).Where(double.IsFinite)];
            return known.Length > 0 && 2 * known.Length >= levels.Count ? known.Average() : double.NaN;
        }

        return new(Of(level => level.Clearance), Of(level => level.Elevation));
    }

    public double BelowGround(double depth) => depth - Clearance;

    /// <summary>1 or 0, or null where the ground or the depth is unknown.</summary>
    public int? AboveGround(double depth) =>
        BelowGround(depth) switch
        {
            < 0 => 1,
            >= 0 => 0,
            _ => null,
        };

    public double ElevationAt(double depth) => Elevation - depth;

    /// <summary>Adds what is known of a source at this depth to a report.</summary>
    public JsonObject Describe(JsonObject source, double depth)
    {
        if (double.IsFinite(BelowGround(depth)))
        {
            source[GroundDepths.BelowGroundField] = BelowGround(depth);
            source[GroundDepths.AboveGroundField] = BelowGround(depth) < 0;
        }

        if (double.IsFinite(ElevationAt(depth)))
        {
            source[GroundDepths.ElevationField] = ElevationAt(depth);
        }

        return source;
    }
}
