namespace GeoGis.Operations.Declarations;

/// <summary>The folders of the QGIS toolbox, and the chapters of the manual.</summary>
internal static class Groups
{
    public const string Transforms = "Field transforms";
    public const string Edges = "Edge filters";
    public const string Separation = "Regional and residual";
    public const string Tensor = "Gradient tensor";
    public const string Lineaments = "Lineaments";
    public const string Depth = "Depth to source";
    public const string Readings = "Survey readings";
    public const string Modelling = "Modelling";
    public const string Inversion = "Inversion";
    public const string Files = "Files and recipes";
}
