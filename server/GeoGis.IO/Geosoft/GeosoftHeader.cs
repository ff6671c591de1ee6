using System.Buffers.Binary;
using GeoGis.IO.Places;
using GeoGis.IO.Rasters;

namespace GeoGis.IO.Geosoft;

internal enum ElementKind
{
    Unsigned,
    Signed,
    Float,
    Colour,
}

/// <summary>
/// The first 512 bytes of a Geosoft grid. A vector is a row, from the south, or else a column, from the west.
/// </summary>
internal sealed record GeosoftHeader(
    int ElementBytes,
    bool Compressed,
    ElementKind Kind,
    int Elements,
    int Vectors,
    bool VectorsAreRows
)
{
    public const int Length = 512;

    private const int CompressedFlag = 1024;

    public required GeoTransform Transform { get; init; }

    public required CellEncoding Encoding { get; init; }

    public int Columns => VectorsAreRows ? Elements : Vectors;

    public int Rows => VectorsAreRows ? Vectors : Elements;

    /// <summary>
    /// Null where the bytes are no such header. It has no signature, but its first five integers leave little doubt.
    /// </summary>
    public static GeosoftHeader? Parse(byte[] bytes)
    {
        int Integer(int index) => BinaryPrimitives.ReadInt32LittleEndian(bytes.AsSpan(4 * index));
        double Real(int index) => BinaryPrimitives.ReadDoubleLittleEndian(bytes.AsSpan(20 + 8 * index));
        int size = Integer(0) & ~CompressedFlag;
        var kind = (ElementKind)Integer(1);
        int elements = Integer(2);
        int vectors = Integer(3);
        int order = Integer(4);
        if (!HasSize(kind, size) || elements < 1 || vectors < 1 || order is not (1 or -1))
        {
            return null;
        }

        bool byRows = order == 1;
        double width = Real(byRows ? 0 : 1);
        double height = Real(byRows ? 1 : 0);
        int rows = byRows ? vectors : elements;
        return new(size, Integer(0) != size, kind, elements, vectors, byRows)
        {
            Transform = GeoTransform.FromSouthWest(Real(2), Real(3), width, height, rows, Real(4)),
            Encoding = new(double.NaN, 1 / Real(6), Real(5)),
        };
    }

    /// <summary>One stored value, or NaN for the dummy of its type.</summary>
    public double Element(ReadOnlySpan<byte> bytes) =>
        (Kind, ElementBytes) switch
        {
            (ElementKind.Float, 4) => Above(-1e32f, BinaryPrimitives.ReadSingleLittleEndian(bytes)),
            (ElementKind.Float, _) => Above(-1e32, BinaryPrimitives.ReadDoubleLittleEndian(bytes)),
            (ElementKind.Signed, 1) => Unless(-127, (sbyte)bytes[0]),
            (ElementKind.Signed, 2) => Unless(-32767, BinaryPrimitives.ReadInt16LittleEndian(bytes)),
            (ElementKind.Signed, _) => Unless(-2147483647, BinaryPrimitives.ReadInt32LittleEndian(bytes)),
            (_, 1) => Unless(byte.MaxValue, bytes[0]),
            (_, 2) => Unless(ushort.MaxValue, BinaryPrimitives.ReadUInt16LittleEndian(bytes)),
            _ => Unless(uint.MaxValue, BinaryPrimitives.ReadUInt32LittleEndian(bytes)),
        };

    private static bool HasSize(ElementKind kind, int bytes) =>
        kind switch
        {
            ElementKind.Unsigned or ElementKind.Signed => bytes is 1 or 2 or 4,
            ElementKind.Float => bytes is 4 or 8,
            ElementKind.Colour => bytes is 4,
            _ => false,
        };

    private static double Above(double dummy, double value) => value > dummy ? value : double.NaN;

    private static double Unless(long dummy, long value) => value == dummy ? double.NaN : value;
}
