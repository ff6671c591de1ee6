using GeoGis.Operations.Jobs;
using GeoGis.Operations.Surveying.Gravity;

namespace GeoGis.Operations.Surveying;

/// <summary>Operations that lead from field readings to a grid.</summary>
internal static class SurveyCatalogue
{
    public static IEnumerable<Operation> All =>
        [
            GravityReduceOperation.Operation,
            TerrainOperation.Operation,
            CompensateOperation.Operation,
            MagReduceOperation.Operation,
            LevelOperation.Operation,
            GridOperation.Operation,
            ColumnsOperation.Operation,
            MicrolevelOperation.Operation,
            IgrfOperation.Operation,
        ];
}
