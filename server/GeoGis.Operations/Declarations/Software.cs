namespace GeoGis.Operations.Declarations;

internal static class Software
{
    public static string Version { get; } = typeof(Software).Assembly.GetName().Version!.ToString(3);
}
