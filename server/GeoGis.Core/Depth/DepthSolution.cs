namespace GeoGis.Core.Depth;

/// <summary>
/// An estimate of where a source lies. Depths are in metres below the survey, and whole columns and rows are cell
/// centres.
/// </summary>
internal readonly record struct DepthSolution(double Column, double Row, double Depth, double DepthError)
{
    /// <summary>The horizontal standard error in metres, where the method gives one.</summary>
    public double PositionError { get; init; } = double.NaN;

    /// <summary>The regional level of the field, where the method gives one.</summary>
    public double Background { get; init; } = double.NaN;

    /// <summary>The structural index that the depth rests on, where the method chooses it.</summary>
    public double Index { get; init; } = double.NaN;

    /// <summary>The index that the data suggest, before any rounding.</summary>
    public double FittedIndex { get; init; } = double.NaN;

    /// <summary>Metres by which the depth moves if the index is wrong by one.</summary>
    public double IndexSpread { get; init; } = double.NaN;

    /// <summary>The side of the window that it was found in, in metres.</summary>
    public double Window { get; init; }

    /// <summary>The size of the field's gradient there, per metre.</summary>
    public double Gradient { get; init; }

    /// <summary>From 0 to 1: how much of the derivatives there is guess, where that is known.</summary>
    public double Guess { get; init; } = double.NaN;

    /// <summary>How many estimates it stands for.</summary>
    public int Count { get; init; } = 1;
}
