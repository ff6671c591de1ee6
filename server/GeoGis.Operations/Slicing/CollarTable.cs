using GeoGis.Core;
using GeoGis.Core.Grids;
using GeoGis.Core.Slicing;
using GeoGis.IO.Measures;
using GeoGis.IO.Tables;
using GeoGis.IO.Voxels;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;
using GeoGis.Operations.Surveying;

namespace GeoGis.Operations.Slicing;

/// <summary>Reads straight drill holes from their collars.</summary>
internal sealed class CollarTable(Job job, VoxelModel model, Table table)
{
    public static readonly Port Input = TablePorts.Input(
        "Drill collars",
        "Straight holes: a table or a point layer with their length and, unless they are upright, azimuth and dip.",
        "holes"
    ) with
    {
        Required = false,
    };

    private static readonly Option Name = ColumnOption("hole-name", "Name of the hole", "hole_id or name");
    private static readonly Option Length = ColumnOption(
        "hole-length",
        "Length of the hole",
        "length, max_depth or EOH"
    );
    private static readonly Option Azimuth = ColumnOption("hole-azimuth", "Azimuth, from the map's north", "azimuth");
    private static readonly Option Dip = ColumnOption("hole-dip", "Dip, down from level with either sign", "dip");
    private static readonly Option Elevation = ColumnOption(
        "hole-elevation",
        "Elevation of the collar",
        "elevation or RL"
    );

    private static readonly Option Crs = PositionOptions.Crs with
    {
        Id = "holes-crs",
        Title = "CRS of the collars",
        Help = "By default the layer's own, WGS 84 for columns named longitude and latitude, or else the model's.",
        Advanced = true,
    };

    /// <summary>What the column or field of a hole's name is usually called.</summary>
    public static readonly string[] Names = ["hole_id", "holeid", "bhid", "dhid", "hole", "hole_name", "name", "id"];

    private static readonly string[] Lengths =
    [
        "length",
        "max_depth",
        "total_depth",
        "final_depth",
        "hole_depth",
        "eoh",
        "td",
        "depth",
    ];

    public static Option[] Options { get; } =
    [Name, Length, Azimuth, Dip, Elevation, .. PositionOptions.ColumnsOf(Input), Crs, TablePorts.Encoding];

    public List<DrillHole> Read()
    {
        var positions = PositionOptions.Read(job, table with { Crs = table.Crs ?? model.Place.Crs }, Crs);
        var placed = model.Place.Crs is { } crs ? positions.In(crs) : positions;
        var names = job.OptionalColumn(table, Name, Names);
        double[] lengths = table.Numbers(job.Column(table, Length, Lengths), Unit.Metre);
        double[]? azimuths = Optional(Azimuth, Unit.Degree, "azimuth", "azi", "azim", "az", "bearing");
        double[]? dips = Optional(Dip, Unit.Degree, "dip", "plunge");
        double[]? elevations = model.HasElevations
            ? Optional(Elevation, Unit.Metre, "elevation", "elev", "rl", "z")
            : null;
        CheckDips(dips);

        DrillHole HoleOf(int row)
        {
            var place = model.PlaceOf(new(placed.X[row], placed.Y[row]));
            double stated = elevations?[row] ?? double.NaN;
            var collar = new HolePoint(place, double.IsFinite(stated) ? stated : model.GroundAt(place));
            var end = End(collar, lengths[row], azimuths?[row] ?? double.NaN, dips?[row] ?? 90);
            return new(names?.Text(row) ?? $"{row + 1}", [collar, end]);
        }

        List<DrillHole> holes = [.. Enumerable.Range(0, table.Rows).Select(HoleOf)];
        bool IsWhole(int row) =>
            lengths[row] > 0 && holes[row].Points.All(point => double.IsFinite(point.Place.Length + point.Elevation));
        job.WarnOfRows(
            table,
            row => !IsWhole(row),
            "lack a position, a length, a dip or an azimuth, and are left out."
        );
        return [.. holes.Where((_, row) => IsWhole(row))];
    }

    private static Option ColumnOption(string id, string title, string usual) =>
        TablePorts.Column(id, title, $"By default a column with a name such as {usual}.", Input.Id) with
        {
            Advanced = true,
        };

    // An upright hole needs no azimuth.
    private static HolePoint End(HolePoint collar, double length, double azimuth, double dip)
    {
        var (down, sideways) = double.SinCosPi(Math.Abs(dip) / 180);
        var drift = sideways == 0 ? default : length * sideways * GroundVector.Towards(azimuth);
        return new(collar.Place + drift, collar.Elevation - length * down);
    }

    private double[]? Optional(Option option, Unit unit, params string[] usualNames) =>
        job.OptionalColumn(table, option, usualNames) is { } column ? table.Numbers(column, unit) : null;

    private void CheckDips(double[]? dips)
    {
        if (dips is null)
        {
            job.Warn(
                $"'{table.Name}' has no column of dips, so its holes are drawn upright. Name one with --hole-dip."
            );
        }
        else if (dips.Any(dip => Math.Abs(dip) > 90))
        {
            throw new InputException(
                $"'{table.Name}' has dips beyond 90°. Give --hole-dip as degrees down from level."
            );
        }
        else if (dips.Any(dip => dip < 0) && dips.Any(dip => dip > 0))
        {
            job.Warn($"The dips of '{table.Name}' have both signs, and all are drawn downwards.");
        }
    }
}
