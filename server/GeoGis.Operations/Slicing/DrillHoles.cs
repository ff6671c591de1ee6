using GeoGis.Core;
using GeoGis.Core.Depth;
using GeoGis.Core.Grids;
using GeoGis.Core.Slicing;
using GeoGis.Core.Surveying;
using GeoGis.IO.Measures;
using GeoGis.IO.Places;
using GeoGis.IO.Tables;
using GeoGis.IO.Vectors;
using GeoGis.IO.Voxels;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;
using GeoGis.Operations.Surveying;

namespace GeoGis.Operations.Slicing;

/// <param name="Points">From the collar down, in metres from the centre of the model's first cell.</param>
internal sealed record DrillHole(string Name, HolePoint[] Points);

/// <summary>Reads drill holes, and sets them into a voxel model.</summary>
internal sealed class DrillHoles(Job job, VoxelModel model)
{
    public static readonly Port Collars = TablePorts.Input(
        "Drill collars",
        "Straight holes: a table or a point layer with their length and, unless they are upright, azimuth and dip.",
        "holes"
    ) with
    {
        Required = false,
    };

    public static readonly Port Traces = VectorPorts.Input(
        "Drill traces",
        "Surveyed holes: a layer of 3-D lines, with elevations in the unit of its CRS.",
        "traces"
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

    private static readonly string[] Names = ["hole_id", "holeid", "bhid", "dhid", "hole", "hole_name", "name", "id"];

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
    [
        Name,
        Length,
        Azimuth,
        Dip,
        Elevation,
        PositionOptions.X with
        {
            Input = Collars.Id,
            Advanced = true,
        },
        PositionOptions.Y with
        {
            Input = Collars.Id,
            Advanced = true,
        },
        Crs,
        TablePorts.Encoding,
    ];

    public List<DrillHole> Read()
    {
        if (!job.Has(Collars))
        {
            job.RefuseIfChanged("with --holes", Options);
        }

        List<DrillHole> straight = job.Has(Collars) ? Straight(job.ReadTable(Collars)) : [];
        List<DrillHole> surveyed = job.Has(Traces) ? Surveyed(job.ReadLayer(Traces, Shape.Line)) : [];
        List<DrillHole> holes = [.. straight, .. surveyed];
        QuestionElevations(holes);
        return holes;
    }

    /// <summary>Metres from the centre of the model's first cell.</summary>
    public GroundVector OnGround(MapPoint point)
    {
        var transform = model.Place.Transform;
        var (column, row) = transform.ToGrid(model.Place.EastingNear(point.X, transform.X), point.Y);
        return model.Geometry.Offset(column, row);
    }

    private static Option ColumnOption(string id, string title, string usual) =>
        TablePorts.Column(id, title, $"By default a column with a name such as {usual}.", Collars.Id) with
        {
            Advanced = true,
        };

    private double GroundAt(GroundVector place)
    {
        var cells = model.Geometry;
        int column = (int)Math.Clamp(Math.Round(place.Dot(cells.ColumnGradient)), 0, cells.Columns - 1);
        int row = (int)Math.Clamp(Math.Round(place.Dot(cells.RowGradient)), 0, cells.Rows - 1);
        return model.HasElevations ? model.Ground(column, row) : 0;
    }

    private List<DrillHole> Straight(Table table)
    {
        var positions = PositionOptions.Read(job, table with { Crs = table.Crs ?? model.Place.Crs }, Crs);
        var placed = model.Place.Crs is { } crs ? positions.In(crs) : positions;
        var names = job.OptionalColumn(table, Name, Names);
        double[] lengths = table.Numbers(job.Column(table, Length, Lengths), Unit.Metre);
        double[]? Optional(Option option, Unit unit, params string[] usual) =>
            job.OptionalColumn(table, option, usual) is { } column ? table.Numbers(column, unit) : null;

        double[]? azimuths = Optional(Azimuth, Unit.Degree, "azimuth", "azi", "azim", "az", "bearing");
        double[]? dips = Optional(Dip, Unit.Degree, "dip", "plunge");
        double[]? collars = model.HasElevations
            ? Optional(Elevation, Unit.Metre, "elevation", "elev", "rl", "z")
            : null;
        CheckDips(table, dips);

        DrillHole HoleOf(int row)
        {
            var start = OnGround(new(placed.X[row], placed.Y[row]));
            double top = collars?[row] is { } given && double.IsFinite(given) ? given : GroundAt(start);
            var (down, sideways) = double.SinCosPi(Math.Abs(dips?[row] ?? 90) / 180);
            var end =
                sideways == 0
                    ? start
                    : start + lengths[row] * sideways * GroundVector.Towards(azimuths?[row] ?? double.NaN);
            return new(names?.Text(row) ?? $"{row + 1}", [new(start, top), new(end, top - lengths[row] * down)]);
        }

        List<DrillHole> holes = [.. Enumerable.Range(0, table.Rows).Select(HoleOf)];
        bool IsWhole(int row) =>
            lengths[row] > 0 && double.IsFinite(holes[row].Points[1].Place.Length + holes[row].Points[1].Elevation);
        job.WarnOfRows(
            table,
            row => !IsWhole(row),
            "lack a position, a length, a dip or an azimuth, and are left out."
        );
        return [.. holes.Where((_, row) => IsWhole(row))];
    }

    private void CheckDips(Table table, double[]? dips)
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

    private List<DrillHole> Surveyed(FeatureLayer layer)
    {
        if (layer.Features.Any(line => line.Elevations is null))
        {
            throw new InputException(
                $"The lines of '{job.Source(Traces).Name}' have no elevations. Give 3-D lines, or a table of collars "
                    + "as --holes."
            );
        }

        double metres = layer.Crs is { IsGeographic: false } crs ? crs.MetresPerUnit : 1;
        int field = Names.Select(layer.IndexOf).FirstOrDefault(index => index >= 0, -1);
        DrillHole HoleOf(Feature line, int index) =>
            new(
                field < 0 ? $"{index + 1}" : $"{line.Values[field]}",
                [.. line.Points.Zip(line.Elevations!, (point, z) => new HolePoint(OnGround(point), metres * z))]
            );

        var holes = layer.In(model.Place.Crs).Features.Where(line => line.Elevations is not null).Select(HoleOf);
        return [.. model.HasElevations ? holes : holes.GroupBy(hole => hole.Name).SelectMany(FromLevelGround)];
    }

    // The lines of one name may be the intervals of one hole, and move together.
    private static IEnumerable<DrillHole> FromLevelGround(IEnumerable<DrillHole> parts)
    {
        double collar = parts.SelectMany(part => part.Points).Max(point => point.Elevation);
        HolePoint Lowered(HolePoint point) => point with { Elevation = point.Elevation - collar };
        return parts.Select(part => part with { Points = Array.ConvertAll(part.Points, Lowered) });
    }

    // A mine grid often adds a round number to its elevations.
    private void QuestionElevations(List<DrillHole> holes)
    {
        var cells = model.Geometry;
        bool IsOnModel(HolePoint point) =>
            model.Layers[0].Values.Covers(point.Place.Dot(cells.ColumnGradient), point.Place.Dot(cells.RowGradient));

        var collars = holes
            .GroupBy(hole => hole.Name)
            .Select(parts => parts.SelectMany(part => part.Points).MaxBy(point => point.Elevation));
        double miss = collars.Where(IsOnModel).Select(point => point.Elevation - GroundAt(point.Place)).Median();
        if (Math.Abs(miss) > 2 * model.Layers[0].Thickness)
        {
            job.Warn(
                $"The collars lie about {Math.Abs(miss):0} m {(miss > 0 ? "above" : "below")} the model's ground. "
                    + "Check that their elevations have the model's datum and unit."
            );
        }
    }
}
