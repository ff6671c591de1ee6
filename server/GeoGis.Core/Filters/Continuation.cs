using System.Numerics;

namespace GeoGis.Core.Filters;

/// <summary>The field as it would be measured on another level. Heights and depths are in metres.</summary>
internal static class Continuation
{
    public static Filter Upward(double height) => height == 0 ? Filter.Identity : new(w => Vector.Exp(-height * w.K), MeanGain: 1);
}
