using GeoGis.Core;
using GeoGis.Core.Conditioning;
using GeoGis.Core.Depth;
using GeoGis.Core.Grids;
using GeoGis.Core.Inverting;
using GeoGis.Core.Surveying;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Depth;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Inverting;

/// <summary>Where the stations of an inversion and the ground under them lie.</summary>
/// <param name="Surface">The elevation of the ground in each column of the model.</param>
/// <param name="AreReal">False where the ground is taken as level, at elevation 0.</param>
internal sealed record Elevations(Station[] Stations, StoredGrid Surface, bool AreReal)
{
    // Metres by which a survey's heights and a DEM, or a geoid and an ellipsoid, may differ.
    private const double DatumSlack = 50;

    // One height for all readings, of up to so many cells, is a height above level ground.
    private const double HighestFlightInCells = 4;

    // Holds back overshoots of the ground between sparse stations.
    private const double Tension = 0.25;

    public static readonly Option Height = Option.Number(
        "height",
        "Height above ground",
        "m",
        "Of the sensor: 0 for a survey on the ground. "
            + "By default 0 for gravity, and one cell of the input for magnetics."
    ) with
    {
        Minimum = 0,
        Maximum = 1e6,
    };

    public static readonly Option SensorElevation = GroundOptions.SensorElevation with
    {
        Help = "For a survey that was flown level: the sensor's one height above sea level.",
    };

    public static readonly Port Dem = GroundOptions.Dem with
    {
        Help =
            "Ground heights above sea level, in any CRS. "
            + "Without it the ground is level, or follows the readings' heights.",
    };

    public static IReadOnlyList<Option> Options { get; } =
    [SensorElevation, GroundOptions.DemCrs, GroundOptions.HeightUnit];

    public Relief Relief =>
        new(
            Surface.Range(),
            Array.ConvertAll(Stations, station => station.Elevation).Range(),
            Math.Max(Clearances.Min(), 0)
        );

    private IEnumerable<double> Clearances => Stations.Select(at => at.Elevation - Surface.Nearest(at.Column, at.Row));

    /// <param name="stations">Their elevations are NaN if the input has none.</param>
    /// <param name="usualHeight">Above the ground, where nothing tells it.</param>
    public static Elevations Of(Job job, MapCells cells, Station[] stations, double usualHeight)
    {
        var recorded = GridLevel.Of(job);
        if ((recorded.Elevation ?? job.OptionalNumber(SensorElevation)) is { } level)
        {
            job.Chosen["sensor_elevation"] = level;
            stations = Array.ConvertAll(stations, station => station with { Elevation = level });
        }

        var measured = ReadDem(job) is { } dem
            ? OverDem(job, cells, stations, dem, usualHeight)
            : WithoutDem(job, cells, stations, usualHeight);
        if (recorded.Lift == 0)
        {
            return measured;
        }

        job.Chosen["continued_by"] = recorded.Lift;
        job.Warn(
            $"The grid's history says that it was continued by {recorded.Lift:0.#} m upward. "
                + "That is allowed for, so give the sensor's height as it was flown."
        );
        return measured with
        {
            Stations = Array.ConvertAll(measured.Stations, at => at with { Elevation = at.Elevation + recorded.Lift }),
        };
    }

    /// <summary>Null without one.</summary>
    public static HeightGrid? ReadDem(Job job)
    {
        if (job.Has(Dem))
        {
            return new(job, Dem, GroundOptions.HeightUnit, job.OptionalText(GroundOptions.DemCrs));
        }

        job.RefuseIfChanged("with --dem", GroundOptions.DemCrs, GroundOptions.HeightUnit);
        return null;
    }

    public Ground GroundOf(VoxelMesh mesh)
    {
        var ground = new Ground(mesh, (column, row) => Surface.Nearest(column, row), Stations);
        return Stations.Any(station => ground.TopBeside(station) > mesh.TopOf(mesh.Layers))
            ? ground
            : throw new InputException(
                "No whole layer lies under the readings. Give a thinner --layer, or a larger --depth."
            );
    }

    private static Elevations OverDem(Job job, MapCells cells, Station[] stations, HeightGrid dem, double usualHeight)
    {
        double[] Under(IEnumerable<Station> places) => dem.At([.. places.Select(cells.ToMap)], cells.Place.Crs);

        var known = cells.GridOf(Under(cells.Centres()));
        double[] ground = Under(stations);
        RefuseUncovered(job, ground);
        var surface = known.CountGaps() == 0 ? known : GapFill.Fill(known).Store();
        if (!double.IsNaN(stations[0].Elevation) && !job.Changed(Height))
        {
            var flown = new Elevations(stations, surface, AreReal: true);
            flown.CheckClearances(job);
            return flown;
        }

        job.RefuseIfChanged("without --height, where there is a --dem", SensorElevation, TableObservations.Z);
        if (!double.IsNaN(stations[0].Elevation))
        {
            job.Warn(
                "The survey is draped over the DEM at the given --height, and its own elevations are not used. "
                    + "Leave --height out to use them."
            );
        }

        double height = HeightOf(job, usualHeight);
        Station Draped(Station at, double under) =>
            at with
            {
                Elevation = height + (double.IsNaN(under) ? surface.Nearest(at.Column, at.Row) : under),
            };
        return new([.. stations.Zip(ground, Draped)], surface, AreReal: true);
    }

    private static Elevations WithoutDem(Job job, MapCells cells, Station[] stations, double usualHeight)
    {
        StoredGrid Level(double elevation) =>
            Grid.FromCells(cells.Geometry, Precision.Double, (_, _) => elevation).Store();

        double[] flown = Array.ConvertAll(stations, station => station.Elevation);
        var (lowest, highest) = flown.Range();
        if (double.IsNaN(lowest))
        {
            double above = HeightOf(job, usualHeight);
            return new(Array.ConvertAll(stations, at => at with { Elevation = above }), Level(0), AreReal: false);
        }

        if (highest - lowest < 1e-6)
        {
            double ground = GroundUnderLevel(job, cells, Math.Round(highest, 6), usualHeight);
            return new(stations, Level(ground), AreReal: ground != 0);
        }

        double height = HeightOf(job, usualHeight);
        double[] under = Array.ConvertAll(flown, elevation => elevation - height);
        return new(stations, cells.Gridded(stations, under, Tension, blank: 1e9).Store(), AreReal: true);
    }

    private static double GroundUnderLevel(Job job, MapCells cells, double level, double usualHeight)
    {
        bool isClearance = level >= 0 && level <= HighestFlightInCells * cells.Geometry.Cell;
        double ground = level - job.NumberOrChoose(Height, isClearance ? level : Math.Round(usualHeight, 1));
        if (!job.Changed(Height))
        {
            job.Warn(
                $"All readings are at an elevation of {level:0.#} m, "
                    + $"and the ground is taken to be level at {ground:0.#} m. "
                    + "If it is not, give their --height above it, or a --dem."
            );
        }

        return ground;
    }

    private static double HeightOf(Job job, double usualHeight)
    {
        double height = job.NumberOrChoose(Height, Math.Round(usualHeight, 1));
        if (height > 0 && !job.Changed(Height))
        {
            job.Warn(
                $"The sensor is taken to be {height} m above the ground, and every depth errs by as much as that does. "
                    + "Give its --height."
            );
        }

        return height;
    }

    private static void RefuseUncovered(Job job, double[] ground)
    {
        double share = ground.Count(double.IsNaN) / (double)ground.Length;
        string finding = $"'{job.Source(Dem).Name}' has no height under {100 * share:0.##}% of the readings";
        if (share > 0.2)
        {
            throw new InputException($"{finding}. Choose a --dem that covers the survey, or clip the survey to it.");
        }

        if (share > 0)
        {
            job.Warn($"{finding}, so the ground there is a guess.");
        }
    }

    private void CheckClearances(Job job)
    {
        double[] clearances = [.. Clearances];
        double usual = clearances.Median();
        job.Chosen["height"] = Math.Round(usual, 1);
        if (usual < -DatumSlack)
        {
            throw new InputException(
                $"The sensor would lie {-usual:0} m below the DEM. If its heights are above the ground, give --height. "
                    + "If the DEM is in feet, give --height-unit."
            );
        }

        int buried = clearances.Count(clearance => clearance < -DatumSlack);
        if (buried > 0)
        {
            job.Warn(
                $"{buried} readings lie more than {DatumSlack} m below the DEM, so the ground is lowered there. "
                    + "Check their heights."
            );
        }
    }
}
