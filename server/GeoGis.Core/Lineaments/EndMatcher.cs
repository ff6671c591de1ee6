using System.Numerics;
using System.Runtime.CompilerServices;
using GeoGis.Core.Execution;

namespace GeoGis.Core.Lineaments;

/// <param name="Sided">Whether a head may join only a tail.</param>
/// <param name="LeastFacing">The cosine of the sharpest bend at a joint.</param>
/// <param name="Ground">Where a joint must lie, or null for anywhere.</param>
internal sealed record JoinRules(float Reach, bool Sided, float LeastFacing, Footprint? Ground = null);

/// <summary>
/// Pairs the ends of pieces of line. Two ends are joined when each is the other's best choice. Piece i has its tail
/// at end 2i and its head at end 2i + 1.
/// </summary>
internal sealed class EndMatcher
{
    private const int Rounds = 3;
    private const int SlotsPerTask = 4096;

    // In place of a partner.
    private const int Loose = -1;
    private const int Undecided = -2;

    private readonly JoinRules rules;
    private readonly Buckets buckets;

    // By slot, which is the order of the buckets, so that neighbours are read as one vector.
    private readonly ArrowArray places;
    private readonly ArrowArray headings;
    private readonly int[] tailPartners;
    private readonly int[] headPartners;

    // For the tail and the head of each slot. Here ends are numbered by slot too.
    private readonly int[] choices;

    /// <param name="areLines">Whether the sites are a tail and a head by turns, and not both at once.</param>
    private EndMatcher(EdgePoint[] sites, bool areLines, JoinRules rules)
    {
        this.rules = rules;
        buckets = new(Array.ConvertAll(sites, site => site.Place), rules.Reach);
        places = new(sites.Length);
        headings = new(sites.Length);
        tailPartners = Block.LargeArray<int>(sites.Length + Arrows.Count);
        headPartners = Block.LargeArray<int>(sites.Length + Arrows.Count);
        choices = Block.LargeArray<int>(2 * sites.Length);
        ForEachSlot(slot =>
        {
            int site = buckets.Members[slot];
            places[slot] = sites[site].Place;
            headings[slot] = -sites[site].Across.Left();
            tailPartners[slot] = areLines && site % 2 == 1 ? Loose : Undecided;
            headPartners[slot] = areLines && site % 2 == 0 ? Loose : Undecided;
        });
    }

    /// <summary>Each end's partner, or a negative number, where each piece is one point.</summary>
    public static int[] OfPoints(EdgePoint[] points, JoinRules rules) =>
        new EndMatcher(points, areLines: false, rules).Match(2 * points.Length, (site, isHead) => 2 * site + isHead);

    /// <summary>The same for lines.</summary>
    /// <param name="ends">Each with the unit vector to its line's left.</param>
    public static int[] OfLines(EdgePoint[] ends, JoinRules rules) =>
        new EndMatcher(ends, areLines: true, rules).Match(ends.Length, (site, _) => site);

    /// <param name="number">Of an end, from its site and 1 for a head.</param>
    private int[] Match(int count, Func<int, int, int> number)
    {
        for (int round = 0; round < Rounds; round++)
        {
            ForEachSlot(Choose);
            ForEachSlot(slot =>
            {
                Settle(2 * slot);
                Settle(2 * slot + 1);
            });
        }

        int NumberOf(int end) => number(buckets.Members[end / 2], end % 2);

        // The choices are spent, and lend their memory.
        int[] partners = count == choices.Length ? choices : new int[count];
        Array.Fill(partners, Loose);
        ForEachSlot(slot =>
        {
            for (int end = 2 * slot; end <= 2 * slot + 1; end++)
            {
                if (Partner(end) >= 0)
                {
                    partners[NumberOf(end)] = NumberOf(Partner(end));
                }
            }
        });
        return partners;
    }

    private void ForEachSlot(Action<int> visit)
    {
        int count = buckets.Members.Length;
        Work.For((count + SlotsPerTask - 1) / SlotsPerTask, task =>
        {
            for (int slot = task * SlotsPerTask; slot < Math.Min(count, (task + 1) * SlotsPerTask); slot++)
            {
                visit(slot);
            }
        });
    }

    private ref int Partner(int end) => ref (end % 2 == 0 ? tailPartners : headPartners)[end / 2];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Settle(int end)
    {
        if (Partner(end) == Undecided && (choices[end] == Loose || choices[choices[end]] == end))
        {
            Partner(end) = choices[end];
        }
    }

    // The best partners for the tail and the head in a slot.
    private void Choose(int slot)
    {
        if (tailPartners[slot] != Undecided && headPartners[slot] != Undecided)
        {
            return;
        }

        var place = places[slot];
        Span<float> lowest = [float.MaxValue, float.MaxValue];
        var best = choices.AsSpan(2 * slot, 2);
        best.Fill(Loose);
        for (int band = -1; band <= 1; band++)
        {
            var (first, end) = buckets.SlotsNear(place, band);
            for (; first < end; first += Arrows.Count)
            {
                var joints = Joints(slot, first);
                var isInBand = ChosenLanes.First(end - first);
                foreach (int lane in new ChosenLanes(joints.Fit & isInBand))
                {
                    int own = joints.FromHead[lane] & 1;
                    float cost = joints.Costs[lane];
                    if (cost < lowest[own] && rules.Ground?.Holds(place, places[first + lane]) != false)
                    {
                        lowest[own] = cost;
                        best[own] = 2 * (first + lane) + (joints.ToHead[lane] & 1);
                    }
                }
            }
        }
    }

    // From one slot to several. All but the costs are masks.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (Vector<int> Fit, Vector<float> Costs, Vector<int> FromHead, Vector<int> ToHead) Joints(int slot, int first)
    {
        var zero = Vector<float>.Zero;
        var steps = places.From(first) - Arrows.All(places[slot]);
        var own = Arrows.All(headings[slot]);
        var others = headings.From(first);
        var facing = Arrows.Dot(own, others);
        var isReversed = Vector.LessThan(facing, zero);
        var heading = (own + Arrows.Select(isReversed, -others, others)).Unit();
        var ahead = Arrows.Dot(steps, heading);
        var along = Vector.Abs(ahead);
        var aside = Vector.Abs(Arrows.Cross(steps, heading));

        var fromHead = Vector.GreaterThan(ahead, zero);
        var toHead = ~(fromHead ^ isReversed);
        var taken = Vector.ConditionalSelect(toHead, new Vector<int>(headPartners, first), new(tailPartners, first));
        var fit =
            Vector.Equals(taken, new(Undecided))
            & Vector.LessThanOrEqual(steps.LengthSquared, new(rules.Reach * rules.Reach))
            & Vector.GreaterThanOrEqual(rules.Sided ? facing : Vector.Abs(facing), new(rules.LeastFacing))
            & Vector.GreaterThan(along, zero)
            & Vector.LessThan(aside, new Vector<float>(0.5f) + 0.6f * along);
        return (fit, along + 2 * aside, fromHead, toHead);
    }
}
