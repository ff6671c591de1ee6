using GeoGis.Core.Pictures;
using GeoGis.Operations.Exporting;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Previewing;

/// <summary>
/// Runs chains on one input, and saves time by keeping that, what the last filter takes, that one's spectrum and its
/// result.
/// </summary>
internal sealed class Workbench(InputCache cache)
{
    private PreviewChain.Prelude? prelude;

    public InputCache Cache => cache;

    /// <summary>The newest result. It is dropped when the next is begun, even if that one is then cancelled.</summary>
    public PreviewResult? Last { get; private set; }

    /// <summary>Whether <see cref="ResultOf"/> has nothing to work out.</summary>
    public bool Holds(PreviewChain chain, Sun? sun) => HoldsCells(chain) && (sun is null || sun == Last!.Sun);

    public PreviewResult ResultOf(PreviewChain chain, Sun? sun)
    {
        // Its memory is free before the next result needs some.
        Last = HoldsCells(chain) ? Last! with { ReusedInput = true } : null;
        var result = Last ?? Compute(chain);
        if (sun is not null && sun != result.Sun)
        {
            result = result with { Sun = sun, Light = sun.Light(result.Cells) };
        }

        Last = cache.IsFresh ? result : null;
        return result;
    }

    public void Clear()
    {
        cache.Clear();
        prelude = null;
        Last = null;
    }

    private bool HoldsCells(PreviewChain chain) => Last is not null && Last.Chain.AsksTheSame(chain) && cache.IsFresh;

    private PreviewResult Compute(PreviewChain chain)
    {
        bool hasPrelude = prelude is not null && prelude.Chain.AsksTheSame(chain.WithoutLast) && cache.IsFresh;
        if (!hasPrelude)
        {
            prelude = null;
        }

        var before = prelude ?? chain.RunPrelude(cache);
        prelude = cache.IsFresh ? before : null;
        cache.Derived = prelude?.Result.Bands ?? [];
        var stage = chain.RunLast(before, cache);
        var band = stage.Grid.Bands[0];
        var (cells, sorted) = Colours.Sample(band.Grid);
        stage.Grid.Check(cells);
        var kept = stage with { Grid = stage.Grid with { Bands = [band with { Grid = cells }] } };
        return new(chain, kept, cells, sorted, hasPrelude || cache.WasReused);
    }
}
