namespace GeoGis.Core.Surveying;

/// <summary>Values at ascending times or distances, joined by straight lines.</summary>
/// <param name="LongestStep">A longer step is a break in the record, and is not bridged.</param>
internal sealed record Series(double[] Places, double[] Values, double LongestStep = double.PositiveInfinity)
{
    /// <summary>Sorts the pairs, and leaves out those that lack a part.</summary>
    public static Series Of(double[] places, double[] values)
    {
        int[] known =
        [
            .. Enumerable
                .Range(0, places.Length)
                .Where(i => double.IsFinite(places[i] + values[i]))
                .OrderBy(i => places[i]),
        ];
        return new(places.At(known), values.At(known));
    }

    public double UsualStep => Places.Steps().Where(step => step > 0).Median();

    /// <summary>The index of the last place that is not beyond this one, or -1.</summary>
    public int Before(double place)
    {
        int found = Array.BinarySearch(Places, place);
        return found >= 0 ? found : ~found - 1;
    }

    /// <summary>NaN outside the record and in its breaks.</summary>
    public double At(double place)
    {
        int i = Before(place);
        if (i >= 0 && Places[i] == place)
        {
            return Values[i];
        }

        return i < 0 || i + 1 == Places.Length || Places[i + 1] - Places[i] > LongestStep
            ? double.NaN
            : double.Lerp(Values[i], Values[i + 1], (place - Places[i]) / (Places[i + 1] - Places[i]));
    }
}
