using GeoGis.IO.Tables;

namespace GeoGis.IO.TableFormats;

/// <summary>Picks the reader of a table.</summary>
internal static class TableFiles
{
    /// <param name="name">What messages call it.</param>
    /// <param name="codePage">The encoding of a text file that is not Unicode.</param>
    /// <param name="filesRead">Gains every other file that the table is made of.</param>
    public static Table Read(string path, string name, Action<string> warn, string? codePage, List<string> filesRead) =>
        LayerTable.IsLayer(path)
            ? LayerTable.Read(path, name, warn, filesRead)
            : TextTable.Read(path, name, warn, codePage);
}
