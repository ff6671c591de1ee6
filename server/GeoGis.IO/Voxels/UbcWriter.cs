using GeoGis.Core.Execution;
using GeoGis.Core.Grids;
using GeoGis.IO.Places;

namespace GeoGis.IO.Voxels;

/// <summary>
/// Writes UBC-GIF's mesh and model files. Lengths are in the unit of the CRS, and density is in g/cm³, as their readers
/// expect.
/// </summary>
internal static class UbcWriter
{
    /// <summary>What is added to the model file's name for its mesh.</summary>
    public const string MeshEnding = ".msh";

    private const string Air = "-100";

    /// <summary>The format has no way to turn a mesh.</summary>
    public static bool CanHold(Georeference place) => place.Transform is { XPerRow: 0, YPerColumn: 0 };

    public static void Write(string path, VoxelModel model)
    {
        WriteMesh(path + MeshEnding, model);
        var cells = model.Place.Transform;
        var geometry = model.Geometry;
        double scale = model.Property == VoxelProperty.Density ? 1e-3 : 1;
        using var file = new StreamWriter(path) { NewLine = "\n" };

        // Depth changes fastest, then easting, then northing.
        foreach (int row in Ascending(geometry.Rows, cells.YPerRow))
        {
            Work.ThrowIfCancelled();
            foreach (int column in Ascending(geometry.Columns, cells.XPerColumn))
            {
                foreach (var layer in model.Layers)
                {
                    double value = layer.Values[column, row];
                    file.WriteLine(double.IsNaN(value) ? Air : $"{(float)(scale * value)}");
                }
            }
        }
    }

    private static void WriteMesh(string path, VoxelModel model)
    {
        var cells = model.Place.Transform;
        GridGeometry geometry = model.Geometry;
        double metres = model.Place.Crs?.MetresPerUnit ?? 1;
        double west = Math.Min(cells.X, cells.X + geometry.Columns * cells.XPerColumn);
        double south = Math.Min(cells.Y, cells.Y + geometry.Rows * cells.YPerRow);
        static string Widths(IEnumerable<double> widths) =>
            string.Join(' ', widths.Select(width => $"{Math.Abs(width):G12}"));

        string[] lines =
        [
            $"{geometry.Columns} {geometry.Rows} {model.Layers.Count}",
            $"{west:G15} {south:G15} {model.Layers[0].Top / metres:G12}",
            Widths(Enumerable.Repeat(cells.XPerColumn, geometry.Columns)),
            Widths(Enumerable.Repeat(cells.YPerRow, geometry.Rows)),
            Widths(model.Layers.Select(layer => layer.Thickness / metres)),
        ];
        File.WriteAllText(path, string.Join('\n', lines) + "\n");
    }

    private static IEnumerable<int> Ascending(int count, double step) =>
        step > 0 ? Enumerable.Range(0, count) : Enumerable.Range(0, count).Reverse();
}
