using GeoGis.Core;
using GeoGis.IO.Gdal;
using GeoGis.IO.Places;
using GeoGis.Operations.Jobs;
using static GeoGis.Operations.Depth.GroundOptions;

namespace GeoGis.Operations.Depth;

/// <summary>Where a job's grid lies above the ground and the sea, from its options and the grid's history.</summary>
internal sealed class SurveyHeights
{
    // A ground survey's heights and a DEM, or a geoid and an ellipsoid, may differ by as much.
    private const double DatumSlack = 50;

    private readonly Job job;
    private readonly GridLevel recorded;
    private readonly HeightGrid? dem;
    private readonly HeightGrid? sensor;
    private readonly double? flyingHeight;
    private readonly double? elevation;

    public SurveyHeights(Job job)
    {
        this.job = job;
        recorded = GridLevel.Of(job);
        dem = job.Has(Dem) ? new(job, Dem, HeightUnit, job.OptionalText(DemCrs)) : null;
        elevation = recorded.Elevation ?? job.OptionalNumber(SensorElevation);
        if (recorded.Elevation is null)
        {
            flyingHeight = job.OptionalNumber(FlyingHeight);
            sensor = job.Has(SensorHeights) ? new(job, SensorHeights, HeightUnit) : null;
        }

        if (elevation is null && SensorsGiven(job) == 0)
        {
            throw new InputException(
                "--dem needs the sensor's height too. Give --flying-height (0 for a survey on the ground), "
                    + "--sensor-elevation or --sensor-heights."
            );
        }

        TellOfHistory();
    }

    public bool KnowsClearance => flyingHeight is not null || dem is not null;

    public bool KnowsElevation => flyingHeight is null || dem is not null;

    public SensorLevel[] At(IReadOnlyList<MapPoint> places, Crs? crs)
    {
        double[] Everywhere(double? height) => [.. places.Select(_ => height ?? double.NaN)];

        double[] ground = dem?.At(places, crs) ?? Everywhere(null);
        if (flyingHeight + recorded.Lift is { } clearance)
        {
            WarnOfSea(ground);
            return Array.ConvertAll(ground, height => new SensorLevel(clearance, height + clearance));
        }

        double[] flown = sensor?.At(places, crs) ?? Everywhere(elevation);
        CheckClearances([.. flown.Zip(ground, (above, below) => above - below).Where(double.IsFinite)]);
        var lifted = flown.Select(height => height + recorded.Lift);
        return [.. lifted.Zip(ground, (above, below) => new SensorLevel(above - below, above))];
    }

    private void TellOfHistory()
    {
        if (recorded.Elevation is { } level)
        {
            job.Chosen["sensor_elevation"] = level;
            if (SensorsGiven(job) > 0)
            {
                job.Warn(
                    $"The grid's history says that it was moved to the level of {level:0.#} m, which is used "
                        + "in place of the sensor's height as given. Depth below ground then needs --dem."
                );
            }
        }

        if (recorded.Lift != 0)
        {
            job.Chosen["continued_by"] = recorded.Lift;
            string way = recorded.Lift > 0 ? "upward" : "downward";
            job.Warn(
                $"The grid's history says that it was continued {way} by {Math.Abs(recorded.Lift):0.#} m. "
                    + "That is allowed for, so give the sensor's height as it was flown."
            );
        }
    }

    private void WarnOfSea(double[] ground)
    {
        if (ground.Any(height => height < -DatumSlack))
        {
            job.Warn(
                "The DEM lies below sea level in places. If that is a sea floor, the flying height was above "
                    + "the water, so the results there are wrong: give --sensor-heights or --sensor-elevation."
            );
        }
    }

    private void CheckClearances(double[] clearances)
    {
        if (clearances.Length == 0)
        {
            return;
        }

        double usual = clearances.Order().ElementAt(clearances.Length / 2);
        job.Report.Results["median_clearance"] = usual;
        if (usual < -DatumSlack && recorded.Elevation is null)
        {
            throw new InputException(
                $"The sensor would lie {-usual:0} m below the DEM. Its height must be above sea level, not above the "
                    + "ground, and both must be in metres. Give --flying-height, or --height-unit."
            );
        }

        int buried = clearances.Count(clearance => clearance < -DatumSlack);
        if (buried > 0)
        {
            job.Warn(
                $"At {100.0 * buried / clearances.Length:0.#}% of the places the survey's level lies in the rock, "
                    + "where a depth has no meaning. Check the heights, or use a higher level."
            );
        }
    }
}
