using System.Text;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;
using GeoGis.Operations.Running;

namespace GeoGis.Host.Cli;

/// <summary>Writes docs/operations.md from the catalogue.</summary>
internal static class ReferencePage
{
    // An option of this many operations is described once, at the end.
    private const int SharedBy = 6;

    public static string Write()
    {
        var shared = Catalogue
            .All.SelectMany(operation => operation.Options)
            .GroupBy(option => option)
            .Where(uses => uses.Count() >= SharedBy)
            .Select(uses => uses.Key)
            .ToList();
        var groups = Catalogue.All.GroupBy(operation => operation.About.Group).ToList();
        var page = new StringBuilder("# Operations\n\n<!-- Generated from the catalogue by `make generate`. -->\n\n");
        page.Append(
            "In QGIS an operation is `geogis:ID`, and its files and options are in capitals: "
                + "`--continue-up` is `CONTINUE_UP`.\n\n"
        );
        page.Append("| Group | Operations |\n|---|---|\n");
        foreach (var group in groups)
        {
            string links = string.Join(", ", group.Select(operation => $"[{operation.Id}](#{operation.Id})"));
            page.Append($"| {group.Key} | {links} |\n");
        }

        foreach (var group in groups)
        {
            page.Append($"\n## {group.Key}\n");
            foreach (var operation in group)
            {
                Describe(page, operation, shared);
            }
        }

        page.Append("\n## Shared options\n");
        AppendTable(page, shared.Select(Row));
        return page.ToString();
    }

    private static void Describe(StringBuilder page, Operation operation, List<Option> shared)
    {
        var about = operation.About;
        page.Append($"\n### {about.Id}\n\n**{about.Title}.** {Escape(about.Summary)}");
        string aliases = string.Join(", ", about.Aliases);
        page.Append(about.Aliases.Count > 0 ? $" Also called: {aliases}.\n\n" : "\n\n");
        page.AppendJoin("", about.Help.Select(section => $"- **{section.Heading}:** {Escape(section.Text)}\n"));
        page.Append($"\n```\ngeogis {about.Id} {about.Example}\n```\n");

        var files = operation
            .Inputs.Where((port, index) => index > 0 || !port.Required)
            .Concat(operation.Outputs)
            .Where(port => port.Id is not ("input" or "output"));
        AppendTable(page, [.. files.Select(Row), .. operation.Options.Except(shared).Select(Row)]);
        string common = string.Join(", ", operation.Options.Intersect(shared).Select(option => $"`--{option.Id}`"));
        if (common != "")
        {
            page.Append($"\n[Shared options](#shared-options): {common}.\n");
        }
    }

    private static string Row(Port port)
    {
        string kind = port.Kind == DataKind.Folder ? "folder" : "file";
        string need = port.Required ? "required" : "";
        return $"| `--{port.Id}` | {port.Title}. {Escape(port.Help)} | a {kind} | {need} |\n";
    }

    private static string Row(Option option)
    {
        string title = option.Unit == "" ? option.Title : $"{option.Title} ({option.Unit})";
        string? fallback = option.Required ? "required" : option.Default;
        return $"| `--{option.Id}` | {title}. {Escape(option.Help)} | {option.Allowed} | {fallback} |\n";
    }

    private static void AppendTable(StringBuilder page, IEnumerable<string> rows)
    {
        if (rows.Any())
        {
            page.Append("\n| Option | Meaning | Values | Default |\n|---|---|---|---|\n").AppendJoin("", rows);
        }
    }

    private static string Escape(string text) =>
        text.Replace("|", "\\|", StringComparison.Ordinal).Replace("*", "\\*", StringComparison.Ordinal);
}
