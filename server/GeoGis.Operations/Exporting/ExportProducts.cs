using GeoGis.IO.Rasters;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Exporting;

/// <summary>A grid as a Cloud Optimized GeoTIFF.</summary>
internal sealed record CloudGridProduct(GridProduct Grid) : Product(Grid.Port, Grid.Title, DataKind.Raster)
{
    public override string Unit => Grid.Unit;

    public override string Quantity => Grid.Quantity;

    public override Display Write(string path, Job job)
    {
        var display = (Grid with { Recipe = Recipe }).Write(path, job);
        RasterCopy.OptimizeForCloud(path);
        return display;
    }
}

/// <summary>A picture, in the format that its file's ending names.</summary>
/// <param name="Legend">Colours and their labels, for a format that can hold them.</param>
internal sealed record PictureProduct(
    string Port,
    string Title,
    Picture Picture,
    IReadOnlyList<(string Colour, string Label)> Legend
) : Product(Port, Title, DataKind.Raster)
{
    public static string FormatOf(string path) =>
        Path.GetExtension(path).ToUpperInvariant() switch
        {
            ".PNG" => "png",
            ".KMZ" => "kmz",
            _ => "tif",
        };

    public override Display? Write(string path, Job job)
    {
        switch (FormatOf(path))
        {
            case "png":
                Picture.WritePng(path);
                break;
            case "kmz":
                KmzWriter.Write(path, Picture, Title, Legend);
                break;
            default:
                Picture.WriteGeoTiff(path, (Recipe ?? job.RecipeFor(Port)).ToJson());
                break;
        }

        return null;
    }
}
