using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Lineaments;

/// <summary>Operations that trace, compare and summarise lines.</summary>
internal static class LineamentCatalogue
{
    public static IEnumerable<Operation> All =>
        [
            LineamentsOperation.Lineaments,
            ContactsOperation.Contacts,
            WormsOperation.Worms,
            CompareFaultsOperation.CompareFaults,
            RoseOperation.Rose,
            DensityOperation.Density,
        ];
}
