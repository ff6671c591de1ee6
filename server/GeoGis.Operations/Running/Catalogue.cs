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
    public static IReadOnlyList<Operation> All { get; } =
    [
        .. DerivativeOperations.All,
        .. ContinuationOperations.All,
        .. MagneticOperations.All,
        .. SeparationOperations.All,
        EdgesOperation.Edges,
        .. TensorOperations.All,
        .. EdgeCatalogue.All.Select(filter => filter.Operation),
        StructuresOperation.Structures,
        .. LineamentCatalogue.All,
        .. DepthCatalogue.All,
        .. SurveyCatalogue.All,
        KnitOperation.Knit,
        ModelOperation.Model,
        .. SectionCatalogue.All,
        .. InversionCatalogue.All,
        .. SlicingCatalogue.All,
        .. BasementCatalogue.All,
        RunOperation.Declare(() => All!),
        StandardMaps.Declare(() => All!),
        InfoOperation.Info,
        ConvertOperation.Convert,
        .. ExportCatalogue.All,
    ];

    public static Operation Find(string id) => All.Named(id);
}
