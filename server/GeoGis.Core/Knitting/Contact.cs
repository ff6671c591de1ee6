using GeoGis.Core.Grids;

namespace GeoGis.Core.Knitting;

/// <summary>Where two surveys overlap or adjoin.</summary>
/// <param name="First">With <paramref name="Second"/>, their places in the list of sheets.</param>
/// <param name="Ties">Means over patches several cells wide, which both surveys resolve.</param>
/// <param name="Spacing">Of the ties, in the result's cells.</param>
internal sealed record Contact(int First, int Second, IReadOnlyList<Tie> Ties, double Spacing)
{
    /// <summary>Fewer ties say too little of their own scatter or likeness.</summary>
    public const int EnoughTies = 16;

    /// <summary>False where they only adjoin, so that the ties are extrapolated.</summary>
    public required bool Overlaps { get; init; }

    /// <summary>The cells of the narrow gap between them, if there is one.</summary>
    public required IReadOnlyList<(int Column, int Row)> Sliver { get; init; }

    public bool Joins(int sheet) => First == sheet || Second == sheet;

    public int Other(int sheet) => First == sheet ? Second : First;

    public Contact Corrected(IReadOnlyList<Plane> corrections) =>
        this with
        {
            Ties = [.. Ties.Select(tie => tie.Corrected(corrections[First], corrections[Second]))],
        };

    /// <summary>The root mean square of the differences. Null without a contact.</summary>
    public static double? Misfit(IEnumerable<Contact> contacts)
    {
        var squares = contacts.SelectMany(contact => contact.Ties).Select(tie => tie.Difference * tie.Difference);
        return squares.Any() ? Math.Sqrt(squares.Average()) : null;
    }

    /// <summary>Compares the anomalies of the two, each without its own plane.</summary>
    public Likeness Compare()
    {
        double[] first = TieFit.Detrended(Ties, tie => tie.First);
        double[] second = TieFit.Detrended(Ties, tie => tie.Second);
        double firstSize = Math.Sqrt(first.Average(value => value * value));
        double secondSize = Math.Sqrt(second.Average(value => value * value));
        double covariance = first.Zip(second, (a, b) => a * b).Average();
        double sizes = firstSize * secondSize;
        return new(sizes > 0 ? covariance / sizes : 0, firstSize, secondSize);
    }
}

/// <param name="FirstSize">With <paramref name="SecondSize"/>, the root mean square of each one's anomalies.</param>
internal sealed record Likeness(double Correlation, double FirstSize, double SecondSize);
