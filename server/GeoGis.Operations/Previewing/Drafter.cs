using System.Diagnostics.CodeAnalysis;
using GeoGis.Core;
using GeoGis.Core.Grids;
using GeoGis.Core.Pictures;
using GeoGis.IO.Rasters;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Previewing;

/// <summary>
/// Draws a quick first picture of a large grid, by running the same chain on a coarser copy. Whether that looks like
/// the exact picture depends on the filter, the survey and the zoom, so it is tried: a draft is drawn only where no
/// more than numbers have changed since an exact picture, and the draft of that one looked like it in the same view.
/// </summary>
/// <param name="draftCells">The most cells of the copy. A grid of up to three times as many needs none.</param>
internal sealed class Drafter(Workbench exact, long draftCells)
{
    private const double AlikeInDetail = 0.75;

    // Where noise speckles the exact picture, a draft with little detail of its own need only have the same outlines.
    private const double SmoothGrain = 0.17;
    private const double AlikeInOutline = 0.7;

    // A slider can jump far from what was tried, to where the result is all detail that the copy cannot hold.
    private const double HarmlessGrain = 0.3;
    private const double MostAddedGrain = 0.06;

    private const int FewestCellsAcross = 32;

    private Copy? copy;
    private Trial? trial;

    /// <summary>Null where the exact picture is at hand, or a draft might not look like it.</summary>
    public Preview? Draw(PreviewChain chain, Sun? sun, Look look)
    {
        var known = exact.Last?.Chain ?? trial?.Chain;
        if (known is null || !known.DiffersInNumbersAtMost(chain) || exact.Holds(chain, sun))
        {
            return null;
        }

        if (!Prepare(look) || Run(copy, chain, sun, trial.Report) is not { } draft)
        {
            return null;
        }

        bool isTooFine = Grain.Of(draft.Cells) > Math.Max(HarmlessGrain, trial.Grain + MostAddedGrain);
        return isTooFine ? null : draft.Draw(look) with { IsDraft = true };
    }

    /// <summary>
    /// Makes the copy and tries it on the last exact picture, unless that is done. Returns whether the two look alike.
    /// </summary>
    [MemberNotNullWhen(true, nameof(copy), nameof(trial))]
    public bool Prepare(Look look)
    {
        copy = CurrentCopy();
        if (copy is null)
        {
            return false;
        }

        if (exact.Last is { } shown && !IsTried(shown, look))
        {
            trial = Try(copy, shown, look);
        }

        return trial is { IsAlike: true } && trial.Look.IsSameAs(look);
    }

    public void Clear()
    {
        copy = null;
        trial = null;
    }

    /// <summary>Null if the draft fails, or was not made as the exact result was.</summary>
    /// <param name="exactReport">Of the same chain, or of one with other numbers.</param>
    private static PreviewResult? Run(Copy coarse, PreviewChain chain, Sun? sun, JobReport exactReport)
    {
        try
        {
            var adapted = DraftOptions.Adapt(chain, exactReport, coarse.SmallCell, coarse.Factor);
            var draft = coarse.Bench.ResultOf(adapted, sun);

            // A warning of its own may mean that it has read an option otherwise, such as a window in cells.
            return KindsOfWarning(draft.Stage.Report).Except(KindsOfWarning(exactReport)).Any() ? null : draft;
        }
        catch (InputException)
        {
            // If the request is at fault, and not the larger cells, the exact run says so in its own terms.
            return null;
        }
    }

    private static Trial Try(Copy coarse, PreviewResult shown, Look look)
    {
        var failed = new Trial(shown.Chain, look, shown.Stage.Report);
        bool canBeTried = shown.Chain.Request.Inputs.Count == 1 && (shown.Sun is not null || !look.IsShaded);
        if (!canBeTried || Run(coarse, shown.Chain, shown.Sun, shown.Stage.Report) is not { } draft)
        {
            return failed;
        }

        var likeness = Likeness.Of(draft.DrawStrips(look), shown.DrawStrips(look), look.View.Columns);
        double grain = Grain.Of(draft.Cells);
        bool isAlike =
            likeness.InDetail >= AlikeInDetail || (grain <= SmoothGrain && likeness.InOutline >= AlikeInOutline);
        return failed with { IsAlike = isAlike, Grain = grain };
    }

    /// <summary>The warnings without their figures, which follow the sliders.</summary>
    private static IEnumerable<string> KindsOfWarning(JobReport report) =>
        report.Warnings.Select(warning => string.Concat(warning.Where(char.IsLetter)));

    private static Raster Coarsened(Raster band, int factor)
    {
        var cells = new Coarsening(factor).Apply(band.Grid);
        var small = band.Place.Transform;
        var large = small with
        {
            XPerColumn = factor * small.XPerColumn,
            XPerRow = factor * small.XPerRow,
            YPerColumn = factor * small.YPerColumn,
            YPerRow = factor * small.YPerRow,
        };
        return band with { Grid = cells, Place = band.Place with { Stated = large }, Gaps = cells.CountGaps() };
    }

    // A result keeps its report while only its light changes.
    private bool IsTried(PreviewResult shown, Look look) =>
        trial is not null && trial.Report == shown.Stage.Report && trial.Look.IsSameAs(look);

    /// <summary>Of the input that is kept now. Null if there is none, or it needs no draft.</summary>
    private Copy? CurrentCopy()
    {
        var grid = exact.Cache.IsFresh ? exact.Cache.Geometry : null;
        if (grid is not null && copy?.Reading == exact.Cache.Readings)
        {
            return copy;
        }

        Clear();
        if (grid is null || grid.Cells <= 3 * draftCells)
        {
            return null;
        }

        int factor = (int)Math.Ceiling(Math.Sqrt(grid.Cells / (double)draftCells));
        if (Math.Min(grid.Columns, grid.Rows) < FewestCellsAcross * factor)
        {
            return null;
        }

        var bench = new Workbench(exact.Cache.With(band => Coarsened(band, factor)));
        return new(exact.Cache.Readings, grid.Cell, factor, bench);
    }

    /// <param name="Reading">Which reading of the input it was made from.</param>
    /// <param name="SmallCell">The input's, in metres.</param>
    private sealed record Copy(int Reading, double SmallCell, int Factor, Workbench Bench);

    /// <summary>How an exact picture and its draft compared. It holds no cells, so it can outlive both.</summary>
    private sealed record Trial(PreviewChain Chain, Look Look, JobReport Report)
    {
        public bool IsAlike { get; init; }

        public double Grain { get; init; }
    }
}
