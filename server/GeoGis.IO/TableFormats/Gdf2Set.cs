using GeoGis.Core;
using GeoGis.IO.Tables;

namespace GeoGis.IO.TableFormats;

/// <summary>Gathers the files of an ASEG-GDF2 set, given either its .dat or its .dfn.</summary>
internal static class Gdf2Set
{
    private const int LargestSideFile = 4 << 20;

    /// <summary>Null for a file that is no part of one.</summary>
    /// <param name="filesRead">Gains the set's other files.</param>
    public static Table? Read(string path, string name, Action<string> warn, string? codePage, List<string> filesRead)
    {
        string ending = Path.GetExtension(path).ToLowerInvariant();
        if (ending is not (".dat" or ".dfn") || !File.Exists(path) || Beside(path, "dfn") is not { } definitionPath)
        {
            return null;
        }

        TableSource Load(string file)
        {
            string shown = file == path ? name : Path.GetFileName(file);
            filesRead.Add(file);
            return new(TableText.Decode(TableText.Load(file, shown), shown, codePage, warn), shown, warn);
        }

        var definition = Load(definitionPath);
        string dataPath = Beside(path, "dat")
            ?? throw new InputException(
                $"'{name}' only defines the fields of an ASEG-GDF2 set. "
                    + "Put its .dat file beside it, with the same name."
            );
        var fields = Gdf2Definition.Read(definition);
        var table = new Gdf2Table(Load(dataPath), fields).Read();

        string?[] sidePaths = [Beside(path, "prj"), Beside(path, "met")];
        var sides = sidePaths.OfType<string>().Where(side => new FileInfo(side).Length < LargestSideFile).Select(Load);
        var statements = sides.Append(definition).Select(source => source.Lines().Select(line => line.Text).ToList());
        var systems = statements.Prepend([.. table.Notes]).Select(lines => Gdf2Projection.Find(lines, name, warn));
        return table with { Crs = systems.FirstOrDefault(crs => crs is not null) };
    }

    private static string? Beside(string path, string ending)
    {
        if (path.EndsWith("." + ending, StringComparison.OrdinalIgnoreCase))
        {
            return path;
        }

        string[] spellings = [ending, ending.ToUpperInvariant()];
        return spellings.Select(each => Path.ChangeExtension(path, each)).FirstOrDefault(File.Exists);
    }
}
