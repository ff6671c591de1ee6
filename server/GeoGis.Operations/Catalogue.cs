using GeoGis.Core;
using GeoGis.Operations.Converting;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Depth;
using GeoGis.Operations.Exporting;
using GeoGis.Operations.Filtering;
using GeoGis.Operations.Lineaments;
using GeoGis.Operations.Modelling;
using GeoGis.Operations.Recipes;
using GeoGis.Operations.Surveying;

namespace GeoGis.Operations;

/// <summary>Every operation, in the order in which lists show them.</summary>
internal static class Catalogue
{
    public static string Version { get; } = typeof(Catalogue).Assembly.GetName().Version!.ToString(3);

    public static IReadOnlyList<Operation> All { get; } =
    [
        .. DerivativeOperations.All,
        .. ContinuationOperations.All,
        .. MagneticOperations.All,
        .. SeparationOperations.All,
        EdgesOperation.Edges,
        .. TensorOperations.All,
        .. EdgeCatalogue.All.Select(filter => filter.Operation),
        .. LineamentCatalogue.All,
        .. DepthCatalogue.All,
        .. SurveyCatalogue.All,
        ModelOperation.Model,
        RunOperation.Run,
        ConvertOperation.Convert,
        .. ExportCatalogue.All,
    ];

    public static Operation Find(string id)
    {
        if (All.FirstOrDefault(operation => operation.Id == id) is { } found)
        {
            return found;
        }

        var meant = All.FirstOrDefault(operation =>
            operation.About.Aliases.Append(operation.Id).Contains(id, StringComparer.OrdinalIgnoreCase)
        );
        throw new InputException(
            $"There is no operation '{id}'. {(meant is null ? "'geogis list' names them all." : $"Use '{meant.Id}'.")}"
        );
    }
}
