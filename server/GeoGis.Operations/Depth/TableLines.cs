using GeoGis.Core;
using GeoGis.Core.Depth;
using GeoGis.IO.Gdal;
using GeoGis.IO.Measures;
using GeoGis.IO.Places;
using GeoGis.IO.Tables;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;
using GeoGis.Operations.Surveying;
using MathNet.Numerics.Interpolation;

namespace GeoGis.Operations.Depth;

/// <summary>
/// Reads profiles from a table of distances and values: one, or one for each value of a column called "line".
/// </summary>
internal sealed class TableLines
{
    public const int FewestPoints = 16;

    // Distances that were rounded for printing still count as even.
    private const double EvenWithin = 0.01;
    private const int WideGapInSteps = 5;
    private const int MostPointsPerReading = 4;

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
    private readonly double[] distances;
    private readonly double[] values;
    private readonly (double[] X, double[] Y)? places;
    private readonly Crs? crs;

    public TableLines(Job job, Port input)
    {
        this.job = job;
        table = job.ReadTable(input);
        var (distance, value) = FindColumns();
        ValueColumn = value;
        values = table.Values(value);
        var unit = table.UnitOf(distance, Unit.Metre);
        distances = table.Convert(distance, table.Measurements(distance, Sampling.Exact), unit, Unit.Metre);
        if (unit is { Size: not 1 })
        {
            job.Warn($"The column {distance.Name} is read as {unit}. Options and results are in metres.");
        }

        if (table.Points is not null)
        {
            crs = table.Crs;
        }
        else if (job.OptionalText(GridOptions.Crs) is { } named)
        {
            crs = Crs.Parse(named);
        }

        places = table.Points ?? PlacesInColumns(distance);
    }

    public Column ValueColumn { get; }

    public List<SampledLine> Read()
    {
        var line = table.Find("line");
        var groups = Enumerable.Range(0, table.Rows).GroupBy(row => line?.Text(row) ?? "").ToList();
        if (groups.Count == 0)
        {
            throw new InputException(
                $"'{table.Name}' has no rows. Give a table with a distance and a value in each row."
            );
        }

        return job.EachThatWorks(groups.Index(), each =>
        {
            var (index, rows) = each;
            int number = int.TryParse(rows.Key, out int stated) ? stated : index + 1;
            string name = groups.Count == 1 ? "The profile" : $"Line {rows.Key}";
            return Read([.. rows], number, name);
        });
    }

    private (Column Distance, Column Value) FindColumns()
    {
        string[] firstOfTwo = table.Columns.Count == 2 ? [table.Columns[0].Name] : [];
        string[] distanceNames = ["distance", "dist", "chainage", .. firstOfTwo];
        var distance = job.Column(table, Distance, distanceNames);

        var others = table.Columns.Where(column => column != distance).ToList();
        string[] onlyOther = others.Count == 1 ? [others[0].Name] : [];
        var value = job.Column(table, Value, ["value", "anomaly", .. onlyOther]);
        if (value == distance)
        {
            throw new InputException(
                $"The column {value.Name} cannot be both distance and value. "
                    + $"Give --distance and --value, from: {table.ColumnNames}."
            );
        }

        return (distance, value);
    }

    private (double[] X, double[] Y)? PlacesInColumns(Column distance)
    {
        var x = table.Find("x", "easting", "longitude");
        var y = table.Find("y", "northing", "latitude");
        int others = table.Columns.Count(column => column != distance);
        if (x is null || y is null || x == distance || others <= 2)
        {
            return null;
        }

        var columns = new CoordinateColumns(x, y);
        if (!table.IsFilled(x) && !table.IsFilled(y))
        {
            return null;
        }

        return columns.AreDegrees ? (table.Numbers(x), table.Numbers(y)) : columns.Read(table, crs);
    }

    private SampledLine Read(int[] all, int number, string name)
    {
        int[] rows = UsableRows(all, name);
        double[] at = Array.ConvertAll(rows, row => distances[row]);
        double[] steps = [.. at.Zip(at.Skip(1), (from, to) => to - from)];
        int repeated = Array.IndexOf(steps, 0);
        if (repeated >= 0)
        {
            throw new InputException(
                $"Rows {table.RowNumber(rows[repeated])} and {table.RowNumber(rows[repeated + 1])} of '{table.Name}' "
                    + "have the same distance. "
                    + "Average repeated readings, or tell separate profiles apart in a column called line."
            );
        }

        var profile = new Profile(at[0], (at[^1] - at[0]) / steps.Length, Array.ConvertAll(rows, row => values[row]));
        bool IsAstray(double distance, int point) =>
            Math.Abs(distance - profile.Distance(point)) > EvenWithin * profile.Spacing;
        if (at.Where(IsAstray).Any())
        {
            profile = Resample(profile, at, steps, name);
        }

        return new(number, name, profile, Places(rows, at, profile), crs);
    }

    // In the order of their distances.
    private int[] UsableRows(int[] all, string name)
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
                $"{name} in '{table.Name}' has {rows.Length} readings, and at least {FewestPoints} are needed. "
                    + "Use a longer or denser profile."
            );
        }

        return rows;
    }

    private Profile Resample(Profile uneven, double[] at, double[] steps, string name)
    {
        double usual = steps.Order().ElementAt(steps.Length / 2);
        double widest = steps.Max();
        double points = Math.Clamp(Math.Round(uneven.Length / usual) + 1, at.Length, MostPointsPerReading * at.Length);
        var even = Profile.Resampled(at, uneven.Values, (int)points);
        string warning =
            $"{name} is unevenly spaced ({steps.Min():G4} to {widest:G4} m), "
            + $"so it is resampled every {even.Spacing:G4} m.";
        if (widest > WideGapInSteps * usual)
        {
            double gapStart = at[Array.IndexOf(steps, widest)];
            warning += $" It has no readings for {widest:G4} m after {gapStart:0.#} m: do not trust the section there.";
        }

        job.Warn(warning);
        return even;
    }

    private MapPoint[]? Places(int[] rows, double[] at, Profile profile)
    {
        if (places is not var (x, y) || !rows.All(row => double.IsFinite(x[row] + y[row])))
        {
            return null;
        }

        var east = LinearSpline.InterpolateSorted(at, Array.ConvertAll(rows, row => x[row]));
        var north = LinearSpline.InterpolateSorted(at, Array.ConvertAll(rows, row => y[row]));
        var along = Enumerable.Range(0, profile.Values.Length).Select(profile.Distance);
        return [.. along.Select(distance => new MapPoint(east.Interpolate(distance), north.Interpolate(distance)))];
    }
}
