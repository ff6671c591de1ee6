using System.IO.Compression;

namespace GeoGis.Tests.Geosoft;

/// <summary>
/// Writes small Geosoft grids from the format's description, for the encodings that no real sample has.
/// </summary>
internal static class GeosoftSample
{
    public const int Columns = 7,
        Rows = 5;

    public const string Xml = """
        <?xml version="1.0" encoding="UTF-8"?>
        <metadata xmlns:geo="http://www.geosoft.com/schema/geo"><geo:unitofmeasurement>nT</geo:unitofmeasurement>
        <projection type="TRANSVERSE_MERCATOR" name="*My zone" ellipsoid="WGS 84" datum="WGS 84" radius="6378137" eccentricity="0.08181919084">
        <parameters scale="0.9996" false_east="500000" false_north="0" lat_origin="0" lon_origin="15"/><units name="m" unit_scale="1"/></projection></metadata>
        """;

    /// <summary>
    /// Cells of 10 × 20 m from (500000, 4000000). Each stores column + 10 × row, counted from the south-west, but (2,
    /// 1) is a dummy.
    /// </summary>
    public static byte[] Bytes(
        int size,
        int kind,
        double dummy,
        int order = 1,
        bool compressed = false,
        double rotation = 0
    )
    {
        var (elements, vectors) = order == 1 ? (Columns, Rows) : (Rows, Columns);
        using var file = new BinaryWriter(new MemoryStream());
        Array.ForEach([size + (compressed ? 1024 : 0), kind, elements, vectors, order], file.Write);
        Array.ForEach([order == 1 ? 10 : 20, order == 1 ? 20 : 10, 500000, 4000000, rotation, 100, 4], file.Write);
        file.Write(new byte[512 - file.BaseStream.Length]);

        byte[] Vector(int vector) =>
            [
                .. Enumerable
                    .Range(0, elements)
                    .SelectMany(element =>
                    {
                        var (column, row) = order == 1 ? (element, vector) : (vector, element);
                        double value = (column, row) == (2, 1) ? dummy : column + 10 * row;
                        return kind != 2 ? BitConverter.GetBytes((long)value)[..size]
                            : size == 4 ? BitConverter.GetBytes((float)value)
                            : BitConverter.GetBytes(value);
                    }),
            ];
        var blocks = Enumerable
            .Range(0, vectors)
            .Chunk(2)
            .Select(chunk => chunk.SelectMany(Vector).ToArray())
            .Select(block => compressed ? Pack(block) : block)
            .ToList();
        if (compressed)
        {
            Array.ForEach([0, 0, blocks.Count, 2], file.Write);
            Enumerable
                .Range(0, blocks.Count)
                .ToList()
                .ForEach(i => file.Write(528L + 12 * blocks.Count + blocks.Take(i).Sum(block => block.Length)));
            blocks.ForEach(block => file.Write(block.Length));
        }

        blocks.ForEach(file.Write);
        return ((MemoryStream)file.BaseStream).ToArray();
    }

    private static byte[] Pack(byte[] block)
    {
        using var packed = new MemoryStream();
        packed.Write(new byte[16]);
        using (var zlib = new ZLibStream(packed, CompressionLevel.Optimal, leaveOpen: true))
        {
            zlib.Write(block);
        }

        return packed.ToArray();
    }
}
