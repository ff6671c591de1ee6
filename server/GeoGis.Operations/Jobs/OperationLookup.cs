using GeoGis.Core;

namespace GeoGis.Operations.Jobs;

internal static class OperationLookup
{
    /// <summary>The operation with this id. An alias is refused with the id to use.</summary>
    public static Operation Named(this IEnumerable<Operation> operations, string id)
    {
        if (operations.FirstOrDefault(operation => operation.Id == id) is { } found)
        {
            return found;
        }

        var meant = operations.FirstOrDefault(operation =>
            operation.About.Aliases.Append(operation.Id).Contains(id, StringComparer.OrdinalIgnoreCase)
        );
        string mend = meant is null ? "'geogis list' names them all." : $"Use '{meant.Id}'.";
        throw new InputException($"There is no operation '{id}'. {mend}");
    }
}
