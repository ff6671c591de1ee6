using GeoGis.Operations.Basement;
using GeoGis.Operations.Converting;
using GeoGis.Operations.Depth;
using GeoGis.Operations.Exporting;
using GeoGis.Operations.Filtering;
using GeoGis.Operations.Inverting;
using GeoGis.Operations.Jobs;
using GeoGis.Operations.Knitting;
using GeoGis.Operations.Lineaments;
using GeoGis.Operations.Modelling;
using GeoGis.Operations.Recipes;
using GeoGis.Operations.Sections;
using GeoGis.Operations.Slicing;
using GeoGis.Operations.Standard;
using GeoGis.Operations.Structures;
using GeoGis.Operations.Surveying;

namespace GeoGis.Operations.Running;

/// <summary>Every operation, in the order in which lists show them.</summary>
internal static class Catalogue
{
    // A command declares only the families up to its own, which shortens its start.
    private static readonly Lazy<Operation[]>[] Families =
    [
        new(() => [.. DerivativeOperations.All]),
        new(() => [.. ContinuationOperations.All]),
        new(() => [.. MagneticOperations.All]),
        new(() => [.. SeparationOperations.All]),
        new(() => [EdgesOperation.Edges]),
        new(() => [.. TensorOperations.All]),
        new(() => [.. EdgeCatalogue.All.Select(filter => filter.Operation)]),
        new(() => [StructuresOperation.Structures]),
        new(() => [.. LineamentCatalogue.All]),
        new(() => [.. DepthCatalogue.All]),
        new(() => [.. SurveyCatalogue.All]),
        new(() => [KnitOperation.Knit, ModelOperation.Model]),
        new(() => [.. SectionCatalogue.All]),
        new(() => [.. InversionCatalogue.All]),
        new(() => [.. SlicingCatalogue.All]),
        new(() => [.. BasementCatalogue.All]),
        new(() => [RunOperation.Declare(() => All), StandardMaps.Declare(() => All)]),
        new(() => [InfoOperation.Info, ConvertOperation.Convert]),
        new(() => [.. ExportCatalogue.All]),
    ];

    public static IReadOnlyList<Operation> All => field ??= [.. InOrder];

    private static IEnumerable<Operation> InOrder => Families.SelectMany(family => family.Value);

    public static Operation Find(string id) => InOrder.Named(id);
}
