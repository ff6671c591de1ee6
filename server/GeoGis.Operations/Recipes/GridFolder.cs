using GeoGis.Core;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Recipes;

/// <summary>Finds the grids in a folder that a recipe runs over.</summary>
internal static class GridFolder
{
    public const string EndingsText = ".tif .tiff .grd .gxf .ers .nc .asc .img .vrt .flt .bil";

    private static readonly string[] Endings = EndingsText.Split(' ');

    /// <summary>Their paths, in an order that is the same on every machine.</summary>
    public static List<string> GridsIn(Source folder)
    {
        var grids = Candidates(folder.Path);
        RefuseTwins(grids);
        if (folder.OnlyGrid is { } index)
        {
            return [grids[index]];
        }

        if (grids.Count == 0)
        {
            throw new InputException(
                $"'{folder.Name}' is not a folder with grids in it. Their names must end in one of {EndingsText}."
            );
        }

        return grids;
    }

    /// <summary>The files with a grid's ending, in order. None if it is no folder.</summary>
    public static List<string> Candidates(string folder)
    {
        // The default options leave out hidden files.
        var options = new EnumerationOptions();
        string[] files = Directory.Exists(folder) ? Directory.GetFiles(folder, "*", options) : [];
        return [.. files.Where(IsGrid).Order(StringComparer.Ordinal)];
    }

    private static bool IsGrid(string path) =>
        Endings.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase);

    private static void RefuseTwins(List<string> grids)
    {
        var byStem = grids.GroupBy(Path.GetFileNameWithoutExtension, StringComparer.OrdinalIgnoreCase);
        if (byStem.FirstOrDefault(same => same.Count() > 1) is { } twins)
        {
            string names = string.Join(" and ", twins.Select(path => $"'{path}'"));
            throw new InputException($"{names} would give results of one name. Rename or move one.");
        }
    }
}
