namespace GeoGis.Core.Surveying.Gridding.Sources;

/// <summary>A k-d tree of sites in plan. Each site has a rank, in a shuffled order that is always the same.</summary>
internal sealed class NearestSites
{
    private readonly Site[] sites;

    // The middle of each stretch parts it, by east and by north in turn.
    private readonly int[] tree;

    // At the middle of each stretch, the least rank in it.
    private readonly uint[] leastRanks;

    public NearestSites(Site[] sites)
    {
        this.sites = sites;
        tree = [.. Enumerable.Range(0, sites.Length)];
        leastRanks = new uint[sites.Length];
        Build(0, sites.Length, byEast: true, new double[sites.Length]);
    }

    /// <summary>No two sites share a rank, because each step of this hash can be undone.</summary>
    public static uint Rank(int site)
    {
        uint bits = (uint)site * 0x9E3779B1;
        bits = (bits ^ (bits >> 16)) * 0x85EBCA6B;
        return bits ^ (bits >> 13);
    }

    /// <summary>Up to so many of the nearest sites whose rank is below a limit, the furthest first.</summary>
    public int[] Find(Site place, int count, uint rankLimit = uint.MaxValue)
    {
        var search = new Search(place, count, rankLimit, new(count));
        Visit(search, 0, tree.Length, byEast: true);
        var found = new int[search.Found.Count];
        for (int i = 0; i < found.Length; i++)
        {
            found[i] = search.Found.Dequeue();
        }

        return found;
    }

    private uint Build(int start, int end, bool byEast, double[] keys)
    {
        if (start == end)
        {
            return uint.MaxValue;
        }

        for (int i = start; i < end; i++)
        {
            keys[i] = byEast ? sites[tree[i]].East : sites[tree[i]].North;
        }

        Array.Sort(keys, tree, start, end - start);
        int middle = (start + end) / 2;
        uint before = Build(start, middle, !byEast, keys);
        uint after = Build(middle + 1, end, !byEast, keys);
        leastRanks[middle] = Math.Min(Rank(tree[middle]), Math.Min(before, after));
        return leastRanks[middle];
    }

    private void Visit(Search search, int start, int end, bool byEast)
    {
        int middle = (start + end) / 2;
        if (start == end || leastRanks[middle] >= search.RankLimit)
        {
            return;
        }

        int site = tree[middle];
        double east = search.Place.East - sites[site].East;
        double north = search.Place.North - sites[site].North;
        double beyond = byEast ? east : north;
        var near = beyond < 0 ? (Start: start, End: middle) : (Start: middle + 1, End: end);
        var far = beyond < 0 ? (Start: middle + 1, End: end) : (Start: start, End: middle);
        Visit(search, near.Start, near.End, !byEast);
        if (Rank(site) < search.RankLimit)
        {
            search.Offer(site, east * east + north * north);
        }

        if (beyond * beyond < search.ReachSquared)
        {
            Visit(search, far.Start, far.End, !byEast);
        }
    }

    // Distances are negated in the queue, so that the furthest site leaves first.
    private sealed record Search(Site Place, int Count, uint RankLimit, PriorityQueue<int, double> Found)
    {
        public double ReachSquared { get; private set; } = double.PositiveInfinity;

        public void Offer(int site, double squared)
        {
            if (squared >= ReachSquared)
            {
                return;
            }

            if (Found.Count < Count)
            {
                Found.Enqueue(site, -squared);
            }
            else
            {
                Found.DequeueEnqueue(site, -squared);
            }

            if (Found.Count == Count && Found.TryPeek(out _, out double furthest))
            {
                ReachSquared = -furthest;
            }
        }
    }
}
