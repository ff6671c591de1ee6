using GeoGis.Core.Execution;
using GeoGis.Core.Surveying.Gridding.Sources;

namespace GeoGis.Core.Surveying.Gravity;

/// <summary>Finds the stations whose Bouguer anomaly is further from their neighbours' than geology explains.</summary>
internal static class LoneStations
{
    private const int Neighbours = 5;
    private const int FewestNeighbours = 3;

    // In mGal: what two stations may differ by side by side, and for the root of each kilometre between them.
    private const double Step = 15;
    private const double PerRootKilometre = 15;

    // In mGal for each metre of height between them, since the terrain is not yet corrected for.
    private const double PerMetre = 0.05;

    // Times the scatter among the neighbours themselves.
    private const double Scatters = 6;

    /// <summary>For each station, the mGal by which it stands out. 0 where it does not.</summary>
    public static double[] Offsets(Site[] sites, double[] anomalies)
    {
        var tree = new NearestSites(sites);
        double OffsetOf(int own)
        {
            Work.ThrowIfCancelled();
            int[] near = Array.FindAll(tree.Find(sites[own], Neighbours + 1), other => other != own);
            bool Conflicts(int other) =>
                Math.Abs(anomalies[own] - anomalies[other]) > Allowed(sites[own], sites[other]);

            // One neighbour may have the same fault.
            if (near.Count(Conflicts) < Math.Max(near.Length - 1, FewestNeighbours))
            {
                return 0;
            }

            double usual = anomalies.At(near).Median();
            double scatter = near.Select(other => anomalies[other] - usual).RobustSpread();
            double offset = anomalies[own] - usual;
            return Math.Abs(offset) > Scatters * scatter ? offset : 0;
        }

        return [.. Enumerable.Range(0, sites.Length).Select(OffsetOf)];
    }

    private static double Allowed(Site a, Site b)
    {
        double kilometres = double.Hypot(a.East - b.East, a.North - b.North) / 1000;
        return Step + PerRootKilometre * Math.Sqrt(kilometres) + PerMetre * Math.Abs(a.Height - b.Height);
    }
}
