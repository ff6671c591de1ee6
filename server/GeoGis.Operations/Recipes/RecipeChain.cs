using System.Text.Json.Nodes;
using GeoGis.Core;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Recipes;

/// <summary>Runs a recipe's steps on one input. Each result stays in memory, rounded as its file would be.</summary>
internal sealed class RecipeChain(Recipe recipe, Job outer, IReadOnlyList<Operation> operations)
{
    private const string Main = "input";

    /// <summary>The port that the last step writes.</summary>
    public Port LastOutput => PortOf(recipe.Steps[^1]);

    /// <summary>After a run whose job wants it: the steps' veils as one. Null if no step guesses.</summary>
    public GridProduct? Veil { get; private set; }

    /// <summary>Finds a wrong operation or option in any step before the first one runs.</summary>
    public void Check()
    {
        for (int index = 0; index < recipe.Steps.Count; index++)
        {
            Naming(index, () => CheckStep(index));
        }
    }

    /// <param name="output">The path that the result will have, whose ending may choose its format.</param>
    /// <param name="deliver">Gets each product of the last step, with the whole chain as its history.</param>
    /// <returns>What each step chose and found.</returns>
    public JsonArray Run(Source? input, string output, Action<Product> deliver)
    {
        var findings = new JsonArray();
        var carried = new Carried(input, History: null);
        outer.Meter.ForEach([.. Enumerable.Range(0, recipe.Steps.Count)], index => Naming(index, () => RunStep(index)));
        return findings;

        void RunStep(int index)
        {
            var step = index == 0 ? FirstStepFor(input) : recipe.Steps[index];
            var job = NewJob(step, carried.Grid, IsLast(index) ? output : "step.tif", IsForAnother(input));
            job.StepsBefore = carried.History;
            job.Run(product =>
            {
                var history = carried.Then(product.Recipe ?? job.RecipeFor(product.Port));
                outer.Report.FilesRead.AddRange(job.Report.FilesRead);
                if (product is GridProduct veil && product.Port != step.Take)
                {
                    Veil = Veils.Join(Veil, veil);
                }
                else if (IsLast(index))
                {
                    deliver(Finished(product, job, history));
                }
                else
                {
                    carried = new(Hold(product, index), history);
                }
            });
            foreach (string warning in job.Report.Warnings)
            {
                outer.Warn(warning);
            }

            findings.Add((JsonNode)FindingsOf(step, job));
        }
    }

    private bool IsLast(int index) => index == recipe.Steps.Count - 1;

    private void CheckStep(int index)
    {
        var step = recipe.Steps[index];
        if (step.Operation == outer.Operation.Id)
        {
            throw new InputException("A recipe cannot run another. Copy that one's steps into it.");
        }

        if (step.Options.ContainsKey(GridOptions.Memory.Id))
        {
            throw new InputException("memory belongs to the machine, not to a step. Give it to run, as --memory.");
        }

        if (!IsLast(index) && PortOf(step).Kind != DataKind.Raster)
        {
            throw NotAGrid(step);
        }

        // Making a job checks its options, and opens no file.
        bool takesInput = operations.Named(step.Operation).Inputs.Any(port => port.Id == Main);
        _ = NewJob(step, takesInput ? new Source("unread") : null, output: "", borrowed: false);
    }

    private static Product Finished(Product product, Job job, Recipe history)
    {
        if (product is GridProduct grid && job.Flag(GridOptions.Compress))
        {
            return grid with { Recipe = history, Compress = true };
        }

        return product with
        {
            Recipe = history,
        };
    }

    private static JsonObject FindingsOf(RecipeStep step, Job job) =>
        new JsonObject
        {
            ["operation"] = step.Operation,
            ["chosen"] = job.Chosen.DeepClone(),
            ["results"] = job.Report.Results.DeepClone(),
        };

    private Port PortOf(RecipeStep step)
    {
        var outputs = operations.Named(step.Operation).Outputs;
        if (outputs.FirstOrDefault(port => port.Id == step.Take) is { } taken)
        {
            return taken;
        }

        string known = string.Join(", ", outputs.Select(port => port.Id));
        throw new InputException($"{step.Operation} has no output '{step.Take}' to take. Its outputs are: {known}.");
    }

    private static InputException NotAGrid(RecipeStep step) =>
        new($"{step.Operation} does not give one grid for the next step. Make it the last step.");

    private Source Hold(Product product, int index)
    {
        if (product is not GridProduct grid)
        {
            throw NotAGrid(recipe.Steps[index]);
        }

        return grid.Hold($"the result of step {index + 1}");
    }

    private bool IsForAnother(Source? input) => recipe.IsHistory && input?.Address != recipe.Input;

    // The first survey's CRS would put another survey's result in the wrong place.
    private RecipeStep FirstStepFor(Source? input)
    {
        var step = recipe.Steps[0];
        if (!IsForAnother(input))
        {
            return step;
        }

        string[] ofThatSurvey = [GridOptions.Crs.Id, GridOptions.Unit.Id, FactOptions.Quantity.Id];
        var doubtful = recipe.Steps.SelectMany(each => each.Options.Keys).Where(MayNotSuitAnother).Distinct();
        if (doubtful.Any())
        {
            string names = string.Join(", ", doubtful);
            outer.Warn(
                $"This history was made for another grid, and keeps that one's {names} where this one records none. "
                    + "Check that they suit it."
            );
        }

        return step with
        {
            Options = step.Options.ExceptBy(ofThatSurvey, option => option.Key).ToDictionary(),
        };
    }

    private static bool MayNotSuitAnother(string option) =>
        option is "band" or "band-name" or "date" || option.Contains("clination", StringComparison.Ordinal);

    private Job NewJob(RecipeStep step, Source? input, string output, bool borrowed)
    {
        var inputs = step.Inputs.ToDictionary(entry => entry.Key, entry => new Source(entry.Value));
        if (input is not null)
        {
            inputs[Main] = input;
        }

        var outputs = new Dictionary<string, string> { [PortOf(step).Id] = output };
        var operation = operations.Named(step.Operation);
        if (outer.Wants(Veils.Port) && operation.Outputs.Contains(Veils.Port))
        {
            outputs.TryAdd(Veils.Port.Id, "veil.tif");
        }

        var request = new JobRequest(step.Operation, inputs, outputs, step.Options);
        return new(operation, request, outer.Meter, requireOutputs: false) { IsStep = true, IsBorrowed = borrowed };
    }

    private void Naming(int index, Action action)
    {
        try
        {
            action();
        }
        catch (InputException error) when (error.GetType() == typeof(InputException))
        {
            throw recipe.Steps[index].Fault(index, error);
        }
    }

    /// <summary>What one step hands to the next.</summary>
    /// <param name="History">The steps so far. Null before the first.</param>
    private sealed record Carried(Source? Grid, Recipe? History)
    {
        public Recipe Then(Recipe next) => History?.Then(next) ?? next;
    }
}
