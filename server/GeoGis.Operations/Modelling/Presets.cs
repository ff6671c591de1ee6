namespace GeoGis.Operations.Modelling;

/// <summary>Standard scenes from the edge-detection literature, as model files built into the program.</summary>
internal static class Presets
{
    public static IReadOnlyList<string> Names { get; } =
    ["cube", "two-bars", "three-prisms", "mixed-signs", "deepening", "three-blocks", "crossing"];

    public static ModelFile Load(string name)
    {
        using var reader = new StreamReader(typeof(Presets).Assembly.GetManifestResourceStream($"presets/{name}")!);
        return ModelFile.Parse(reader.ReadToEnd(), name, warn: _ => { });
    }
}
