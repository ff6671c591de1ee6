using System.Buffers.Binary;
using System.Text;
using GeoGis.IO.Files;
using GeoGis.IO.Gdal;

namespace GeoGis.IO.Geosoft;

/// <summary>
/// The CRS in NAME.grd.gi. The file has no published layout, so its projection record is found by its content: an
/// ellipsoid of the Earth's size, with names and a unit at fixed distances from it.
/// </summary>
internal static class GeosoftInfoFile
{
    private const int LargestBytes = 4 << 20;

    // Offsets from the start of the record.
    private const int Method = 64;
    private const int Datum = 76;
    private const int Radius = 204;
    private const int Eccentricity = 212;
    private const int PrimeMeridian = 220;
    private const int UnitName = 348;
    private const int UnitSize = 412;
    private const int Parameters = 484;
    private const int RecordLength = 548;

    private const int NameLength = 64;

    private static readonly Dictionary<int, string> Methods = new()
    {
        [1] = "Geographic",
        [3] = "Lambert Conic Conformal (2SP)",
        [11] = "Transverse Mercator",
        [14] = "Polar Stereographic",
    };

    /// <summary>Null where the file holds no projection that can be made out.</summary>
    public static GeosoftMetadata? Read(string path)
    {
        using var stream = UserFile.Open(path);
        var bytes = new byte[Math.Min(stream.Length, LargestBytes)];
        stream.ReadExactly(bytes);
        for (int start = 0; start + RecordLength <= bytes.Length; start++)
        {
            var record = bytes.AsSpan(start, RecordLength);
            bool hasEllipsoid =
                Real(record, Radius) is > 6.3e6 and < 6.4e6 && Real(record, Eccentricity) is >= 0 and < 0.1;
            if (hasEllipsoid && Text(record, 0) != "" && Text(record, Datum) != "")
            {
                return Parse(record);
            }
        }

        return null;
    }

    private static GeosoftMetadata? Parse(ReadOnlySpan<byte> record)
    {
        string name = Text(record, 0);
        bool hasUnit = Text(record, UnitName) != "" && Real(record, UnitSize) is > 1e-4 and < 1e4;
        var crs = CrsFacts.Named(name) ?? (hasUnit ? Spelled(record) : null);
        if (crs is null)
        {
            return null;
        }

        return new(crs)
        {
            AxisUnit = hasUnit ? GeosoftMetadata.UnitOf(Text(record, UnitName), Real(record, UnitSize)) : null,
        };
    }

    private static Crs? Spelled(ReadOnlySpan<byte> record)
    {
        if (!Methods.TryGetValue(BinaryPrimitives.ReadInt32LittleEndian(record[Method..]), out string? method))
        {
            return null;
        }

        // A slot that the method does not use holds a dummy.
        List<string> fields = [$"\"{method}\""];
        for (int slot = Parameters; slot < RecordLength; slot += sizeof(double))
        {
            if (Math.Abs(Real(record, slot)) < 1e31)
            {
                fields.Add($"{Real(record, slot)}");
            }
        }

        string ellipsoid = $"{Real(record, Radius)},{Real(record, Eccentricity)},{Real(record, PrimeMeridian)}";
        return GxfProjection.InMetres([
            $"\"{Text(record, 0)}\"",
            $"\"{Text(record, Datum)}\",{ellipsoid}",
            string.Join(',', fields),
        ]);
    }

    private static double Real(ReadOnlySpan<byte> record, int at) =>
        BinaryPrimitives.ReadDoubleLittleEndian(record[at..]);

    // Empty unless it is plain text that ends within its field.
    private static string Text(ReadOnlySpan<byte> record, int at)
    {
        int length = record.Slice(at, NameLength).IndexOf((byte)0);
        var text = record.Slice(at, Math.Max(length, 0));
        bool plain = !text.ContainsAnyExceptInRange((byte)' ', (byte)'~') && !text.Contains((byte)'"');
        return plain ? Encoding.ASCII.GetString(text) : "";
    }
}
