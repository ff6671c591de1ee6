using GeoGis.Operations.Depth.Fitting;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Depth;

/// <summary>Operations that estimate the depth of sources.</summary>
internal static class DepthCatalogue
{
    public static IEnumerable<Operation> All =>
        [
            EulerOperation.Euler,
            EulerInversionOperation.EulerInversion,
            SpiOperation.Spi,
            TiltDepthOperation.TiltDepth,
            FitAnomalyOperation.FitAnomaly,
            NfgOperation.Nfg,
            NfgVolumeOperation.NfgVolume,
            SpectrumOperation.Spectrum,
            ProfileOperation.Profile,
        ];
}
