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

    /// <summary>The size of the field's gradient there, per metre.</summary>
    public double Gradient { get; init; }

    /// <summary>From 0 to 1: how much of the derivatives there is guess, where that is known.</summary>
    public double Guess { get; init; } = double.NaN;

    /// <summary>How many estimates it stands for.</summary>
    public int Count { get; init; } = 1;
}
