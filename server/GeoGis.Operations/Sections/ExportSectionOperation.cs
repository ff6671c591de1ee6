using GeoGis.Core.Modelling;
using GeoGis.Core.Sections;
using GeoGis.IO.Gdal;
using GeoGis.IO.Places;
using GeoGis.IO.Tables;
using GeoGis.IO.Vectors;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;
using GeoGis.Operations.Modelling;

namespace GeoGis.Operations.Sections;

internal static class ExportSectionOperation
{
    public static readonly Port Curves = TablePorts.Output("Curves", "curves") with
    {
        Help = "A CSV file of the observed and computed values, the regional and the misfit.",
        Required = false,
    };

    private static readonly Port Bodies = VectorPorts.Output("Bodies");

    private static readonly Port Trace = VectorPorts.Output("Line of the section", "line") with { Required = false };

    private static readonly FeatureField[] Fields =
    [
        FeatureField.Text("name"),
        FeatureField.Real("density"),
        FeatureField.Real("suscept"),
        FeatureField.Real("magnetiz"),
        FeatureField.Real("top_elev"),
        FeatureField.Real("base_elev"),
        FeatureField.Real("left"),
        FeatureField.Real("right"),
    ];

    public static Operation ExportSection { get; } =
        new(
            new("export-section", "Export a cross-section", Groups.Modelling)
            {
                Summary = "Writes a section's bodies as upright polygons with 3-D coordinates, and its curves.",
                Shows =
                    "Each body's outline in the plane of the section, for a 3-D view or a mining package. "
                    + "Seen from above, it is a line.",
                Input = "A model file with readings and polygons.",
                Unit = "x and y are in the line's CRS. z is metres above the section's datum.",
                Weakness = "Without a DEM or elevations, z counts from the ground or the sensor, not from sea level.",
                Example = "fitted.json bodies.gpkg --curves curves.csv",
            },
            [SectionFile.Input],
            [Bodies, Curves, Trace],
            [],
            Run
        )
        {
            GridCopies = null,
        };

    public static TableProduct CurvesOf(Section section, SectionLine? line)
    {
        var fields = section.Surveys.Select(survey => (Survey: survey, Bodies: new SectionField(survey).Of(section)));
        var rows = fields
            .SelectMany(each => each.Bodies.Select((bodies, at) => (each.Survey, At: at, Bodies: bodies)))
            .ToList();
        NumberColumn Each(string name, Func<SectionReadings, int, double, double?> number, int decimals = 6) =>
            new(name, [.. rows.Select(row => number(row.Survey, row.At, row.Bodies) ?? double.NaN)], decimals);

        Column[] columns =
        [
            new TextColumn("field", [.. rows.Select(row => ProfileReader.KeyOf(row.Survey.IsMagnetic))]),
            Each("distance", (survey, at, _) => survey.Distances[at]),
            Each("elevation", (survey, at, _) => survey.Elevations[at]),
            Each("observed", (survey, at, _) => survey.Values[at]),
            Each("computed", (survey, at, bodies) => bodies + survey.Regional(at)),
            Each("regional", (survey, at, _) => survey.Regional(at)),
            Each("misfit", (survey, at, bodies) => survey.Values[at] - bodies - survey.Regional(at)),
            Each("x", (survey, at, _) => line?.At(survey.Distances[at]).X, 8),
            Each("y", (survey, at, _) => line?.At(survey.Distances[at]).Y, 8),
        ];
        return new(Curves.Id, Curves.Title, new("curves", rows.Count, columns));
    }

    private static void Run(Job job)
    {
        var file = SectionFile.Read(job, SectionFile.Input);
        file.Model.RequireSoundOutlines();
        if (file.Line is null)
        {
            job.Warn(
                "The section has no line on the map, so x and y are metres east and north of its profile's origin."
            );
        }

        if (file.Section.Ground is not { Distances.Length: > 1 } && file.Section.Ceiling(0) == 0)
        {
            job.Warn("The section has no topography, so z counts from the ground, not from sea level.");
        }

        var features = file.Section.Bodies.Select((body, index) => ToFeature(file, body, file.Model.Names[index]));
        var crs = file.Line?.Crs is { } text ? Crs.Parse(text) : null;
        job.Add(new VectorProduct(Bodies.Id, Bodies.Title, new("bodies", Shape.Polygon, crs, Fields, [.. features])));
        job.Add(CurvesOf(file.WithBestRegionals(), file.Line));
        double length = file.Line?.Length ?? file.Section.Surveys.Max(survey => survey.Distances[^1]);
        var trace = new Feature([Place(file, 0), Place(file, length)], [length]);
        job.Add(
            new VectorProduct(
                Trace.Id,
                Trace.Title,
                new("line", Shape.Line, crs, [FeatureField.Real("length")], [trace])
            )
        );
    }

    private static MapPoint Place(SectionFile file, double distance)
    {
        var profile = file.Model.Profile!;
        var (east, north) = double.SinCosPi(profile.Azimuth / 180);
        return file.Line?.At(distance) ?? new(profile.X + east * distance, profile.Y + north * distance);
    }

    private static Feature ToFeature(SectionFile file, PolygonBody body, string name)
    {
        static double? Reach(double metres) => double.IsFinite(metres) ? metres : null;

        SectionPoint[] ring = [.. body.Points, body.Points[0]];
        object?[] values =
        [
            name,
            body.Density,
            body.Susceptibility,
            body.Magnetization,
            -body.Top(),
            -body.Bottom(),
            Reach(body.Left),
            Reach(body.Right),
        ];
        return new(Array.ConvertAll(ring, point => Place(file, point.Distance)), values)
        {
            Elevations = Array.ConvertAll(ring, point => -point.Depth),
        };
    }
}
