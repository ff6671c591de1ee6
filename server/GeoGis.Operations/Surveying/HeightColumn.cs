using GeoGis.Core;
using GeoGis.Core.Surveying;
using GeoGis.Core.Surveying.Gravity;
using GeoGis.IO.Measures;
using GeoGis.IO.Tables;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Surveying;

/// <summary>Finds the heights above sea level among a table's heights of tripods, sensors and GPS fixes.</summary>
internal static class HeightColumn
{
    // All in metres. The geoid is nowhere further than the last from the ellipsoid.
    private const double SameWithin = 2;
    private const double TallestTripod = 3;
    private const double GeoidReach = 110;

    // The metres above which, and the heights from which, a survey is plainly not at the shore.
    private const double LowestUpland = 50;
    private const int FewestOthers = 4;

    // These may be measured from the ground as well.
    private static readonly string[] Vague = ["height", "altitude"];

    private static readonly string[] SeaLevel =
    [
        "elevation",
        "elev",
        "height_sea_level",
        "height_orthometric",
        "orthometric_height",
        "ortho_ht",
        "orthohtm",
        "ahd",
        "elev_ahd",
        "height_ahd",
        "ht_ahd",
        "height_msl",
        "msl_z",
    ];

    private static readonly string[] Satellite =
    [
        "gps_alt",
        "gps_altitude",
        "gps_ht",
        "gps_height",
        "gps_elev",
        "ElevGPS",
    ];

    private static readonly string[] Ellipsoidal = ["ell_hgt", "ellipsoidal_height", "height_ellipsoid", "grs80htm"];

    private static readonly string[] Names =
    [
        "height",
        .. SeaLevel,
        "ElevUser",
        "altitude",
        .. Satellite,
        .. Ellipsoidal,
    ];

    /// <summary>Metres, from the column that is named or that the values bear out. Null if there is none.</summary>
    public static double[]? Read(Job job, Table table, Option option, string[] moreNames)
    {
        var column = job.NamedColumn(table, option) ?? Guess(job, table, option, [.. Names, .. moreNames]);
        if (column is null)
        {
            return null;
        }

        column = table.SpareUnits.Lend(ColumnFamily.Heights, column);
        double[] heights = table.Values(column, Unit.Metre);
        StrayFeet.QuestionHeights(table, column);
        QuestionZeros(job, table, column, heights);
        job.WarnOfRows(
            table,
            row => heights[row] is < -11100 or > 15000,
            $"have a height in {column.Name} that no survey has. Check for a dummy, and that they are metres."
        );
        return heights;
    }

    // Zero is a likely height, but not where all the rest of a survey lies far above the sea.
    private static void QuestionZeros(Job job, Table table, Column column, double[] heights)
    {
        if (!heights.Contains(0))
        {
            return;
        }

        double[] others = Array.FindAll(heights, height => height != 0 && double.IsFinite(height));
        var (lowest, highest) = others.Range();
        if (others.Length >= FewestOthers && lowest > Math.Max(highest - lowest, LowestUpland))
        {
            job.WarnOfRows(
                table,
                row => heights[row] == 0,
                $"have a height of 0 in {column.Name}, among others of {lowest:0} to {highest:0} m. It is used as it "
                    + "stands. If it marks a missing height, write * in its place."
            );
        }
    }

    private static Column? Guess(Job job, Table table, Option option, string[] names)
    {
        var candidates = TablePorts.Candidates(table, names);
        var column = candidates.Count > 1 ? Settle(table, option, candidates) : candidates.FirstOrDefault();
        if (column is null || !Array.Exists(Quietly(table, column), double.IsFinite))
        {
            return null;
        }

        if (IsAmong(table, column, Ellipsoidal))
        {
            job.Warn(
                $"The heights in {column.Name} are above the ellipsoid, and are used as if above sea level. "
                    + "Gravity anomalies from them differ by up to 0.3 mGal for each metre of the geoid's height."
            );
        }
        else if (IsAmong(table, column, Vague) && Quietly(table, column).Range() is (> 0, <= 1))
        {
            job.Warn(
                $"The column {column.Name} is used as the height above sea level, but is nowhere over 1 m. "
                    + $"If it is the instrument's height, name the elevations with --{option.Id}."
            );
        }

        return job.Choose(option, column);
    }

    private static Column Settle(Table table, Option option, List<Column> candidates)
    {
        var first = candidates[0];
        var rival = candidates.Find(column => !IsAmong(table, column, Vague));
        if (rival is null || rival == first)
        {
            return first;
        }

        if (candidates.Find(column => ExplainsFreeAir(table, column)) is { } used)
        {
            return used;
        }

        double own = Quietly(table, first).Median();
        double other = Quietly(table, rival).Median();
        bool isOfTripod = own is >= 0 and <= TallestTripod && Math.Abs(other - own) > own;
        bool isAboveGround = own >= 0 && other - own > Math.Max(own, GeoidReach);
        if (isOfTripod || isAboveGround)
        {
            return rival;
        }

        if (Math.Abs(other - own) > SameWithin && IsAmong(table, rival, SeaLevel))
        {
            throw new InputException(
                $"'{table.Name}' has two columns that may be the height above sea level: {first.Name} (about "
                    + $"{own:0.#} m) and {rival.Name} (about {other:0.#} m). Choose one with --{option.Id}."
            );
        }

        return first;
    }

    // A table that has been reduced shows which heights were used for it.
    private static bool ExplainsFreeAir(Table table, Column column)
    {
        if (table.Find("free_air_correction") is not { } correction)
        {
            return false;
        }

        var misfits = Quietly(table, column).Zip(table.Numbers(correction), Misfit);
        return misfits.Median() < 0.01;

        static double Misfit(double height, double stated) =>
            Math.Abs(GravityCorrections.FreeAir(height) - stated) / Math.Max(Math.Abs(stated), 1);
    }

    private static double[] Quietly(Table table, Column column) => table.Silent().Numbers(column, Unit.Metre);

    private static bool IsAmong(Table table, Column column, string[] names) =>
        names.Any(name => table.Find(name) == column);
}
