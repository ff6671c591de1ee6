using GeoGis.Core;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Depth;

/// <summary>The ways to say where the sensor and the ground lie, for <see cref="GroundDepths"/>.</summary>
internal static class GroundOptions
{
    public static readonly Option FlyingHeight = Option.Number(
        "flying-height",
        "Flying height",
        "m",
        "The sensor's height above the ground, for a draped survey; 0 for one on the ground. Adds depth below ground."
    ) with
    {
        Minimum = 0,
        Maximum = 1e6,
    };

    public static readonly Option SensorElevation = Option.Number(
        "sensor-elevation",
        "Elevation of a level survey",
        "m",
        "In place of a flying height: the sensor's one height above sea level. Adds each source's elevation."
    ) with
    {
        Minimum = -12_000,
        Maximum = 1e6,
        Advanced = true,
    };

    public static readonly Port SensorHeights = new(
        "sensor-heights",
        "Sensor heights",
        DataKind.Raster,
        "In place of a flying height: a grid of the sensor's height above sea level, in any CRS. "
            + "Adds each source's elevation."
    )
    {
        Required = false,
    };

    public static readonly Port Dem = new(
        "dem",
        "DEM",
        DataKind.Raster,
        "Ground heights above sea level, in any CRS. With the sensor's height, gives depth below ground and elevation."
    )
    {
        Required = false,
    };

    public static readonly Option DemCrs = GridOptions.Crs with
    {
        Id = "dem-crs",
        Title = "CRS of the DEM",
        Help = "For a DEM whose CRS is missing or wrong. One without any is taken to share the survey's.",
    };

    public static readonly Option HeightUnit = Option.Choice(
        "height-unit",
        "Unit of the height grids",
        "For a DEM or sensor heights whose file states none. Results are always in metres.",
        "m",
        "ft"
    ) with
    {
        Advanced = true,
    };

    /// <summary>How many of the three ways give the sensor's height.</summary>
    public static int SensorsGiven(Job job) =>
        new[] { job.Changed(FlyingHeight), job.Changed(SensorElevation), job.Has(SensorHeights) }.Count(given => given);

    public static bool HasGrid(Job job) => job.Has(Dem) || job.Has(SensorHeights);

    /// <summary>Refuses those that do not go together.</summary>
    public static void Check(Job job)
    {
        if (SensorsGiven(job) > 1)
        {
            throw new InputException(
                "--flying-height, --sensor-elevation and --sensor-heights each say where the sensor was. Give only one."
            );
        }

        if (!job.Has(Dem))
        {
            job.RefuseIfChanged("with --dem", DemCrs);
        }

        if (!HasGrid(job))
        {
            job.RefuseIfChanged("with --dem or --sensor-heights", HeightUnit);
        }
    }
}
