using GeoGis.Core.Algebra;
using GeoGis.Core.Grids;
using GeoGis.Core.Surveying;
using GeoGis.Core.Surveying.Gridding.Sources;

namespace GeoGis.Core.Inverting;

/// <summary>What the readings themselves tell of their noise.</summary>
internal static class Scatter
{
    private const int Probes = 4000;
    private const int Neighbours = 12;
    private const int Terms = 6;

    // Keeps the fit sound where the neighbours lie on one line or two.
    private const double Ridge = 1e-6;

    /// <summary>
    /// The standard deviation of readings about a quadratic surface through their neighbours. Where stations are too
    /// sparse for the field it counts the unresolved part too, as an inversion should.
    /// </summary>
    public static double AboutNeighbours(Survey survey)
    {
        var sites = Array.ConvertAll(survey.Stations, station => new Site(station.Column, station.Row, 0));
        var nearest = new NearestSites(sites);
        int count = Math.Min(Probes, survey.Count);
        var probes = Enumerable.Range(0, count).Select(probe => (int)((long)probe * survey.Count / count));
        return probes.Select(own => Surprise(survey, own, nearest.Find(sites[own], Neighbours + 1))).RobustSpread();
    }

    /// <summary>The readings less the plane that fits them best.</summary>
    public static double[] Anomalies(Survey survey)
    {
        var plane = PlaneThrough(survey.Stations, survey.Values);
        return [.. survey.Stations.Zip(survey.Values, (at, value) => value - plane.At(at.Column, at.Row))];
    }

    public static Plane PlaneThrough(Station[] stations, double[] values) =>
        Plane.Fit([.. stations.Zip(values, (at, value) => new Plane.Sample(at.Column, at.Row, value))]);

    // A reading less its prediction, scaled so that white noise of size 1 gives 1.
    private static double Surprise(Survey survey, int own, int[] near)
    {
        int[] others = Array.FindAll(near, other => other != own);
        var centre = survey.Stations[own];
        double[] TermsAt(int other)
        {
            double x = survey.Stations[other].Column - centre.Column;
            double y = survey.Stations[other].Row - centre.Row;
            return [1, x, y, x * x, x * y, y * y];
        }

        double[][] rows = Array.ConvertAll(others, TermsAt);
        var normal = new Matrix(Terms, Terms, (i, j) => rows.Sum(row => row[i] * row[j]));
        for (int i = 1; i < Terms; i++)
        {
            normal[i][i] += Ridge * (1 + normal[i][i]);
        }

        double[] atCentre = [1, 0, 0, 0, 0, 0];
        Cholesky.Factor(normal);
        Cholesky.SolveLower(normal, atCentre);
        Cholesky.SolveUpper(normal, atCentre);
        double[] weights = Array.ConvertAll(rows, row => Cholesky.Dot(row, atCentre));
        double miss = others
            .Zip(weights, (other, weight) => weight * (survey.Values[other] - survey.Values[own]))
            .Sum();
        return miss / Math.Sqrt(1 + Cholesky.Dot(weights, weights));
    }
}
