using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Inverting;

/// <summary>Operations that make a voxel model, or give its field.</summary>
internal static class InversionCatalogue
{
    public static IEnumerable<Operation> All =>
        [InvertOperation.Invert, VoxelFieldOperation.VoxelField, ViewerFiles.Export];
}
