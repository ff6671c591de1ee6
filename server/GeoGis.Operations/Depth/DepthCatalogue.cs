using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Depth;

/// <summary>Operations that estimate the depth of sources.</summary>
internal static class DepthCatalogue
{
    public static IEnumerable<Operation> All =>
        [
            EulerOperation.Euler,
            TiltDepthOperation.TiltDepth,
            NfgOperation.Nfg,
            NfgVolumeOperation.NfgVolume,
            SpectrumOperation.Spectrum,
            ProfileOperation.Profile,
        ];
}
