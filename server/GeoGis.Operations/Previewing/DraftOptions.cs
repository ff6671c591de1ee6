using System.Globalization;
using GeoGis.Operations.Filtering;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Previewing;

/// <summary>Settles the shared options that would mean something else on a coarser copy of the grid.</summary>
internal static class DraftOptions
{
    // In cells of the copy. It keeps little of any shorter wavelength.
    private const double ShortestWavelength = 3;

    /// <param name="exact">The report of the chain on the grid itself.</param>
    /// <param name="cell">Of the grid itself, in metres.</param>
    /// <param name="factor">How many times larger the copy's cells are.</param>
    public static PreviewChain Adapt(PreviewChain chain, JobReport exact, double cell, int factor)
    {
        // Such noise has gone with the small cells, and what the copy would take for noise is signal.
        bool isDenoised = (double?)exact.Chosen[FilterOptions.NoiseCutoff] < ShortestWavelength * factor * cell;
        return chain with { Steps = [.. chain.Steps.Select(step => Adapt(step, cell, isDenoised))] };
    }

    private static RecipeStep Adapt(RecipeStep step, double cell, bool isDenoised)
    {
        var options = step.Options.ToDictionary();
        if (isDenoised)
        {
            options.Remove(FilterOptions.Denoise.Id);
        }

        if (
            options.GetValueOrDefault(FilterOptions.Vertical.Id) is { } method
            && method != FilterOptions.Vertical.Default
        )
        {
            double dz = FilterOptions.UsualDz(method, cell);
            options.TryAdd(FilterOptions.Dz.Id, dz.ToString(CultureInfo.InvariantCulture));
        }

        return step with
        {
            Options = options,
        };
    }
}
