using System.Buffers.Binary;

namespace GeoGis.IO.GridFormats;

/// <summary>Reads just enough of a netCDF-3 header to know where its data should end.</summary>
internal sealed class ClassicNetCdf
{
    private const int LongestName = 256;
    private const int MostDimensions = 1024;

    private readonly Stream stream;

    private ClassicNetCdf(Stream stream) => this.stream = stream;

    /// <summary>The least length in bytes of a whole file, or 0 for another kind of file.</summary>
    /// <exception cref="InvalidDataException">The header is not valid.</exception>
    public static long DeclaredLength(Stream stream)
    {
        Span<byte> magic = stackalloc byte[4];
        try
        {
            stream.ReadAtLeast(magic, magic.Length, throwOnEndOfStream: false);
            return magic.StartsWith("CDF"u8) && magic[3] is 1 or 2
                ? new ClassicNetCdf(stream).EndOfData(wideOffsets: magic[3] == 2)
                : 0;
        }
        catch (EndOfStreamException)
        {
            return stream.Length + 1;
        }
    }

    private long EndOfData(bool wideOffsets)
    {
        long stated = Word();

        // A file that was still being streamed does not state how many records it has.
        long records = stated == uint.MaxValue ? 1 : stated;
        var dimensions = new List<long>();
        ReadList(() => dimensions.Add(Word()));
        SkipAttributes();

        long end = 0;
        long firstRecord = long.MaxValue;
        long recordBytes = 0;
        ReadList(() =>
        {
            long cells = 1;
            bool perRecord = false;
            for (long rank = Word(0, MostDimensions); rank > 0; rank--)
            {
                long length = dimensions[(int)Word(0, dimensions.Count - 1)];
                perRecord |= length == 0;
                cells = (long)Math.Min((double)cells * Math.Max(length, 1), 1L << 50);
            }

            SkipAttributes();
            long bytes = cells * TypeBytes();
            _ = Word();
            long start = wideOffsets ? Word() << 32 | Word() : Word();
            if (perRecord)
            {
                firstRecord = Math.Min(firstRecord, start);
                recordBytes += bytes;
            }
            else
            {
                end = Math.Max(end, start + bytes);
            }
        });
        return recordBytes == 0 ? end : Math.Max(end, firstRecord + records * recordBytes);
    }

    // A list is a tag, a count, and entries that each start with a name.
    private void ReadList(Action readEntry)
    {
        _ = Word();
        for (long left = Word(); left > 0; left--)
        {
            Skip(Word(1, LongestName));
            readEntry();
        }
    }

    private void SkipAttributes() => ReadList(() => Skip(TypeBytes() * Word()));

    private void Skip(long bytes) => stream.Seek((bytes + 3) / 4 * 4, SeekOrigin.Current);

    private int TypeBytes() =>
        Word(1, 6) switch
        {
            3 => 2,
            4 or 5 => 4,
            6 => 8,
            _ => 1,
        };

    private long Word(int least, int most)
    {
        long word = Word();
        if (word < least || word > most)
        {
            throw new InvalidDataException("its header is not valid");
        }

        return word;
    }

    private long Word()
    {
        Span<byte> bytes = stackalloc byte[4];
        stream.ReadExactly(bytes);
        return BinaryPrimitives.ReadUInt32BigEndian(bytes);
    }
}
