using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Basement;

/// <summary>Operations on one interface between two densities.</summary>
internal static class BasementCatalogue
{
    public static IEnumerable<Operation> All => [BasementOperation.Basement, IsostaticOperation.Isostatic];
}
