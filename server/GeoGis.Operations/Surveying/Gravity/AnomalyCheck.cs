using GeoGis.Core.Surveying;
using GeoGis.Core.Surveying.Gravity;
using GeoGis.Core.Surveying.Gridding.Sources;
using GeoGis.IO.Tables;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Surveying.Gravity;

/// <summary>The last net: names the rows whose anomaly the Earth does not have, and the likely cause.</summary>
/// <param name="gravity">Observed, in mGal.</param>
internal sealed class AnomalyCheck(Job job, Table table, Positions degrees, double[] heights, double[] gravity)
{
    // In mGal. Only the summits of Hawaii and the like pass it.
    private const double LargestAnomaly = 600;

    // In metres: the Dead Sea's shore, and Everest.
    private const double LowestLand = -440;
    private const double HighestLand = 8850;

    private const string Feet = "If the heights are in feet, say so in their column's name, as in 'elevation (ft)'.";

    /// <param name="levelIsKnown">False where the base was given an arbitrary gravity.</param>
    public void Run(bool levelIsKnown)
    {
        double[] excess = table.PerRow(row => gravity[row] - GravityCorrections.NormalGravity(degrees.Y[row]));
        if (levelIsKnown && HeightsInFeet.AreLikely(heights, excess))
        {
            double usual = table.PerRow(row => FreeAirAnomaly(row, degrees.Y[row], heights[row])).Median();
            string level = job.Changed(GravityOptions.BaseGravity) ? " Otherwise check --base-gravity." : "";
            job.Warn(
                $"The heights of '{table.Name}' look like feet: taken as metres, they put the free-air anomaly near "
                    + $"{usual:+0} mGal, which is rare except on volcanoes. {Feet}{level}"
            );
            return;
        }

        string?[] causes = [.. Enumerable.Range(0, table.Rows).Select(row => Cause(row, levelIsKnown))];
        foreach (string cause in causes.OfType<string>().Distinct())
        {
            job.WarnOfRows(
                table,
                row => causes[row] == cause,
                $"have a free-air anomaly beyond {LargestAnomaly} mGal. {cause}"
            );
        }

        CompareWithNeighbours([.. Enumerable.Range(0, table.Rows).Where(row => causes[row] is null)]);
    }

    private void CompareWithNeighbours(int[] unquestioned)
    {
        double density = job.Number(GravityOptions.Density);
        double Bouguer(int row) =>
            FreeAirAnomaly(row, degrees.Y[row], heights[row]) + GravityCorrections.BouguerSlab(heights[row], density);

        int[] rows = Array.FindAll(unquestioned, row => double.IsFinite(Bouguer(row) + degrees.X[row]));
        Site SiteOf(int row)
        {
            var (east, north) = degrees.Offset(row, rows[rows.Length / 2]);
            return new(east, north, heights[row]);
        }

        double[] offsets = LoneStations.Offsets(Array.ConvertAll(rows, SiteOf), Array.ConvertAll(rows, Bouguer));
        int[] lone = [.. rows.Where((_, i) => offsets[i] != 0)];
        if (lone.Length > 0)
        {
            job.Warn(
                $"{table.Describe(lone)} have a Bouguer anomaly up to {offsets.Max(Math.Abs):0} mGal from that of the "
                    + "stations around them. Look for a mistyped digit in their gravity, height or position."
            );
        }
    }

    private double FreeAirAnomaly(int row, double latitude, double height) =>
        gravity[row] - GravityCorrections.NormalGravity(latitude) + GravityCorrections.FreeAir(height);

    private bool IsLikely(int row, double latitude, double height) =>
        Math.Abs(FreeAirAnomaly(row, latitude, height)) < LargestAnomaly / 3;

    private string? Cause(int row, bool levelIsKnown)
    {
        if (!(Math.Abs(FreeAirAnomaly(row, degrees.Y[row], heights[row])) > LargestAnomaly))
        {
            return null;
        }

        if (GravityCorrections.IsOnEarth(gravity[row] / 10))
        {
            return "Their gravity looks like µm/s², among others in mGal.";
        }

        if (!GravityCorrections.IsOnEarth(gravity[row]))
        {
            return "Their gravity is none on Earth. Look for a slipped digit, a dummy, or readings in µm/s² or µGal.";
        }

        if (heights[row] is < LowestLand or > HighestLand)
        {
            return $"No land has their height, which may be a dummy. {Feet}";
        }

        if (IsLikely(row, degrees.Y[row], 0.3048 * heights[row]))
        {
            return $"Their gravity suits a height in feet. {Feet}";
        }

        if (Math.Abs(degrees.X[row]) <= 90 && IsLikely(row, degrees.X[row], heights[row]))
        {
            return "Their gravity suits a latitude equal to their longitude. Check that --x and --y are not swapped.";
        }

        string level = job.Changed(GravityOptions.BaseGravity) ? ", --base-gravity" : "";
        return levelIsKnown
            ? $"Check their latitude and --crs{level}, and that their gravity is in mGal and has no slipped digit."
            : "Check their latitude and height, and that their reading is in mGal and has no slipped digit.";
    }
}
