using System.Text.RegularExpressions;

namespace GeoGis.Tests.Running;

/// <summary>Holds the code to the floors that docs/architecture.md draws.</summary>
public class FloorTests
{
    [Theory]
    [InlineData("Core")]
    [InlineData("IO")]
    [InlineData("Operations")]
    [InlineData("Host")]
    public void A_folder_uses_only_lower_floors(string project)
    {
        var floors = FloorsOf(project);
        string root = Path.Combine(SharedData.Repository, "server", $"GeoGis.{project}");
        var folders = Directory.GetDirectories(root).Select(Path.GetFileName).Except(["bin", "obj"]);
        Assert.Equal(floors.Keys.Order(), folders.Order());

        var climbs =
            from folder in floors.Keys
            from file in Directory.GetFiles(Path.Combine(root, folder), "*.cs", SearchOption.AllDirectories)
            from used in floors.Keys
            where used != folder && floors[used] >= floors[folder] && Uses(File.ReadAllText(file), project, used)
            select $"{Path.GetRelativePath(root, file)} uses {used}";
        Assert.Empty(climbs);
    }

    [Theory]
    [InlineData("using GeoGis.IO.Tables;", true)]
    [InlineData("var table = IO.Tables.Table.Empty;", true)]
    [InlineData("var table = Tables.TextTable.Read(path);", true)]
    [InlineData("using GeoGis.Core.Tables;", false)]
    [InlineData("var first = book.Tables.First();", false)]
    public void A_use_is_seen_however_it_is_spelled(string code, bool seen) =>
        Assert.Equal(seen, Uses(code, "IO", "Tables"));

    // A sibling's namespace needs no prefix, so "Folder.Type" counts too, if the folder has a file of that name.
    private static bool Uses(string code, string project, string folder)
    {
        string path = Path.Combine(SharedData.Repository, "server", $"GeoGis.{project}", folder);
        string types = string.Join('|', Directory.GetFiles(path).Select(Path.GetFileNameWithoutExtension));
        return Regex.IsMatch(code, $@"\b{project}\.{folder}\b|(?<![.\w]){folder}\.({types})\b");
    }

    /// <summary>Each folder's height, from 0 on the ground floor.</summary>
    private static Dictionary<string, int> FloorsOf(string project)
    {
        string page = File.ReadAllText(Path.Combine(SharedData.Repository, "docs", "architecture.md"))
            .ReplaceLineEndings("\n");
        string drawing = page.Split("```floors\n")[1].Split("\n```")[0];
        string building = drawing
            .Split("\n\n")
            .Single(part => part.StartsWith($"{project} ", StringComparison.Ordinal));
        var floors = building[project.Length..].Split('\n').Reverse();
        return floors
            .SelectMany(
                (floor, height) => floor.Split('|', StringSplitOptions.TrimEntries).Select(folder => (folder, height))
            )
            .ToDictionary();
    }
}
