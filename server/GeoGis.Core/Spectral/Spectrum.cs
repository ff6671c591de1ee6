using GeoGis.Core.Grids;

namespace GeoGis.Core.Spectral;

/// <summary>The forward transform of a gap-free grid, kept so that any number of filters can share it.</summary>
internal abstract class Spectrum
{
    public const double UsualExtension = 0.25;

    /// <param name="extend">Whether to extend the grid, so that opposite sides do not wrap into each other.</param>
    public static Spectrum Fourier(Grid grid, bool extend) => Fourier(grid, extend ? UsualExtension : 0);

    /// <param name="extension">The share of its length that is added on each side.</param>
    public static Spectrum Fourier(Grid grid, double extension) =>
        grid.Precision == Precision.Single
            ? new FourierSpectrum<float>(grid, extension)
            : new FourierSpectrum<double>(grid, extension);

    public static Spectrum Cosine(Grid grid) =>
        grid.Precision == Precision.Single ? new CosineSpectrum<float>(grid) : new CosineSpectrum<double>(grid);

    /// <summary>
    /// Multiplies by the transfer function, with <paramref name="meanGain"/> at k = 0, and transforms back.
    /// </summary>
    public abstract Grid Invert(Transfer transfer, double meanGain);
}
