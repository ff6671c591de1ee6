using System.IO.Compression;
using GeoGis.Core.Execution;
using GeoGis.Core.Grids;
using GeoGis.IO.Files;
using GeoGis.IO.Places;
using GeoGis.IO.Rasters;

namespace GeoGis.IO.Geosoft;

/// <summary>A binary grid of Oasis montaj, which GDAL cannot read.</summary>
internal sealed class GeosoftGrid : RasterFile
{
    private const int BlockPreamble = 16;

    // zlib cannot pack more tightly than this, so a header that claims more is damaged.
    private const int BestCompression = 1100;

    private readonly FileStream stream;
    private readonly GeosoftHeader header;
    private readonly Lazy<GeosoftMetadata> metadata;

    private GeosoftGrid(FileStream stream, GeosoftHeader header, string name)
        : base(name)
    {
        this.stream = stream;
        this.header = header;
        metadata = new(() => GeosoftMetadata.Beside(stream.Name, name));
    }

    public override int Columns => header.Columns;

    public override int Rows => header.Rows;

    public override int Bands => 1;

    public override string Format => "Geosoft";

    public override string? RecordedFacts => metadata.Value.Facts;

    public override List<string> Files => [stream.Name, stream.Name + ".xml", stream.Name + ".gi"];

    /// <summary>Null for any other file: Surfer's and GMT's grids end in .grd too.</summary>
    public static GeosoftGrid? TryOpen(string path, string name)
    {
        FileStream? stream = null;
        try
        {
            if (!Path.GetExtension(path).Equals(".grd", StringComparison.OrdinalIgnoreCase) || !File.Exists(path))
            {
                return null;
            }

            stream = UserFile.Open(path);
            byte[] start = new byte[GeosoftHeader.Length];
            stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
            if (GeosoftHeader.Parse(start) is { } header)
            {
                return new(stream, header, name);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // GDAL will meet the same fault, and its words are reported.
        }

        stream?.Dispose();
        return null;
    }

    public override void Dispose() => stream.Dispose();

    protected override StatedPlace Locate()
    {
        string section =
            $"'{Name}' is a vertical section, not a map: its axes are distance and height. "
            + "To treat it as a map all the same, set --crs to 'local'.";
        return new(header.Transform, metadata.Value.Crs)
        {
            Unit = metadata.Value.AxisUnit,
            Obstacle = metadata.Value.IsSection ? section : null,
        };
    }

    protected override BandFacts Describe(int number, Action<string> warn)
    {
        if (header.Kind == ElementKind.Colour)
        {
            throw ColouredPicture();
        }

        double needed =
            (double)header.Elements * header.Vectors * header.ElementBytes / (header.Compressed ? BestCompression : 1)
            + GeosoftHeader.Length;
        if (stream.Length < needed)
        {
            throw Damaged(Name, $"it has {stream.Length} bytes of {needed:0}");
        }

        if (!double.IsNormal(header.Encoding.Scale) || !double.IsFinite(header.Encoding.Offset))
        {
            throw Damaged(Name, "its base or multiplier is not a usable number");
        }

        if (metadata.Value.Doubt is { } doubt)
        {
            warn(doubt);
        }

        if (metadata.Value.IsWarped && header.Transform.XPerRow == 0)
        {
            warn(
                $"'{Name}' has a warp in its XML file, which is not applied, so it may lie in the wrong place. "
                    + "Reproject it in Oasis montaj first."
            );
        }

        return new(
            header.ElementBytes == sizeof(double) ? Precision.Double : Precision.Single,
            header.Encoding,
            metadata.Value.Unit,
            ""
        );
    }

    protected override void ReadCells(int number, StoredGrid grid)
    {
        try
        {
            if (!header.Compressed)
            {
                stream.Position = GeosoftHeader.Length;
                ReadVectors(stream, 0, header.Vectors, grid);
                return;
            }

            using var table = new BinaryReader(stream, System.Text.Encoding.ASCII, leaveOpen: true);
            stream.Position = GeosoftHeader.Length + 8;
            int blocks = table.ReadInt32();
            int perBlock = table.ReadInt32();
            long offsets = stream.Position;
            if (perBlock < 1 || (long)blocks * perBlock < header.Vectors)
            {
                throw new InvalidDataException("its blocks do not cover the grid");
            }

            for (long first = 0; first < header.Vectors; first += perBlock)
            {
                stream.Position = offsets + sizeof(long) * (first / perBlock);
                long start = table.ReadInt64();
                if (start <= 0 || start >= stream.Length)
                {
                    throw new EndOfStreamException();
                }

                stream.Position = start + BlockPreamble;
                using var block = new ZLibStream(stream, CompressionMode.Decompress, leaveOpen: true);
                ReadVectors(block, (int)first, (int)Math.Min(first + perBlock, header.Vectors), grid);

                // Reading to the block's end makes zlib compare its checksum.
                block.CopyTo(Stream.Null);
            }
        }
        catch (Exception error) when (error is IOException or InvalidDataException)
        {
            throw Damaged(
                Name,
                error is EndOfStreamException ? "it ends before its last cell" : error.Message.TrimEnd('.')
            );
        }
    }

    private void ReadVectors(Stream source, int first, int end, StoredGrid grid)
    {
        byte[] bytes = new byte[header.Elements * header.ElementBytes];
        for (int vector = first; vector < end; vector++)
        {
            source.ReadExactly(bytes);
            for (int element = 0; element < header.Elements; element++)
            {
                var (column, fromSouth) = header.VectorsAreRows ? (element, vector) : (vector, element);
                grid[column, Rows - 1 - fromSouth] = header.Element(bytes.AsSpan(element * header.ElementBytes));
            }

            Work.Advance((vector + 1.0) / header.Vectors);
        }
    }
}
