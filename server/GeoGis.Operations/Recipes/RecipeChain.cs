using System.Text.Json.Nodes;
using GeoGis.Core;
using GeoGis.Core.Grids;
using GeoGis.IO.Rasters;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Recipes;

/// <summary>Runs a recipe's steps on one input. Each step's result stays in memory, rounded as its file would be.</summary>
internal sealed class RecipeChain(Recipe recipe, Job outer, IReadOnlyList<Operation> operations)
{
    private const string Main = "input";

    /// <summary>The port that the last step writes.</summary>
    public Port LastOutput => PortOf(recipe.Steps[^1]);

    /// <summary>Finds a wrong operation or option in any step before the first one runs.</summary>
    public void Check()
    {
        for (int index = 0; index < recipe.Steps.Count; index++)
        {
            var step = recipe.Steps[index];
            Naming(index, () =>
            {
                if (step.Operation == outer.Operation.Id)
                {
                    throw new InputException("A recipe cannot run another. Copy that one's steps into it.");
                }

                if (step.Options.ContainsKey(GridOptions.Memory.Id))
                {
                    throw new InputException(
                        "memory belongs to the machine, not to a step. Give it to run, as --memory."
                    );
                }

                if (index < recipe.Steps.Count - 1 && PortOf(step).Kind != DataKind.Raster)
                {
                    throw NotAGrid(step);
                }

                _ = NewJob(
                    step,
                    operations.Named(step.Operation).Inputs.Any(port => port.Id == Main) ? new Source("unread") : null,
                    ""
                );
            });
        }
    }

    /// <param name="output">The path that the result will have, whose ending may choose its format.</param>
    /// <param name="deliver">Gets each product of the last step, with the whole chain as its history.</param>
    /// <returns>What each step chose and found.</returns>
    public JsonArray Run(Source? input, string output, Action<Product> deliver)
    {
        var (findings, source) = (new JsonArray(), input);
        Recipe? done = null;
        outer.Meter.ForEach([.. Enumerable.Range(0, recipe.Steps.Count)], index => Naming(index, () =>
            {
                var (step, last) = (
                    index == 0 ? FirstStepFor(input) : recipe.Steps[index],
                    index == recipe.Steps.Count - 1
                );
                var job = NewJob(step, source, last ? output : "step.tif");
                job.Run(product =>
                {
                    var own = product.Recipe ?? job.RecipeFor(product.Port);
                    var chain = done is null ? own : done with { Steps = [.. done.Steps, .. own.Steps] };
                    outer.Report.FilesRead.AddRange(job.Report.FilesRead);
                    if (last)
                    {
                        deliver(
                            product is GridProduct grid && job.Flag(GridOptions.Compress)
                                ? grid with
                                {
                                    Recipe = chain,
                                    Compress = true,
                                }
                                : product with
                                {
                                    Recipe = chain,
                                }
                        );
                    }
                    else
                    {
                        (done, source) = (chain, Hold(product as GridProduct ?? throw NotAGrid(step), index));
                    }
                });
                foreach (string warning in job.Report.Warnings)
                {
                    outer.Warn(warning);
                }

                findings.Add(
                    (JsonNode)
                        new JsonObject
                        {
                            ["operation"] = step.Operation,
                            ["chosen"] = job.Chosen.DeepClone(),
                            ["results"] = job.Report.Results.DeepClone(),
                        }
                );
            }));
        return findings;
    }

    private Port PortOf(RecipeStep step)
    {
        var outputs = operations.Named(step.Operation).Outputs;
        return outputs.FirstOrDefault(port => port.Id == step.Take)
            ?? throw new InputException(
                $"{step.Operation} has no output '{step.Take}' to take. Its outputs are: {string.Join(", ", outputs.Select(port => port.Id))}."
            );
    }

    private static InputException NotAGrid(RecipeStep step) =>
        new($"{step.Operation} does not give one grid for the next step. Make it the last step.");

    private static Source Hold(GridProduct product, int index) =>
        new($"the result of step {index + 1}")
        {
            Bands =
            [
                .. product.Bands.Select(band =>
                {
                    var cells = band.Grid.Store();
                    return
                        cells.LargestMagnitude() < double.PositiveInfinity
                        && cells.CountGaps() is var gaps
                        && gaps == (product.Gaps ?? gaps)
                        ? new Raster(cells, product.Place, band.Unit, gaps)
                        {
                            Name = band.Name,
                            Ramp = product.Ramp.ToString(),
                        }
                        : throw product.Overflow();
                }),
            ],
        };

    // The first survey's CRS would put another survey's result in the wrong place.
    private RecipeStep FirstStepFor(Source? input)
    {
        var step = recipe.Steps[0];
        if (!recipe.IsHistory || input?.Address == recipe.Input)
        {
            return step;
        }

        string[] ofThatSurvey = [GridOptions.Crs.Id, GridOptions.Unit.Id];
        string[] doubtful =
        [
            .. recipe
                .Steps.SelectMany(each => each.Options.Keys)
                .Where(id => id is "band" or "date" || id.Contains("clination", StringComparison.Ordinal))
                .Distinct(),
        ];
        if (doubtful.Length > 0)
        {
            outer.Warn(
                $"This history was made for another grid, and keeps that one's {string.Join(", ", doubtful)}. Check that they suit this one."
            );
        }

        return step with
        {
            Options = step.Options.ExceptBy(ofThatSurvey, option => option.Key).ToDictionary(),
        };
    }

    private Job NewJob(RecipeStep step, Source? input, string output)
    {
        var inputs = step.Inputs.ToDictionary(entry => entry.Key, entry => new Source(entry.Value));
        if (input is not null)
        {
            inputs[Main] = input;
        }

        var request = new JobRequest(
            step.Operation,
            inputs,
            new Dictionary<string, string> { [PortOf(step).Id] = output },
            step.Options
        );
        return new(operations.Named(step.Operation), request, outer.Meter, requireOutputs: false);
    }

    private void Naming(int index, Action action)
    {
        try
        {
            action();
        }
        catch (InputException error) when (error.GetType() == typeof(InputException))
        {
            throw new InputException($"Step {index + 1} ({recipe.Steps[index].Operation}): {error.Message}", error);
        }
    }
}
