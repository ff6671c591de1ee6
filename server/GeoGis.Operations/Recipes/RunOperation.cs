using System.Text.Json.Nodes;
using GeoGis.Core;
using GeoGis.Core.Execution;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Recipes;

/// <summary>Runs a recipe over one grid, or over every grid in a folder.</summary>
internal static class RunOperation
{
    private static readonly Port RecipePort = new(
        "recipe",
        "Recipe",
        DataKind.File,
        "A JSON file, or a GeoTIFF made by geogis, whose history is its recipe."
    )
    {
        Extensions = ["json", "tif", "tiff"],
    };

    private static readonly Port Input = Port.Grid with
    {
        Required = false,
        Help = "A grid, in place of the recipe's own input. On the command line it may be a folder.",
    };

    public static readonly Port InputFolder = new(
        "input-folder",
        "Folder of grids",
        DataKind.Folder,
        $"In place of one grid. Files that end in {GridFolder.EndingsText} are taken."
    )
    {
        Required = false,
    };

    public static readonly Port Output = new(
        "output",
        "Result",
        DataKind.Raster,
        "What the last step writes, in place of the recipe's own output."
    )
    {
        Required = false,
    };

    public static readonly Port OutputFolder = new(
        "output-folder",
        "Folder of results",
        DataKind.Folder,
        "For a folder of grids, or a last step that writes a folder."
    )
    {
        Required = false,
    };

    private static readonly Option CheckOnly = Option.Flag(
        "check",
        "Only check the recipe",
        "Reports its steps and their options, and runs none."
    ) with
    {
        Advanced = true,
    };

    /// <param name="steps">The operations that a recipe may name: asked for late, since this is one of them.</param>
    public static Operation Declare(Func<IReadOnlyList<Operation>> steps) =>
        new(
            new("run", "Run a recipe", Groups.Files)
            {
                Summary = "Runs a chain of operations without intermediate files, over one grid or a folder.",
                Shows =
                    "The last step's result. Its history holds the whole chain, "
                    + "so that it can be made again or applied to another survey.",
                Input = "A recipe, and the grid or folder that its first step needs.",
                Unit = "The last step's.",
                Weakness = "One grid that fails stops the whole folder, and nothing is written.",
                Example = "recipe.json survey.tif itm.tif",
                Aliases = ["recipe", "workflow", "batch"],
            },
            [RecipePort, Input, InputFolder],
            [Output, OutputFolder, Veils.Port],
            [GridOptions.Memory, CheckOnly],
            job => Execute(job, steps())
        )
        {
            Prepare = request => Complete(request, steps()),
        };

    /// <summary>
    /// Takes paths that were left out from the recipe, and moves those of folders to the folder ports.
    /// </summary>
    private static JobRequest Complete(JobRequest request, IReadOnlyList<Operation> operations)
    {
        bool onlyChecks = CheckOnly.Check(request.Options.GetValueOrDefault(CheckOnly.Id, "false")) == "true";
        if (onlyChecks || !request.Inputs.TryGetValue(RecipePort.Id, out var file))
        {
            return request;
        }

        var recipe = RecipeFile.Read(file);
        var inputs = request.Inputs.ToDictionary();
        var outputs = request.Outputs.ToDictionary();
        if (recipe.Input is not null && !inputs.ContainsKey(InputFolder.Id))
        {
            inputs.TryAdd(Input.Id, new(recipe.Input));
        }

        if (recipe.Output is not null && !outputs.ContainsKey(Output.Id) && !outputs.ContainsKey(OutputFolder.Id))
        {
            outputs[Output.Id] = recipe.Output;
        }

        var input = inputs.GetValueOrDefault(Input.Id);
        if (input is not null && Directory.Exists(input.Path) && !inputs.ContainsKey(InputFolder.Id))
        {
            inputs[InputFolder.Id] = input;
            inputs.Remove(Input.Id);
        }

        var lastStep = operations.FirstOrDefault(operation => operation.Id == recipe.Steps[^1].Operation);
        bool manyFiles = inputs.ContainsKey(InputFolder.Id) || lastStep?.Outputs is [{ Kind: DataKind.Folder }, ..];
        if (manyFiles && outputs.Remove(Output.Id, out string? folder))
        {
            outputs.TryAdd(OutputFolder.Id, folder);
        }

        return request with
        {
            Inputs = inputs,
            Outputs = outputs,
        };
    }

    private static void Execute(Job job, IReadOnlyList<Operation> operations)
    {
        var recipe = RecipeFile.Read(job.Source(RecipePort));
        var chain = new RecipeChain(recipe, job, operations);
        chain.Check();
        if (job.Flag(CheckOnly))
        {
            job.Report.Results["steps"] = new JsonArray([.. recipe.Steps.Select(Recipe.ToJson)]);
            return;
        }

        Work.Storage.GridCopies = recipe.Steps.Max(step => operations.Named(step.Operation).GridCopies);
        if (!job.Wants(Output) && !job.Wants(OutputFolder))
        {
            throw new InputException(
                "Neither the recipe nor the command names an output. "
                    + "Give one: geogis run RECIPE INPUT OUTPUT, or --output FILE."
            );
        }

        if (job.Has(Input) && job.Has(InputFolder))
        {
            throw new InputException("Both a grid and a folder of grids are given. Leave one out.");
        }

        if (job.Has(InputFolder) && job.Wants(Veils.Port))
        {
            throw new InputException("--veil is one file, so it needs one grid. Leave it out for a folder of grids.");
        }

        if (job.Has(InputFolder))
        {
            job.Report.Results["grids"] = RunOnFolder(job, chain);
        }
        else
        {
            job.Report.Results["steps"] = RunOnce(job, chain);
        }

        if (chain.Veil is { } veil)
        {
            job.AddVeil(veil);
        }
        else if (job.Wants(Veils.Port))
        {
            job.Warn("No step of the recipe rests on the field outside the survey, so there is no veil.");
        }
    }

    private static JsonObject RunOnFolder(Job job, RecipeChain chain)
    {
        var findings = new JsonObject();
        job.Meter.ForEach(GridFolder.GridsIn(job.Source(InputFolder)), path =>
        {
            findings[Path.GetFileName(path)] = IntoFolder(job, chain, new(path), named: true);
        });
        return findings;
    }

    private static JsonArray RunOnce(Job job, RecipeChain chain)
    {
        var input = job.Has(Input) ? job.Source(Input) : null;
        if (!job.Wants(Output))
        {
            return IntoFolder(job, chain, input, named: chain.LastOutput.Kind != DataKind.Folder);
        }

        string output = job.Request.Outputs[Output.Id];
        OutputWriter.CheckEnding(chain.LastOutput, output);
        return chain.Run(input, output, product => job.Add(product with { Port = Output.Id }));
    }

    /// <param name="named">Whether results take the input's name.</param>
    private static JsonArray IntoFolder(Job job, RecipeChain chain, Source? input, bool named)
    {
        string stem = Path.GetFileNameWithoutExtension(input?.Path ?? "result");
        string ending = chain.LastOutput.Extensions.DefaultIfEmpty("tif").First();
        string singleName = $"{stem}.{ending}";
        string namePrefix = named ? $"{stem}-" : "";
        string titlePrefix = named ? $"{stem}: " : "";
        return chain.Run(input, singleName, product =>
        {
            string name = product.FileName is null ? singleName : namePrefix + product.FileName;
            job.Add(product with { Port = OutputFolder.Id, FileName = name, Title = titlePrefix + product.Title });
        });
    }
}
