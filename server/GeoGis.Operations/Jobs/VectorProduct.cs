using GeoGis.IO.Gdal;
using GeoGis.IO.Vectors;
using GeoGis.Operations.Declarations;

namespace GeoGis.Operations.Jobs;

/// <summary>Points, lines or polygons, in the format that the output's ending names.</summary>
internal sealed record VectorProduct(string Port, string Title, FeatureLayer Layer)
    : Product(Port, Title, DataKind.Vector)
{
    public override Display? Write(string path, Job job)
    {
        var recipe = Recipe ?? job.RecipeFor(Port);
        VectorWriter.Write(path, Layer, (recipe with { Earlier = recipe.Earlier ?? Layer.History }).ToJson(), job.Warn);
        return null;
    }
}

/// <summary>Declares and reads the vector layers of operations.</summary>
internal static class VectorPorts
{
    public static Port Input(string title, string help, string id = "input") => new(id, title, DataKind.Vector, help);

    public static Port Output(string title, string id = "output") =>
        new(
            id,
            title,
            DataKind.Vector,
            "A GeoPackage or Shapefile in the input's CRS, or GeoJSON in longitude and latitude."
        )
        {
            Extensions = VectorWriter.Extensions,
        };

    /// <summary>Reads a layer in its own CRS, or in the one that the client shows it in.</summary>
    public static FeatureLayer ReadLayer(this Job job, Port input, Shape shape)
    {
        var source = job.Source(input);
        var layer = VectorFile.Read(source.Path, shape, source.Name, job.Warn, job.Report.FilesRead);
        if (source.Crs is null)
        {
            return layer;
        }

        var shown = Crs.Parse(source.Crs);
        bool isItsOwn = layer.Crs is not null && layer.Crs.IsSameAs(shown);
        return isItsOwn ? layer : layer with { Crs = shown };
    }
}
