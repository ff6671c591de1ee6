using GeoGis.Core;
using GeoGis.Core.Filters;
using GeoGis.Core.Physics;
using GeoGis.Core.Surveying;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;
using GeoGis.Operations.Surveying;

namespace GeoGis.Operations.Filtering;

/// <summary>The main field's direction over a grid, from the survey's date and the grid's place on the Earth.</summary>
internal static class DatedDirections
{
    public static readonly Option Date = TimeOptions.Date with
    {
        Title = "Date of the survey",
        Help =
            "Such as 1990-07-01 or 1990.5. The main field's direction is then found from the grid's position, "
            + "in place of being given.",
    };

    /// <summary>At each of <see cref="DifferentialReduction.Nodes"/>. Null where angles are given instead.</summary>
    /// <param name="angles">The options that --date stands in for.</param>
    public static MagneticDirection[]? AtNodes(InputField input, IReadOnlyList<Option> angles)
    {
        var job = input.Job;
        if (TimeOptions.GivenDay(job) is not { } day)
        {
            RequireAngles(job, angles);
            return null;
        }

        job.RefuseIfChanged("without --date", [.. angles]);
        var degrees = NodesInDegrees(input);
        double year = Math.Round(Epoch.DecimalYear(day), 9);
        var model = FieldModels.For(job, year, year);
        MagneticDirection[] directions =
        [
            .. degrees.Y.Zip(degrees.X, (latitude, longitude) => model.At(latitude, longitude, 0, year).Direction),
        ];
        var middle = directions[directions.Length / 2];
        job.Chosen["inclination"] = Math.Round(middle.Inclination, 3);
        job.Chosen["declination"] = Math.Round(middle.Declination, 3);
        job.Chosen["field_model"] = model.Name;
        return directions;
    }

    /// <summary>Where <see cref="DifferentialReduction.Nodes"/> lie on the map.</summary>
    public static List<(double X, double Y)> NodesOf(InputField input)
    {
        var transform = input.Raster.Place.Transform;
        int lastColumn = input.Geometry.Columns - 1;
        int lastRow = input.Geometry.Rows - 1;
        return
        [
            .. DifferentialReduction.Nodes.Select(node =>
                transform.ToMap(node.Across * lastColumn, node.Down * lastRow)
            ),
        ];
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

        if (job.Has(FieldModels.File))
        {
            throw new InputException(
                "--field-model applies only with --date. "
                    + "Leave it out, or give the date in place of the field's direction."
            );
        }
    }

    private static Positions NodesInDegrees(InputField input)
    {
        var points = NodesOf(input);
        var degrees = new Positions(
            input.Job.Source(Port.Grid).Name,
            [.. points.Select(point => point.X)],
            [.. points.Select(point => point.Y)],
            input.Raster.Place.Crs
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
