using System.Text.RegularExpressions;
using GeoGis.Core;
using GeoGis.Core.Depth;
using GeoGis.IO.Gdal;
using GeoGis.IO.Places;
using GeoGis.IO.Tables;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;
using MathNet.Numerics.Interpolation;

namespace GeoGis.Operations.Depth;

/// <summary>Reads profiles from a table of distances and values: one, or one for each value of a column called "line".</summary>
internal sealed partial class TableLines
{
    public const int FewestPoints = 16;

    // Distances that were rounded for printing still count as even.
    private const double EvenWithin = 0.01;
    private const int WideGapInSteps = 5,
        MostPointsPerReading = 4;

    public static readonly Port Port = TablePorts.Input(
        "Profile table",
        "In place of a grid and lines: a table with a distance in metres and a value in each row.",
        "table"
    ) with
    {
        Required = false,
    };

    public static readonly Option Distance = TablePorts.Column(
        "distance",
        "Distance column",
        "Metres along the profile. By default the column called distance.",
        Port.Id
    );

    public static readonly Option Value = TablePorts.Column(
        "value",
        "Value column",
        "The anomaly. By default the column called value, or the only other one.",
        Port.Id
    );

    private readonly Job job;
    private readonly Table table;
    private readonly double[] distances,
        values;
    private readonly (double[] X, double[] Y)? places;
    private readonly Crs? crs;

    public TableLines(Job job, Port input)
    {
        (this.job, table) = (job, job.ReadTable(input));
        string[] first = table.Columns.Count == 2 ? [table.Columns[0].Name] : [];
        var distance = job.Column(
            table,
            Distance,
            ["distance", "distance_m", "distance_km", "dist", "chainage", .. first]
        );
        var others = table.Columns.Where(column => column != distance).ToList();
        var value = job.Column(
            table,
            Value,
            ["value", "anomaly", .. others.Count == 1 ? [others[0].Name] : Array.Empty<string>()]
        );
        values =
            value != distance
                ? table.Numbers(value)
                : throw new InputException(
                    $"The column {value.Name} cannot be both distance and value. Give --distance and --value, from: {table.ColumnNames}."
                );
        double metres = MetresPerUnit(distance.Name);
        distances = Array.ConvertAll(table.Numbers(distance), each => each * metres);
        places = table.Points
            ?? (
                table.Find("x", "easting", "longitude") is { } x
                && table.Find("y", "northing", "latitude") is { } y
                && x != distance
                && others.Count > 2
                    ? (table.Numbers(x), table.Numbers(y))
                    : null
            );
        crs =
            table.Points is not null ? table.Crs
            : job.OptionalText(GridOptions.Crs) is { } named ? Crs.Parse(named)
            : null;
    }

    public List<SampledLine> Read()
    {
        var line = table.Find("line");
        var groups = Enumerable.Range(0, table.Rows).GroupBy(row => line?.Text(row) ?? "").ToList();
        return groups.Count == 0
            ? throw new InputException(
                $"'{table.Name}' has no rows. Give a table with a distance and a value in each row."
            )
            : job.EachThatWorks(groups.Index(), each =>
                Read(
                    [.. each.Item],
                    int.TryParse(each.Item.Key, out int number) ? number : each.Index + 1,
                    groups.Count == 1 ? "The profile" : $"Line {each.Item.Key}"
                )
            );
    }

    [GeneratedRegex(@"[\W_](km|ft)\W*$", RegexOptions.IgnoreCase)]
    private static partial Regex UnitAtEnd();

    private double MetresPerUnit(string name)
    {
        string unit = UnitAtEnd().Match(name).Groups[1].Value.ToLowerInvariant();
        if (unit != "")
        {
            job.Warn($"The column {name} is read as {unit}. Options and results are in metres.");
        }

        return unit switch
        {
            "km" => 1000,
            "ft" => 0.3048,
            _ => 1,
        };
    }

    private SampledLine Read(int[] all, int number, string name)
    {
        int[] rows =
        [
            .. all.Where(row => double.IsFinite(distances[row] + values[row])).OrderBy(row => distances[row]),
        ];
        if (rows.Length < all.Length)
        {
            job.Warn($"{name} has {all.Length - rows.Length} rows without a distance or a value, which are left out.");
        }

        if (rows.Length < FewestPoints)
        {
            throw new InputException(
                $"{name} in '{table.Name}' has {rows.Length} readings, and at least {FewestPoints} are needed. Use a longer or denser profile."
            );
        }

        double[] at = Array.ConvertAll(rows, row => distances[row]),
            steps = [.. at.Zip(at.Skip(1), (from, to) => to - from)];
        if (Array.IndexOf(steps, 0) is >= 0 and int twice)
        {
            throw new InputException(
                $"Rows {table.RowNumber(rows[twice])} and {table.RowNumber(rows[twice + 1])} of '{table.Name}' have the same distance. "
                    + "Average repeated readings, or tell separate profiles apart in a column called line."
            );
        }

        var profile = new Profile(at[0], (at[^1] - at[0]) / steps.Length, Array.ConvertAll(rows, row => values[row]));
        if (
            at.Where((distance, point) => Math.Abs(distance - profile.Distance(point)) > EvenWithin * profile.Spacing)
                .Any()
        )
        {
            double usual = steps.Order().ElementAt(steps.Length / 2),
                widest = steps.Max();
            profile = Profile.Resampled(
                at,
                profile.Values,
                (int)Math.Clamp(Math.Round(profile.Length / usual) + 1, rows.Length, MostPointsPerReading * rows.Length)
            );
            job.Warn(
                $"{name} is unevenly spaced ({steps.Min():G4} to {widest:G4} m), so it is resampled every {profile.Spacing:G4} m."
                    + (
                        widest > WideGapInSteps * usual
                            ? $" It has no readings for {widest:G4} m after {at[Array.IndexOf(steps, widest)]:0.#} m: do not trust the section there."
                            : ""
                    )
            );
        }

        return new(number, name, profile, Places(rows, at, profile), crs);
    }

    private MapPoint[]? Places(int[] rows, double[] at, Profile profile)
    {
        if (places is not var (x, y) || !rows.All(row => double.IsFinite(x[row] + y[row])))
        {
            return null;
        }

        LinearSpline east = LinearSpline.InterpolateSorted(at, Array.ConvertAll(rows, row => x[row])),
            north = LinearSpline.InterpolateSorted(at, Array.ConvertAll(rows, row => y[row]));
        return
        [
            .. profile.Values.Select(
                (_, point) =>
                    new MapPoint(east.Interpolate(profile.Distance(point)), north.Interpolate(profile.Distance(point)))
            ),
        ];
    }
}
