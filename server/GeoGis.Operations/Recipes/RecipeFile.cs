using GeoGis.Core;
using GeoGis.IO;
using GeoGis.IO.Files;
using GeoGis.IO.GridFormats;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Recipes;

/// <summary>Reads a recipe from its JSON file, or from the history of a GeoTIFF that we wrote.</summary>
internal static class RecipeFile
{
    public static Recipe Read(Source source)
    {
        source.RequireName("recipe");
        string folder = Path.GetDirectoryName(Path.GetFullPath(source.Path))!;
        if (Path.GetExtension(source.Path).ToLowerInvariant() is not (".tif" or ".tiff"))
        {
            return Parse(TextFile.Read(source.Path, source.Name), source.Name, folder);
        }

        using var raster = GridFiles.Open(source.Path, source.Name);
        if (raster.History is null)
        {
            throw new InputException(
                $"'{source.Name}' has no history, so it was not made by geogis. "
                    + "The recipe comes first: geogis run RECIPE.json INPUT OUTPUT."
            );
        }

        return Parse(raster.History, source.Name, folder);
    }

    /// <param name="folder">What relative paths start from.</param>
    public static Recipe Parse(string text, string name, string folder)
    {
        var file = JsonFields.Parse(text, name);
        file.RequireVersion(Recipe.FormatVersion);
        foreach (string note in (string[])["description", "software", "earlier"])
        {
            _ = file.Has(note);
        }

        var recipe = new Recipe(file.Objects("steps").ConvertAll(step => ReadStep(step, folder)))
        {
            IsHistory = file.Has("software"),

            // On a confined sidecar the request alone says where the grid is and where the result goes.
            Input = file.Has("input") && !Confinement.IsOn ? Locate(file, "input", folder) : null,
            Output = file.Has("output") && !Confinement.IsOn ? Locate(file, "output", folder) : null,
        };
        file.RefuseOthers();
        return recipe;
    }

    private static RecipeStep ReadStep(JsonFields step, string folder)
    {
        _ = step.Has("chosen");
        var options = step.OptionalObject("options");
        var inputs = step.OptionalObject("inputs");
        if (inputs is not null)
        {
            Confinement.Refuse("a recipe that names other files", "Run that step by itself.");
        }

        var read = new RecipeStep(
            step.Text("operation").Trim().ToLowerInvariant(),
            options?.Names.ToDictionary(name => name.ToLowerInvariant(), options.Spelled) ?? [],
            inputs?.Names.ToDictionary(name => name.ToLowerInvariant(), name => Locate(inputs, name, folder)) ?? [],
            step.OptionalText("take") ?? "output"
        );
        step.RefuseOthers();
        return read;
    }

    private static string Locate(JsonFields fields, string name, string folder)
    {
        string path = fields.Text(name);
        if (path.Trim() == "" || path.Any(char.IsControl))
        {
            throw fields.Fault(name, "is not a usable path. Write its folders with / or \\\\");
        }

        // A name such as NETCDF:"file":variable is GDAL's to resolve.
        bool namesDriver = path.IndexOf(':', StringComparison.Ordinal) > 1;
        return namesDriver ? path : Path.GetFullPath(path, folder);
    }
}
