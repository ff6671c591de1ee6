using GeoGis.Core.Grids;
using GeoGis.Core.Modelling;
using GeoGis.Core.Physics;
using GeoGis.IO.Files;
using GeoGis.IO.Gdal;
using GeoGis.IO.Places;

namespace GeoGis.Operations.Modelling;

/// <summary>
/// A model as its JSON file gives it. Positions are in the CRS's unit; sizes and depths are in metres.
/// </summary>
/// <param name="Place">Null for a profile, whose scene is one row of stations.</param>
internal sealed record ModelFile(Scene Scene, Georeference? Place, double NoisePercent, int Seed)
{
    public const int FormatVersion = 1;

    private const int LongestSide = 100_000;

    public static ModelFile Parse(string text, string name, Action<string> warn)
    {
        var file = JsonFields.Parse(text, name);
        file.RequireVersion(FormatVersion);
        _ = file.OptionalText("description");
        if (file.Has("grid") == file.Has("profile"))
        {
            throw file.Fault("grid", "or profile must be given, but not both");
        }

        var stations = file.OptionalObject("grid") is { } grid
            ? ReadGrid(grid, name, warn)
            : ReadProfile(file.Object("profile"));
        var bodies = file.Objects("bodies")
            .ConvertAll(body => BodyReader.Read(body, stations.ToMetres, stations.Geometry));
        var scene = new Scene(stations.Geometry, default, bodies)
        {
            MainField = ReadDirection(file.OptionalObject("field")) ?? MagneticDirection.Vertical,
        };

        var noise = file.OptionalObject("noise");
        var model = new ModelFile(
            scene,
            stations.Place,
            noise?.Number("percent", least: 0, most: 100) ?? 0,
            noise?.Integer("seed", 1) ?? 1
        );
        noise?.RefuseOthers();
        file.RefuseOthers();
        return model;
    }

    public static MagneticDirection? ReadDirection(JsonFields? fields)
    {
        if (fields is null)
        {
            return null;
        }

        var direction = new MagneticDirection(
            fields.Number("inclination", least: -90, most: 90),
            fields.Number("declination", least: -360, most: 360)
        );
        fields.RefuseOthers();
        return direction;
    }

    private static Stations ReadGrid(JsonFields grid, string name, Action<string> warn)
    {
        int columns = grid.Integer("columns", least: 4, most: LongestSide);
        int rows = grid.Integer("rows", least: 4, most: LongestSide);
        double cell = grid.Positive("cell");
        double west = grid.Number("west", 0);
        double north = grid.Number("south", 0) + rows * cell;
        var transform = new GeoTransform(west, cell, 0, north, 0, -cell);
        var place = new Georeference(transform, Crs.Parse(grid.OptionalText("crs") ?? "local"));
        grid.RefuseOthers();

        var geometry = GroundGeometry.Measure(columns, rows, place, name, warn);
        return new(geometry, place, (x, y) =>
        {
            var (column, row) = transform.ToGrid(x, y);
            return geometry.Offset(column, row);
        });
    }

    private static Stations ReadProfile(JsonFields profile)
    {
        double x = profile.Number("x", 0);
        double y = profile.Number("y", 0);
        double spacing = profile.Positive("spacing");
        double azimuth = profile.Number("azimuth", 90, -360, 360);
        int points = profile.Integer("points", least: 2, most: 10 * LongestSide);
        profile.RefuseOthers();
        var along = spacing * GroundVector.Towards(azimuth);
        var across = spacing * GroundVector.Towards(azimuth + 90);
        return new(new GridGeometry(points, 1, along, across), Place: null, (east, north) => new(east - x, north - y));
    }

    /// <param name="ToMetres">Turns a map position into metres from the first station.</param>
    private sealed record Stations(
        GridGeometry Geometry,
        Georeference? Place,
        Func<double, double, GroundVector> ToMetres
    );
}
