namespace GeoGis.Operations.Declarations;

/// <summary>The folders of the QGIS toolbox, and the chapters of the manual.</summary>
internal static class Groups
{
    public const string Transforms = "Field transforms";
    public const string Edges = "Edge filters";
    public const string Modelling = "Modelling";
}
