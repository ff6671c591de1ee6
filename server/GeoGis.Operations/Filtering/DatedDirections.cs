using GeoGis.Core;
using GeoGis.Core.Filters;
using GeoGis.Core.Physics;
using GeoGis.Core.Surveying;
using GeoGis.IO.Rasters;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;
using GeoGis.Operations.Surveying;

namespace GeoGis.Operations.Filtering;

/// <summary>The main field's direction over a grid, from its place and date, or as it records it.</summary>
internal static class DatedDirections
{
    public static readonly Option Date = FactOptions.Date with
    {
        Help =
            "Such as 1990-07-01 or 1990.5. "
            + "The main field's direction is then found from the grid's position, in place of being given.",
        Advanced = false,
    };

    /// <summary>At each of <see cref="DifferentialReduction.Nodes"/>. Null where angles are given instead.</summary>
    /// <param name="angles">The options that --date stands in for.</param>
    /// <param name="varying">Whether a recorded date serves better than the one recorded direction.</param>
    public static MagneticDirection[]? AtNodes(InputField input, IReadOnlyList<Option> angles, bool varying = false)
    {
        var job = input.Job;
        bool isGiven = job.Changed(Date) || angles.Any(job.Changed);
        bool isRecorded = job.Facts.Date is not null || job.Facts.Direction is not null;
        if (isRecorded && (!isGiven || job.IsBorrowed))
        {
            return Recorded(input, preferDate: varying || job.Has(FieldModels.File));
        }

        if (FactOptions.GivenDay(job) is not { } day)
        {
            RequireAngles(job, angles);
            return null;
        }

        job.RefuseIfChanged("without --date", [.. angles]);
        return OnDay(input, day);
    }

    /// <summary>Where <see cref="DifferentialReduction.Nodes"/> lie on the map.</summary>
    public static List<(double X, double Y)> NodesOf(Raster grid)
    {
        var transform = grid.Place.Transform;
        int lastColumn = grid.Grid.Columns - 1;
        int lastRow = grid.Grid.Rows - 1;
        return
        [
            .. DifferentialReduction.Nodes.Select(node =>
                transform.ToMap(node.Across * lastColumn, node.Down * lastRow)
            ),
        ];
    }

    private static MagneticDirection[] Recorded(InputField input, bool preferDate)
    {
        var job = input.Job;
        bool datePlacesIt = preferDate && input.Raster.Place.Crs is { IsOnGlobe: true };
        if (job.Facts.Date is { } date && (job.Facts.Direction is null || datePlacesIt))
        {
            job.Chosen["direction_from"] = $"the grid's recorded date, {date:yyyy-MM-dd}";
            return OnDay(input, Epoch.Of(date.ToDateTime(TimeOnly.MinValue)));
        }

        RefuseIdleModel(job);
        var direction = job.Facts.Direction!;
        job.Chosen["direction_from"] = "the grid's record";
        job.Chosen["inclination"] = direction.Inclination;
        job.Chosen["declination"] = direction.Declination;
        LocalInclination.WarnIfNeverHad(job, input.Raster, direction.Inclination);
        if (preferDate)
        {
            job.Warn("The grid records one direction, so the result is that of rtp. Give --date to let it vary.");
        }

        return [.. DifferentialReduction.Nodes.Select(_ => direction)];
    }

    private static MagneticDirection[] OnDay(InputField input, double day)
    {
        var job = input.Job;
        var degrees = NodesInDegrees(input.Raster, job.Source(Port.Grid).Name);
        double year = Math.Round(Epoch.DecimalYear(day), 9);
        var model = FieldModels.For(job, year, year);
        MagneticDirection[] directions =
        [
            .. degrees.Y.Zip(degrees.X, (latitude, longitude) => model.At(latitude, longitude, 0, year).Direction),
        ];
        var (inclination, declination) = directions[directions.Length / 2];
        var middle = new MagneticDirection(Math.Round(inclination, 3), Math.Round(declination, 3));
        job.Chosen["inclination"] = middle.Inclination;
        job.Chosen["declination"] = middle.Declination;
        job.Chosen["field_model"] = model.Name;

        // A date that was borrowed from another survey is no fact of this one.
        if (job.Facts.Date is not null)
        {
            job.Facts = job.Facts with { Direction = middle };
        }

        return directions;
    }

    private static void RequireAngles(Job job, IReadOnlyList<Option> angles)
    {
        if (angles.FirstOrDefault(angle => !job.Changed(angle)) is { } missing)
        {
            string otherwise = job.Operation.Options.Contains(Date) ? ", or else the --date of the survey" : "";
            throw new InputException(
                $"{job.Operation.Id} needs --{missing.Id} ({missing.Title}), in degrees{otherwise}."
            );
        }

        RefuseIdleModel(job);
    }

    private static void RefuseIdleModel(Job job)
    {
        if (job.Has(FieldModels.File))
        {
            throw new InputException(
                "--field-model applies only with --date. "
                    + "Leave it out, or give the date in place of the field's direction."
            );
        }
    }

    public static Positions NodesInDegrees(Raster grid, string name)
    {
        var points = NodesOf(grid);
        var degrees = new Positions(
            name,
            [.. points.Select(point => point.X)],
            [.. points.Select(point => point.Y)],
            grid.Place.Crs
        ).Degrees("--date");
        if (degrees.X.Any(double.IsNaN))
        {
            throw new InputException(
                $"Part of '{degrees.Name}' lies outside its CRS, so --date cannot place it. "
                    + "Give the field's direction instead."
            );
        }

        return degrees;
    }
}
