using System.Text.Json.Nodes;
using GeoGis.Core;
using GeoGis.IO.Files;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Depth;
using GeoGis.Operations.Jobs;
using GeoGis.Operations.Modelling;
using GeoGis.Operations.Surveying;
using static GeoGis.Operations.Sections.ReadingOptions;

namespace GeoGis.Operations.Sections;

internal static class MakeSectionOperation
{
    private const int FewestReadings = 4;

    // In mGal.
    private const double LeastAbsoluteGravity = 900_000;

    public static Operation MakeSection { get; } =
        new(
            new("make-section", "Readings for a cross-section", Groups.Modelling)
            {
                Summary = "Starts a cross-section's model file from a grid or a table, or adds readings to one.",
                Shows =
                    "A model file that holds the line, the ground and the readings. "
                    + "Draw its bodies in the section panel, or write them in as polygons.",
                Input = "A gravity or total-field anomaly: a grid and a line, a profile, or stations and a line.",
                Unit =
                    "Metres, mGal and nT. Depths are below sea level if the ground or the sensor's elevation is given.",
                Weakness = "The line is straight, and should cross the geology at right angles.",
                Example = "bouguer.tif section.json --line traverse.gpkg --dem srtm.tif",
                Aliases = ["GM-SYS", "2.5-D", "profile modelling"],
            },
            [Grid, Table, SectionPlace.Input, Earlier, GroundOptions.Dem, Topography, GroundOptions.SensorHeights],
            [SectionFile.Output],
            [
                Field,
                FlyingHeight,
                GroundOptions.SensorElevation,
                FactOptions.Inclination,
                FactOptions.Declination,
                Intensity,
                FactOptions.Date with
                {
                    Help = "Such as 1990-07-01. The main field is then found from the line's position.",
                    Advanced = false,
                },
                Azimuth,
                Distance,
                DistanceUnit,
                Value,
                Elevation,
                Error,
                Corridor,
                PositionOptions.X with
                {
                    Input = Table.Id,
                    Advanced = true,
                },
                PositionOptions.Y with
                {
                    Input = Table.Id,
                    Advanced = true,
                },
                GridOptions.Unit with
                {
                    Help = "Such as nT, mGal or um/s2, for readings that do not state it.",
                },
                GroundOptions.DemCrs,
                GroundOptions.HeightUnit,
                TablePorts.Encoding,
                .. GridOptions.Reading,
            ],
            Run
        )
        {
            GridCopies = 2,
        };

    private static void Run(Job job)
    {
        GroundOptions.Check(job);
        if (job.Has(Grid) == job.Has(Table))
        {
            throw new InputException("make-section needs either a grid or a --table, and not both.");
        }

        var (model, known) = Start(job);
        var readings = job.Has(Grid) ? GridObservations.Read(job, known) : TableObservations.Read(job, known);
        var datum = HeightChecks.DatumOf(model);
        var profile = model["profile"]!.AsObject();
        Place(job, profile, readings, isNew: known is null);
        if (SectionHeights.OfGround(job, readings.Place) is { } ground)
        {
            profile["ground"] = ModelText.Pairs(ground.Distances.Zip(ground.Elevations), 2);
        }

        if (readings.IsMagnetic)
        {
            model["field"] = SectionMainField.Of(job, readings, model);
        }

        model[ProfileReader.KeyOf(readings.IsMagnetic)] = Entry(job, readings);
        WarnOfFeet(job, readings);
        HeightChecks.Run(job, model, datum, readings.Name);
        job.Add(new ModelProduct(SectionFile.Output.Id, SectionFile.Output.Title, model));
    }

    private static (JsonObject Model, SectionPlace? Place) Start(Job job)
    {
        if (!job.Has(Earlier))
        {
            return (
                ModelText.Tree($$"""{ "version": {{ModelFile.FormatVersion}}, "profile": {}, "bodies": [] }"""),
                null
            );
        }

        var source = job.Source(Earlier);
        string text = TextFile.Read(source.Path, source.Name);
        var profile = ModelFile.Parse(text, source.Name, job.Warn).Profile
            ?? throw new InputException($"'{source.Name}' is a model under a grid. Give --model one with a profile.");
        if (profile.Line is not null && job.Has(SectionPlace.Input))
        {
            throw new InputException($"'{source.Name}' has its line already. Leave out --line, or --model.");
        }

        return (ModelText.Tree(text), profile.Line is null ? null : new(profile.Line));
    }

    private static void Place(Job job, JsonObject profile, Observations readings, bool isNew)
    {
        if (readings.Place is not null)
        {
            job.RefuseIfChanged("to a table without a line", Azimuth);
        }

        if (isNew && readings.Place is { Line: var line } place)
        {
            profile["azimuth"] = Math.Round(place.Azimuth, 3);
            profile["line"] = new JsonObject
            {
                ["start"] = ModelText.List([line.Start.X, line.Start.Y], 9),
                ["end"] = ModelText.List([line.End.X, line.End.Y], 9),
                ["length"] = line.Length,
            };
            if (line.Crs is not null)
            {
                profile["line"]!["crs"] = line.Crs;
            }
        }
        else if (job.OptionalNumber(Azimuth) is { } azimuth)
        {
            profile["azimuth"] = azimuth;
        }

        if (readings.IsMagnetic && !profile.ContainsKey("azimuth"))
        {
            throw new InputException(
                "A magnetic anomaly depends on the profile's direction. Give --azimuth or --line."
            );
        }
    }

    private static void WarnOfFeet(Job job, Observations readings)
    {
        bool hasColumn = readings.Elevations is not null && GroundOptions.SensorsGiven(job) == 0;
        if (job.Text(DistanceUnit) == "ft" && (job.Has(Topography) || hasColumn))
        {
            job.Warn(
                "--distance-unit is for distances only. "
                    + "Elevations are taken to be in metres, unless their column has a name such as 'elevation (ft)'."
            );
        }
    }

    private static JsonObject Entry(Job job, Observations readings)
    {
        int[] rows = readings.UsableRows();
        if (rows.Length is < FewestReadings or > ProfileReader.MostReadings)
        {
            throw new InputException(
                $"'{readings.Name}' has {rows.Length} usable readings on the section, which takes {FewestReadings} to "
                    + $"{ProfileReader.MostReadings}. Check the line and its CRS, and for stations the --corridor."
            );
        }

        if (readings.Distances[rows[0]] == readings.Distances[rows[^1]])
        {
            throw new InputException($"All readings of '{readings.Name}' lie at one distance. Check --distance.");
        }

        int empty = readings.Distances.Count(double.IsFinite) - rows.Length;
        if (empty > 0)
        {
            job.Warn($"{empty} places on the section have no value or no height, and are left out.");
        }

        if (!readings.IsMagnetic && readings.Values[rows[0]] > LeastAbsoluteGravity)
        {
            throw new InputException(
                $"'{readings.Name}' holds absolute gravity, which follows height and latitude more than the rocks. "
                    + "Make it a Bouguer anomaly with gravity-reduce."
            );
        }

        job.Report.Results["readings"] = rows.Length;
        job.Report.Results["length"] = Math.Round(readings.Distances[rows[^1]] - readings.Distances[rows[0]], 3);
        JsonArray Column(double[] all, int decimals) => ModelText.List(rows.Select(row => all[row]), decimals);
        var entry = new JsonObject
        {
            ["source"] = Path.GetFileName(readings.Name),
            ["free"] = new JsonArray(new JsonObject { ["what"] = "level" }, new JsonObject { ["what"] = "slope" }),
            ["distance"] = Column(readings.Distances, 3),
            ["value"] = Column(readings.Values, 6),
        };
        if (readings.Errors is { } errors)
        {
            entry["error"] = Column(errors, 9);
        }

        if (readings.Elevations is { } elevations)
        {
            entry["elevation"] = Column(elevations, 3);
            return entry;
        }

        if (readings.IsMagnetic && !job.Changed(FlyingHeight))
        {
            job.Warn("The sensor is taken to be on the ground. For an airborne survey give --flying-height.");
        }

        entry["height"] = (job.OptionalNumber(FlyingHeight) ?? 0) + readings.Lift;
        return entry;
    }
}
