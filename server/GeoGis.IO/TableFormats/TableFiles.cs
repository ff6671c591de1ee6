using GeoGis.IO.TableFormats.Gravimeters;
using GeoGis.IO.Tables;

namespace GeoGis.IO.TableFormats;

/// <summary>Picks the reader of a table.</summary>
internal static class TableFiles
{
    /// <summary>The readers of instruments and exchange formats. Each gives null for another's text.</summary>
    private static readonly Func<TableSource, Table?>[] Readers =
    [
        // One line for each, with the surest signature first.
        IagaFile.Read,
        UbcObservations.Read,
        GemFile.Read,
        MagArrowFile.Read,
        G858File.Read,
        G856File.Read,
        TsoftDump.Read,
        Cg5Dump.Read,
        Cg3Dump.Read,
        BurrisDump.Read,
        HeaderDates.Read,
    ];

    /// <param name="name">What messages call it.</param>
    /// <param name="codePage">The encoding of a text file that is not Unicode.</param>
    /// <param name="filesRead">Gains every other file that the table is made of.</param>
    public static Table Read(string path, string name, Action<string> warn, string? codePage, List<string> filesRead) =>
        LayerTable.IsLayer(path)
            ? LayerTable.Read(path, name, warn, filesRead)
            : Gdf2Set.Read(path, name, warn, codePage, filesRead)
                ?? Parse(TableText.Load(path, name), name, warn, codePage);

    /// <summary>Reads text in any known format. The table keeps the bytes, and may change them.</summary>
    public static Table Parse(byte[] bytes, string name, Action<string> warn, string? codePage = null)
    {
        var source = new TableSource(TableText.Decode(bytes, name, codePage, warn), name, warn);
        var table = Readers.Select(read => read(source)).FirstOrDefault(found => found is not null);
        return table ?? source.AsPlainTable();
    }
}
