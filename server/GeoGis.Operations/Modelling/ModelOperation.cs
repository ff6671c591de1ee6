using GeoGis.Core;
using GeoGis.Core.Modelling;
using GeoGis.Core.Physics;
using GeoGis.IO.Files;
using GeoGis.IO.Rasters;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Modelling;

internal static class ModelOperation
{
    private static readonly Port Input = new(
        "input",
        "Model file",
        DataKind.File,
        "Bodies and stations, as JSON. Leave it out to use a preset."
    )
    {
        Required = false,
        Extensions = ["json"],
    };

    private static readonly Port Output = Port.GeoTiff("Modelled field") with
    {
        Extensions = ["tif", "tiff", "csv"],
        Help = "A GeoTIFF file, or a CSV file for a profile.",
    };

    private static readonly Option Preset = new(
        "preset",
        "Preset",
        OptionKind.Choice,
        "A standard scene, in place of a model file."
    )
    {
        Choices = [.. Presets.Names, .. GroundPresets.Names],
    };

    private static readonly Option Quantity = Option.Choice(
        "field",
        "Field",
        "auto gives gravity if a body has a density, and otherwise the total-field anomaly. "
            + "vector gives three bands of gravity, tensor six of its gradient.",
        "auto",
        "gravity",
        "magnetic",
        "vector",
        "tensor"
    );

    private static readonly Option NoiseLevel = Option.Number(
        "noise",
        "Noise",
        "% of the peak",
        "The standard deviation of Gaussian noise, in place of the model's own."
    ) with
    {
        Minimum = 0,
        Maximum = 100,
    };

    private static readonly Option Seed = new(
        "seed",
        "Seed",
        OptionKind.Integer,
        "The same seed gives the same noise, and the same layered ground."
    )
    {
        Advanced = true,
    };

    public static Operation Model { get; } =
        new(
            new("model", "Forward model", Groups.Modelling)
            {
                Summary = "The exact gravity or magnetic field of prisms, spheres, cylinders, dikes and polygons.",
                Shows =
                    "What a known body looks like, on a grid or a profile. Run a filter on it "
                    + "to learn where that filter puts an edge, before trusting it on a survey.",
                Input = "A model file, or a preset.",
                Unit = "mGal for gravity, Eötvös for its gradient, nT for the total-field anomaly.",
                Weakness = "Bodies are uniform, the stations of a grid are level, and self-demagnetisation is ignored.",
                Example = "model.json gravity.tif --field gravity",
                Aliases = ["synthetic", "prism"],
            },
            [Input],
            [Output, .. GroundPresets.Outputs],
            [Preset, Quantity, NoiseLevel, Seed, GridOptions.Compress],
            Run
        )
        {
            GridCopies = null,
        };

    private static void Run(Job job)
    {
        if (!job.Has(Input) && job.OptionalText(Preset) is { } preset && GroundPresets.Names.Contains(preset))
        {
            RunGround(job, preset);
            return;
        }

        var model = Load(job);
        GroundPresets.RefuseOutputs(job);
        bool isProfile = model.Place is null;
        RefuseWrongEnding(job, isProfile);
        string quantity = ChooseQuantity(job, model.Scene);
        var scene = model.SceneFor(isMagnetic: quantity == "magnetic");
        model.RequireSoundOutlines();
        RefuseStationsBelowDatum(scene);
        var (title, clean) = Compute(scene, quantity);
        var bands = WithNoise(job, model, clean);
        if (model.Place is { } place)
        {
            var ramp = bands.Length == 1 ? Ramp.Field : Ramp.Diverging;
            job.Add(
                new GridProduct(Output.Id, title, bands, place, ramp, Gaps: 0) { Facts = FactsOf(scene, quantity) }
            );
        }
        else
        {
            job.Add(new ProfileProduct(Output.Id, title, bands, scene.Stations!));
        }
    }

    private static void RunGround(Job job, string preset)
    {
        RefuseWrongEnding(job, isProfile: false);
        if (job.Text(Quantity) is not ("auto" or "magnetic"))
        {
            throw new InputException($"The rocks of {preset} are only magnetic. Leave --field out.");
        }

        long seed = (long?)job.OptionalNumber(Seed) ?? 1;
        GroundPresets.Run(job, Output, preset, seed, job.OptionalNumber(NoiseLevel));
    }

    private static void RefuseStationsBelowDatum(Scene scene)
    {
        if (
            scene.Stations?.Any(station => station.Depth > 0) == true
            && scene.Bodies.Any(body => body is not PolygonBody)
        )
        {
            throw new InputException(
                "The profile goes below elevation 0, where only polygons can be modelled. Use a lower datum."
            );
        }
    }

    private static ModelFile Load(Job job)
    {
        if (job.Has(Input) == job.Changed(Preset))
        {
            string presets = string.Join(", ", Preset.Choices);
            throw new InputException($"model needs either a model file or a --preset ({presets}), and not both.");
        }

        if (!job.Has(Input))
        {
            return Presets.Load(job.Text(Preset));
        }

        var source = job.Source(Input);
        return ModelFile.Parse(TextFile.Read(source.Path, source.Name), source.Name, job.Warn);
    }

    private static void RefuseWrongEnding(Job job, bool isProfile)
    {
        string ending = Path.GetExtension(job.Request.Outputs[Output.Id]);
        bool isTable = ending.Equals(".csv", StringComparison.OrdinalIgnoreCase);
        if (isProfile && !isTable)
        {
            throw new InputException(
                "This model is a profile, which is written as a table. End the output's name with .csv."
            );
        }

        if (!isProfile && isTable)
        {
            throw new InputException("This model is a grid. End the output's name with .tif.");
        }
    }

    private static string ChooseQuantity(Job job, Scene scene)
    {
        bool dense = scene.Bodies.Any(body => body.Density != 0);
        bool magnetic = scene.Bodies.Any(body => body.Magnetization != 0 || body.Susceptibility != 0);
        string quantity = job.Text(Quantity);
        if (quantity == "auto")
        {
            quantity = magnetic && !dense ? "magnetic" : "gravity";
            job.Chosen["field"] = quantity;
        }

        bool hasSource = quantity == "magnetic" ? magnetic : dense;
        if (!hasSource)
        {
            string property = quantity == "magnetic" ? "magnetization" : "density";
            throw new InputException(
                $"No body has a {property}, so this field is zero. Give one, or choose another --field."
            );
        }

        return quantity;
    }

    private static GridFacts FactsOf(Scene scene, string quantity) =>
        quantity switch
        {
            "gravity" => new(Measured.Gravity),
            "magnetic" => new(Measured.TotalField) { Direction = scene.MainField },
            "vector" => new(Measured.Gravity, Form.Transform),
            _ => new(Measured.Gravity, Form.Derivative),
        };

    private static RasterBand[] WithNoise(Job job, ModelFile model, RasterBand[] bands)
    {
        double percent = job.OptionalNumber(NoiseLevel) ?? model.NoisePercent;
        long seed = (long?)job.OptionalNumber(Seed) ?? model.Seed;
        long SeedOf(int band) => seed + ((long)band << 32);
        return [.. bands.Select((band, index) => band with { Grid = band.Grid.WithNoise(percent, SeedOf(index)) })];
    }

    private static (string Title, RasterBand[] Bands) Compute(Scene scene, string quantity)
    {
        RasterBand Gravity(string name, Func<Vector3D, double> part) => new(scene.Gravity(part), name, "mGal");
        RasterBand Gradient(string name, Func<Tensor3D, double> part) => new(scene.Gradient(part), name, "Eotvos");
        return quantity switch
        {
            "gravity" => ("Modelled gravity", [Gravity("gz", g => g.Z)]),
            "magnetic" => ("Modelled total-field anomaly", [new(scene.TotalField(), "total field", "nT")]),
            "vector" => (
                "Modelled gravity vector",
                [Gravity("gx", g => g.X), Gravity("gy", g => g.Y), Gravity("gz", g => g.Z)]
            ),
            _ => (
                "Modelled gravity gradient",
                [
                    Gradient("xx", t => t.XX),
                    Gradient("xy", t => t.XY),
                    Gradient("xz", t => t.XZ),
                    Gradient("yy", t => t.YY),
                    Gradient("yz", t => t.YZ),
                    Gradient("zz", t => t.ZZ),
                ]
            ),
        };
    }
}
