using System.Buffers.Binary;
using System.Text;
using GeoGis.Core.Execution;
using GeoGis.Core.Grids;

namespace GeoGis.IO.Voxels;

/// <summary>
/// Writes VTK's legacy binary format. A structured grid names every corner, so it holds turned cells too. Lengths are
/// in the unit of the CRS, and air is NaN.
/// </summary>
internal static class VtkWriter
{
    /// <param name="vector">The east, north and down parts of a magnetisation, or none.</param>
    public static void Write(string path, VoxelModel model, IReadOnlyList<VoxelModel> vector)
    {
        var geometry = model.Geometry;
        int layers = model.Layers.Count;
        using var file = new BufferedStream(File.Create(path), 1 << 16);
        Text(file, $"# vtk DataFile Version 3.0\n{model.Property.Title}\nBINARY\nDATASET STRUCTURED_GRID");
        Text(file, $"DIMENSIONS {geometry.Columns + 1} {geometry.Rows + 1} {layers + 1}");
        Text(file, $"POINTS {(geometry.Columns + 1L) * (geometry.Rows + 1) * (layers + 1)} double");
        WriteCorners(file, model);

        Text(file, $"\nCELL_DATA {geometry.Cells * layers}");
        Text(file, $"SCALARS {model.Property.Word.Replace('-', '_')} float 1\nLOOKUP_TABLE default");
        ForEachCell(model, (layer, column, row) => Single(file, model.Layers[layer].Values[column, row]));
        if (vector is [var east, var north, var down])
        {
            Text(file, "\nVECTORS magnetisation float");
            ForEachCell(model, (layer, column, row) =>
            {
                Single(file, east.Layers[layer].Values[column, row]);
                Single(file, north.Layers[layer].Values[column, row]);
                Single(file, -down.Layers[layer].Values[column, row]);
            });
        }

        Text(file, "");
    }

    private static void WriteCorners(Stream file, VoxelModel model)
    {
        double metres = model.Place.Crs?.MetresPerUnit ?? 1;
        var cells = model.Place.Transform;
        GridGeometry geometry = model.Geometry;
        foreach (double elevation in model.Layers.Select(layer => layer.Top).Append(model.Layers[^1].Base))
        {
            Work.ThrowIfCancelled();
            for (int row = 0; row <= geometry.Rows; row++)
            {
                for (int column = 0; column <= geometry.Columns; column++)
                {
                    var (x, y) = cells.ToMap(column - 0.5, row - 0.5);
                    Double(file, x);
                    Double(file, y);
                    Double(file, elevation / metres);
                }
            }
        }
    }

    private static void ForEachCell(VoxelModel model, Action<int, int, int> visit)
    {
        var geometry = model.Geometry;
        for (int layer = 0; layer < model.Layers.Count; layer++)
        {
            Work.ThrowIfCancelled();
            for (int row = 0; row < geometry.Rows; row++)
            {
                for (int column = 0; column < geometry.Columns; column++)
                {
                    visit(layer, column, row);
                }
            }
        }
    }

    private static void Text(Stream file, string line) => file.Write(Encoding.ASCII.GetBytes(line + "\n"));

    private static void Single(Stream file, double value)
    {
        Span<byte> bytes = stackalloc byte[sizeof(float)];
        BinaryPrimitives.WriteSingleBigEndian(bytes, (float)value);
        file.Write(bytes);
    }

    private static void Double(Stream file, double value)
    {
        Span<byte> bytes = stackalloc byte[sizeof(double)];
        BinaryPrimitives.WriteDoubleBigEndian(bytes, value);
        file.Write(bytes);
    }
}
