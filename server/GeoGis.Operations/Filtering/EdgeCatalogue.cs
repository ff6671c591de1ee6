namespace GeoGis.Operations.Filtering;

/// <summary>Every edge filter.</summary>
internal static class EdgeCatalogue
{
    /// <summary>What most of them take as input.</summary>
    public const string PoleField = "Gravity, or a magnetic field reduced to the pole.";

    public static IReadOnlyList<EdgeFilter> All { get; } =
    [.. GradientEdges.All, .. DerivedEdges.All, .. TensorEdges.All];

    public static EdgeFilter Find(string id) => All.Single(filter => filter.Id == id);
}
