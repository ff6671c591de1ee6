using System.Numerics;
using GeoGis.Core.Execution;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Lineaments;

/// <summary>
/// Turns maps into traces: unbroken runs of points about a cell apart, on surveyed ground, where there is evidence.
/// </summary>
/// <param name="blur">Cells: half the shortest wavelength in the maps.</param>
/// <param name="field">The map whose steepness the evidence is, where there is one.</param>
internal sealed class Tracer(Footprint footprint, Evidence evidence, float blur, Surface? field = null)
{
    // A vote for a line reaches about so many cells to either side.
    private const float VoteWidth = 1.5f;

    private readonly SideLobes? lobes = field is null ? null : new(field, evidence.Strength, blur);

    private float Margin => Math.Max(3, 0.5f * blur);

    private float LinkReach => 2.5f * footprint.Lattice.LongestStep;

    /// <summary>The lines of steepest slope, with the high side on their left.</summary>
    public List<Vector2[]> Steepest()
    {
        bool IsEdge(EdgePoint point) => footprint.Flanks(point.Place, point.Across, Margin) && !lobes!.Hold(point);
        return Join(Ridges.Steepest(field!, evidence.Strength, evidence.Floor, IsEdge), sided: true);
    }

    public List<Vector2[]> Crests(Surface map)
    {
        float NearEdge(int column, int row) =>
            evidence.Strength[column, row] > evidence.Floor ? map[column, row] : float.NaN;

        // Normalised filters raise ridges everywhere. Those of edges are high for the whole map, or for the ground
        // round edges.
        double highForMap = ValueSample.Quantile(footprint.Sample(map), 0.75);
        double highNearEdges = ValueSample.Quantile(footprint.Sample(NearEdge), 0.5);
        double lowest = double.MinNumber(highForMap, highNearEdges);
        return Join(Ridges.Crests(map, (float)lowest, IsSupported), sided: false);
    }

    /// <summary>Zero contours, with the positive side on their left.</summary>
    public List<Vector2[]> Zeros(Surface map)
    {
        var runs = Contours
            .Zero(map)
            .SelectMany(line => line.Runs(i => IsSupported(new(line[i], map.SlopeAt(line[i]).Unit()))));
        return Linker.Bridge([.. runs.Where(run => run.Length > 3)], blur, sided: true, footprint);
    }

    /// <summary>The lines that more than half of several filters' traces agree on.</summary>
    public List<Vector2[]> Consensus(IReadOnlyList<List<Vector2[]>> opinions)
    {
        var votes = Surface.Zeros(footprint.Lattice);
        foreach (var traces in opinions)
        {
            var ownVotes = Surface.Zeros(footprint.Lattice);
            foreach (var place in traces.SelectMany(trace => trace.Resampled(0.5f)))
            {
                Work.ThrowIfCancelled();
                Vote(place, ownVotes, votes);
            }
        }

        // Votes that are a cell apart count for a little less than whole.
        return Join(Ridges.Crests(votes, 0.6f * (opinions.Count / 2 + 1), IsSupported), sided: false);
    }

    // A filter has one vote in a cell, however many of its points lie near: the strongest counts.
    private void Vote(Vector2 place, Surface ownVotes, Surface votes)
    {
        var lattice = footprint.Lattice;
        int reach = (int)MathF.Ceiling(3 * VoteWidth * lattice.LongestStep);
        var cell = lattice.Cell(place);
        float lastRow = Math.Min(cell.Y + reach, lattice.Rows - 1);
        float lastColumn = Math.Min(cell.X + reach, lattice.Columns - 1);
        for (int row = Math.Max((int)cell.Y - reach, 0); row <= lastRow; row++)
        {
            for (int column = Math.Max((int)cell.X - reach, 0); column <= lastColumn; column++)
            {
                float squared = Vector2.DistanceSquared(lattice.Place(column, row), place);
                float weight = MathF.Exp(-squared / (2 * VoteWidth * VoteWidth));
                votes.Row(row)[column] += Math.Max(weight - ownVotes[column, row], 0);
                ownVotes.Row(row)[column] = Math.Max(ownVotes[column, row], weight);
            }
        }
    }

    private List<Vector2[]> Join(EdgePoint[] points, bool sided) =>
        Linker.Bridge(Linker.Chain(points, LinkReach, sided), 0.8f * blur, sided, footprint);

    // Another filter's edge may lie a little beside the evidence for it.
    private bool IsSupported(EdgePoint point)
    {
        Vector2 Stronger(Vector2 a, Vector2 b) => evidence.Strength.At(a) >= evidence.Strength.At(b) ? a : b;

        var best = Stronger(
            point.Place,
            Stronger(point.Place + blur / 4 * point.Across, point.Place - blur / 4 * point.Across)
        );
        return evidence.Strength.At(best) > evidence.Floor
            && footprint.Flanks(point.Place, point.Across, Margin)
            && !IsSideLobe(best);
    }

    private bool IsSideLobe(Vector2 place) =>
        lobes is not null && lobes.Hold(new(place, field!.SlopeNear(place).Unit()));
}
