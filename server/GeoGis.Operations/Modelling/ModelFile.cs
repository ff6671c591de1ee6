using GeoGis.Core;
using GeoGis.Core.Grids;
using GeoGis.Core.Modelling;
using GeoGis.Core.Physics;
using GeoGis.Core.Sections;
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

    /// <summary>Null for a grid.</summary>
    public ProfileReader? Profile { get; init; }

    /// <summary>Of each body. One that has none is called by its number.</summary>
    public IReadOnlyList<string> Names { get; init; } = [];

    public IReadOnlyList<Freedom> Free { get; init; } = [];

    public bool StatesField { get; init; }

    /// <summary>It leaves outlines unchecked, so that a tangled one can be opened and mended.</summary>
    public static ModelFile Parse(string text, string name, Action<string> warn)
    {
        var file = JsonFields.Parse(text, name);
        file.RequireVersion(FormatVersion);
        _ = file.OptionalText("description");
        if (file.Has("grid") == file.Has("profile"))
        {
            throw file.Fault("grid", "or profile must be given, but not both");
        }

        var profile = file.Has("profile") ? new ProfileReader(file) : null;
        var stations = profile is null ? ReadGrid(file.Object("grid"), name, warn) : Along(profile);
        var field = file.OptionalObject("field");
        double intensity = field?.Number("intensity", 0, least: 1000, most: 100_000) ?? 0;
        var reader = new BodyReader(stations.ToMetres, stations.Geometry, profile, knowsIntensity: intensity > 0);
        var entries = profile?.Surveys.Count > 0 ? file.OptionalObjects("bodies") : file.Objects("bodies");
        var scene = new Scene(stations.Geometry, default, entries.ConvertAll(reader.Read))
        {
            MainField = ReadDirection(field) ?? MagneticDirection.Vertical,
            Intensity = intensity,
        };

        var noise = file.OptionalObject("noise");
        var model = new ModelFile(
            scene,
            stations.Place,
            noise?.Number("percent", least: 0, most: 100) ?? 0,
            noise?.Integer("seed", 1) ?? 1
        )
        {
            Profile = profile,
            Names = reader.Names,
            Free = [.. reader.Free, .. profile?.FreeRegionals ?? []],
            StatesField = field is not null,
        };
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

    /// <summary>What is wrong with a body's outline, as a message. Null if nothing is.</summary>
    public string? FaultOfOutline(int index, Body body)
    {
        if (body is not PolygonBody polygon)
        {
            return null;
        }

        if (polygon.Crossing() is { } at)
        {
            return $"The polygon '{Names[index]}' crosses itself at distance {at.Distance:0.#} m, "
                + $"depth {at.Depth:0.#} m. Give its points in their order round the outline, or split it in two.";
        }

        return polygon.SignedArea == 0 ? $"The polygon '{Names[index]}' has no area. Move its points apart." : null;
    }

    public void RequireSoundOutlines()
    {
        if (
            Scene.Bodies.Select((body, index) => FaultOfOutline(index, body)).OfType<string>().FirstOrDefault() is
            { } fault
        )
        {
            throw new InputException(fault);
        }
    }

    /// <summary>With the stations at which one of the fields is modelled.</summary>
    public Scene SceneFor(bool isMagnetic) =>
        Profile?.StationsFor(isMagnetic) is { } stations
            ? Scene with
            {
                Geometry = Scene.Geometry with { Columns = stations.Length },
                Stations = stations,
                Precision = Precision.Double,
            }
            : Scene;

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

    private static Stations Along(ProfileReader profile)
    {
        var along = profile.Spacing * GroundVector.Towards(profile.Azimuth);
        var across = profile.Spacing * GroundVector.Towards(profile.Azimuth + 90);
        var geometry = new GridGeometry(profile.StationsFor(isMagnetic: false).Length, 1, along, across);
        return new(geometry, Place: null, (east, north) => new(east - profile.X, north - profile.Y));
    }

    /// <param name="ToMetres">Turns a map position into metres from the first station.</param>
    private sealed record Stations(
        GridGeometry Geometry,
        Georeference? Place,
        Func<double, double, GroundVector> ToMetres
    );
}
