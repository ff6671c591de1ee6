using GeoGis.Core;
using GeoGis.Core.Physics;
using GeoGis.Core.Surveying;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Surveying;

namespace GeoGis.Operations.Filtering;

/// <summary>The main field's direction over a grid, from the survey's date and the grid's place on the Earth.</summary>
internal static class DatedDirections
{
    public static readonly Option Date = TimeOptions.Date with
    {
        Title = "Date of the survey",
        Help =
            "Such as 1990-07-01 or 1990.5. The main field's direction is then found from the grid's position, in place of being given.",
    };

    /// <summary>Null where the direction is given by its angles instead.</summary>
    /// <param name="places">Parts of the way across and down the grid.</param>
    /// <param name="angles">The options that --date stands in for.</param>
    public static MagneticDirection[]? At(
        InputField input,
        IReadOnlyList<(double Across, double Down)> places,
        IReadOnlyList<Option> angles
    )
    {
        var (job, place, geometry) = (input.Job, input.Raster.Place, input.Geometry);
        if (TimeOptions.GivenDay(job) is not { } day)
        {
            return angles.FirstOrDefault(angle => !job.Changed(angle)) is { } missing
                    ? throw new InputException(
                        $"{job.Operation.Id} needs --{missing.Id} ({missing.Title}), in degrees{(job.Operation.Options.Contains(Date) ? ", or else the --date of the survey" : "")}."
                    )
                : job.Has(FieldModels.File)
                    ? throw new InputException(
                        "--field-model applies only with --date. Leave it out, or give the date in place of the field's direction."
                    )
                : null;
        }

        job.RefuseIfChanged("without --date", [.. angles]);
        var points = places
            .Select(at => place.Transform.ToMap(at.Across * (geometry.Columns - 1), at.Down * (geometry.Rows - 1)))
            .ToList();
        var degrees = new Positions(
            job.Source(Port.Grid).Name,
            [.. points.Select(point => point.X)],
            [.. points.Select(point => point.Y)],
            place.Crs
        ).Degrees("--date");
        if (degrees.X.Any(double.IsNaN))
        {
            throw new InputException(
                $"Part of '{degrees.Name}' lies outside its CRS, so --date cannot place it. Give the field's direction instead."
            );
        }

        double year = Math.Round(Epoch.DecimalYear(day), 9);
        var model = FieldModels.For(job, year, year);
        MagneticDirection[] directions =
        [
            .. degrees.Y.Zip(degrees.X, (latitude, longitude) => model.At(latitude, longitude, 0, year).Direction),
        ];
        var middle = directions[directions.Length / 2];
        (job.Chosen["inclination"], job.Chosen["declination"], job.Chosen["field_model"]) = (
            Math.Round(middle.Inclination, 3),
            Math.Round(middle.Declination, 3),
            model.Name
        );
        return directions;
    }
}
