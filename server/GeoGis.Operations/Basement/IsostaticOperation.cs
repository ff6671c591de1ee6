using GeoGis.Core;
using GeoGis.Core.Basement;
using GeoGis.Core.Grids;
using GeoGis.IO.Rasters;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;
using GeoGis.Operations.Surveying.Gravity;

namespace GeoGis.Operations.Basement;

internal static class IsostaticOperation
{
    private const double SeaWater = 1030;

    // The share of the roots' field that may come from unknown ground without a word.
    private const double TolerableGuess = 0.25;

    private static readonly Port Dem = TerrainDem.Input with
    {
        Help =
            "Heights of the ground and the sea floor, in any CRS, reaching 150 km or more beyond the grid. A coarse "
            + "one will do. In metres, unless the file states another unit.",
    };

    private static readonly Port Output = Port.GeoTiff("Isostatic residual");

    private static readonly Port Regional = Port.GeoTiff("Gravity of the roots", "regional") with { Required = false };

    private static readonly Port Moho = Port.GeoTiff("Depth to the Airy Moho", "moho") with { Required = false };

    private static readonly Option Density = GravityOptions.Density with
    {
        Help = "Of the rock above sea level, as in the Bouguer anomaly.",
    };

    private static readonly Option Contrast = BasementOptions.Contrast with
    {
        Required = false,
        Default = "-400",
        Help = "The density of the crust less that of the mantle. Its sign is ignored.",
    };

    private static readonly Option Reference = BasementOptions.Reference with
    {
        Default = "30000",
        Minimum = 1000,
        Help = "The depth of the Moho under ground at sea level.",
    };

    private static readonly Option Height = BasementOptions.Height with
    {
        Help = "Above sea level. For stations on the ground, give their usual elevation.",
    };

    private static readonly Option BelowSea = TerrainDem.BelowSea with
    {
        Choices = ["water", "land"],
        Default = "water",
        Help = "Whether it lies under sea water or is dry land.",
    };

    private static readonly Option DemCrs = TerrainDem.Crs with
    {
        Help = "For a DEM whose CRS is missing or wrong. One without any is taken to share the grid's.",
    };

    public static Operation Isostatic { get; } =
        new(
            new About("isostatic", "Isostatic residual", Groups.Inversion)
            {
                Summary = "Takes the field of the roots that would float the topography out of a Bouguer anomaly.",
                Shows =
                    "The crust's own bodies, without the broad low over high ground and the rise towards the sea. "
                    + "The roots follow Airy: each column of rock floats alone.",
                Input = "A Bouguer anomaly, also at sea, and a DEM that reaches well beyond it.",
                Unit = "mGal.",
                Weakness =
                    "A stiff plate or a warm mantle also holds ground up, and that stays in the residual as a broad "
                    + "anomaly. Ice and lakes count as rock.",
                Example = "bouguer.tif residual.tif --dem etopo.tif",
                Aliases = ["Airy", "Airy-Heiskanen", "isostatic anomaly", "isostatic correction"],
            },
            [GravityGrid.Input, Dem],
            [Output, Regional, Moho],
            [Density, Contrast, Reference, Height, BelowSea, DemCrs, .. GridOptions.Reading, GridOptions.Compress],
            Run
        )
        {
            Needs = GravityGrid.Needs,
            Makes = new(Form.Residual, Measured.Gravity),
            GridCopies = 4,
        };

    private static void Run(Job job)
    {
        var gravity = new GravityGrid(job);
        var crust = new Cover(-Math.Abs(BasementOptions.ContrastOf(job, Contrast)));
        double water = job.Text(BelowSea) == "water" ? SeaWater : 0;
        var roots = new AiryRoots(1000 * job.Number(Density), water, crust, job.Number(Reference));
        double height = job.Number(Height);
        var ground = new SurroundingGround(job, gravity, roots.Reference + height);
        CheckReach(job, ground, ground.OnGravity(roots.GuessedShare(ground.Heights, ground.Mesh, height)));

        var heights = ground.Heights.Bridged();
        var regional = ground.OnGravity(roots.Field(heights, ground.Mesh, height)).Store();
        var residual = gravity.Milligals - regional;
        CheckGain(job, gravity, residual);

        var moho = ground.OnGravity(Array.ConvertAll(heights.ToArray(), roots.Moho).AsGrid(heights.Geometry));
        job.Add(gravity.Product(Output, Ramp.Field, "mGal", residual));
        job.Add(gravity.Product(Regional, Ramp.Field, "mGal", regional) with { Facts = new(Measured.Gravity) });
        job.Add(gravity.Product(Moho, Ramp.Sequential, "m", moho) with { Facts = GridFacts.None });
    }

    private static void CheckReach(Job job, SurroundingGround ground, Grid guessed)
    {
        var (least, most) = guessed.Range();
        if (least > 0.9)
        {
            throw new InputException(
                $"The DEM '{ground.Name}' holds next to none of the ground whose roots pull on the grid. Check "
                    + "--dem-crs, and give a DEM that reaches 150 km beyond the grid. A coarse one will do."
            );
        }

        job.Report.Results["guessed_share"] = most;
        if (most > TolerableGuess)
        {
            job.Warn(
                $"Up to {100 * most:0}% of the roots' field comes from ground that '{ground.Name}' lacks, which is "
                    + "taken to be like the nearest that it has. Give a DEM with the sea floor, that reaches 150 km "
                    + "beyond the grid."
            );
        }
    }

    private static void CheckGain(Job job, GravityGrid gravity, Grid residual)
    {
        double before = GridNoise.Spread(gravity.Milligals);
        double after = GridNoise.Spread(residual);
        job.Report.Results["spread_before"] = before;
        job.Report.Results["spread_after"] = after;
        if (after > 1.5 * before)
        {
            job.Warn(
                $"The residual varies by {after:G3} mGal, and '{gravity.Name}' by only {before:G3}. Check that it is "
                    + "a Bouguer anomaly: a free-air anomaly or a residual holds no roots to take out."
            );
        }
    }
}
