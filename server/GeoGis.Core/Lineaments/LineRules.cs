namespace GeoGis.Core.Lineaments;

/// <param name="Wavelength">Metres: the smoothing, or 0 for none.</param>
/// <param name="Order">Of the vertical derivative whose steepness is the evidence.</param>
/// <param name="Threshold">The weakest line, as a share of the strongest edges.</param>
/// <param name="MinLength">Metres, or null to follow the blur.</param>
internal sealed record LineRules(double Wavelength, double Order, double Threshold, double? MinLength)
{
    private const double UsualShortestCells = 12;

    /// <summary>
    /// Metres by which the field has been continued upward, for worms. They are kept however little they stand out.
    /// </summary>
    public double? Height { get; init; }

    /// <summary>Metres.</summary>
    public double Shortest(double cell) =>
        MinLength ?? Math.Max(Math.Max(Wavelength / 2, 2 * (Height ?? 0)), UsualShortestCells * cell);

    /// <summary>Cells over which the maps are blurred.</summary>
    public float Blur(double cell) =>
        (float)Math.Max(Math.Max(Wavelength, Height ?? 0) / cell, EdgeScale.FinestCells) / 2;
}
