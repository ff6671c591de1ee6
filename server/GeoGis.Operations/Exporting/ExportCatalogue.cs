using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Exporting;

/// <summary>Operations that write a grid for other programs.</summary>
internal static class ExportCatalogue
{
    public static IEnumerable<Operation> All => [ExportOperation.Export, TernaryOperation.Ternary];
}
