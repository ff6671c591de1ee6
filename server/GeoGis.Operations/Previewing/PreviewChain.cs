using GeoGis.Core;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;
using GeoGis.Operations.Running;

namespace GeoGis.Operations.Previewing;

/// <summary>The filters that a preview asks for, in order.</summary>
/// <param name="Request">Its inputs are the first step's, and its outputs tell whether a veil is wanted.</param>
internal sealed record PreviewChain(JobRequest Request, IReadOnlyList<RecipeStep> Steps)
{
    public PreviewChain WithoutLast => this with { Steps = [.. Steps.SkipLast(1)] };

    public bool AsksTheSame(PreviewChain other) => Matches(other, (step, otherStep) => !Changes(step, otherStep).Any());

    /// <summary>Whether the other is this one with some sliders moved, or none.</summary>
    public bool DiffersInNumbersAtMost(PreviewChain other) =>
        Matches(other, (step, otherStep) => Changes(step, otherStep).All(option => IsNumber(step, option)));

    /// <summary>Runs all but the last step. Null if there is only one.</summary>
    public Prelude? RunPrelude(InputCache cache)
    {
        Prelude? prelude = null;
        for (int index = 0; index < Steps.Count - 1; index++)
        {
            var stage = Run(index, prelude, cache);
            var held = stage.Grid.Hold($"the result of step {index + 1}");

            // The formula behind the result would keep the step's spectrum in memory.
            prelude = new(WithoutLast, stage with { Grid = stage.Grid with { Bands = [] } }, held);
        }

        return prelude;
    }

    public PreviewStage RunLast(Prelude? prelude, InputCache cache) => Run(Steps.Count - 1, prelude, cache);

    /// <summary>The ids of the options that differ.</summary>
    private static IEnumerable<string> Changes(RecipeStep a, RecipeStep b) =>
        a.Options.Except(b.Options).Concat(b.Options.Except(a.Options)).Select(option => option.Key);

    private static bool IsNumber(RecipeStep step, string id) =>
        Catalogue
            .Find(step.Operation)
            .Options.Any(option => option.Id == id && option.Kind is OptionKind.Number or OptionKind.Integer);

    // A second input, such as a grid of heights, is not watched for changes.
    private bool Matches(PreviewChain other, Func<RecipeStep, RecipeStep, bool> optionsMatch) =>
        Request.Outputs.Keys.SequenceEqual(other.Request.Outputs.Keys)
        && Request.Inputs.Count == 1
        && Request.Inputs.SequenceEqual(other.Request.Inputs)
        && Steps.Select(step => step.Operation).SequenceEqual(other.Steps.Select(step => step.Operation))
        && Steps.Zip(other.Steps, optionsMatch).All(match => match);

    private PreviewStage Run(int index, Prelude? prelude, InputCache cache)
    {
        var step = Steps[index];
        var request = Request with { Operation = step.Operation, Options = step.Options };
        if (prelude is not null)
        {
            request = request with { Inputs = new Dictionary<string, Source> { [Port.Grid.Id] = prelude.Result } };
        }

        try
        {
            return PreviewStage.Run(request, prelude?.Stage, isStep: Steps.Count > 1, cache);
        }
        catch (InputException error) when (Steps.Count > 1 && error.GetType() == typeof(InputException))
        {
            throw step.Fault(index, error);
        }
    }

    /// <summary>What the steps before the last have made.</summary>
    public sealed record Prelude(PreviewChain Chain, PreviewStage Stage, Source Result);
}
