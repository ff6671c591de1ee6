using System.Numerics;
using GeoGis.IO.Gdal;
using GeoGis.IO.Places;
using GeoGis.IO.Vectors;

namespace GeoGis.Tests.Lineaments;

internal static class LineWorkspace
{
    public static FeatureLayer Trace(this Workspace here, string operation, Grid field, string options = "") =>
        here.Trace(operation, here.Save(field), options);

    public static FeatureLayer Trace(this Workspace here, string operation, string input, string options = "") =>
        VectorFile.Read(here.Run(operation, input, options, here.NewPath("gpkg")), Shape.Line);

    /// <summary>Lines traced on a saved north-up grid of 50 m cells, in cells east and north of the first.</summary>
    public static List<Vector2[]> InCells(this FeatureLayer layer) =>
        [
            .. layer.Features.Select(feature =>
                Array.ConvertAll(feature.Points, point => new Vector2(
                    (float)(point.X - 1025) / 50,
                    (float)(point.Y - 49975) / 50
                ))
            ),
        ];

    public static List<T> Column<T>(this FeatureLayer layer, string field) =>
        [.. layer.Features.Select(feature => (T)feature.Values[layer.IndexOf(field)]!)];

    /// <param name="lines">Each as x, y, x, y...</param>
    public static string SaveLines(this Workspace here, string crs, params double[][] lines) =>
        here.SaveLines(
            new FeatureLayer(
                "lines",
                Shape.Line,
                Crs.Parse(crs),
                [FeatureField.Integer("number")],
                [
                    .. lines.Select(
                        (line, i) => new Feature([.. line.Chunk(2).Select(pair => new MapPoint(pair[0], pair[1]))], [i])
                    ),
                ]
            )
        );

    public static string SaveLines(this Workspace here, FeatureLayer layer)
    {
        string path = here.NewPath("gpkg");
        VectorWriter.Write(path, layer);
        return path;
    }

    public static double Result(this Workspace here, string name) => (double)here.Report.Results[name]!;
}
