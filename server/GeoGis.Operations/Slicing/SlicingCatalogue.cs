using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Slicing;

/// <summary>Operations that look into a voxel model.</summary>
internal static class SlicingCatalogue
{
    public static IEnumerable<Operation> All => [ModelSectionOperation.Section, ModelBodiesOperation.Bodies];
}
