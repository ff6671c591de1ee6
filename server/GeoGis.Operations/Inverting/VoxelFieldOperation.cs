using GeoGis.Core;
using GeoGis.Core.Depth;
using GeoGis.Core.Grids;
using GeoGis.Core.Inverting;
using GeoGis.IO.Rasters;
using GeoGis.IO.Voxels;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;
using static GeoGis.Operations.Filtering.MagneticOptions;

namespace GeoGis.Operations.Inverting;

internal static class VoxelFieldOperation
{
    private static readonly Port Output = Port.GeoTiff("Field of the model");

    private static readonly Port Components = new(
        "components",
        "Components of the magnetisation",
        DataKind.Raster,
        "For a vector model: the components that invert wrote with it."
    )
    {
        Required = false,
    };

    private static readonly Option Height = Elevations.Height with
    {
        Help = "Of the sensor: above the DEM, or else above the model's own top cells.",
    };

    public static Operation VoxelField { get; } =
        new(
            new About("model-field", "Field of a voxel model", Groups.Inversion)
            {
                Summary =
                    "Works out the gravity or the total-field anomaly of a voxel model, to check it against a survey.",
                Shows = "The summed field of every cell as an exact prism, on the model's own columns.",
                Input = "A model that invert made, as it was or edited. A magnetic one records its main field.",
                Unit = "mGal or nT.",
                Weakness =
                    "The model holds neither the regional nor the padding. "
                    + "Add invert's background to compare it with the data.",
                Example = "model.tif field.tif --height 50",
                Aliases = ["forward model", "block model"],
            },
            [
                VoxelPorts.Model,
                Elevations.Dem with
                {
                    Help = "Ground heights above sea level, to drape the survey over.",
                },
                Components,
            ],
            [Output],
            [
                Height,
                .. Elevations.Options,
                Inclination with
                {
                    Advanced = true,
                },
                Declination with
                {
                    Advanced = true,
                },
                MainFieldChoice.Intensity with
                {
                    Help = "Of the main field. By default the model's own.",
                    Advanced = true,
                },
                MagInclination,
                MagDeclination,
                GridOptions.Crs,
                GridOptions.Compress,
            ],
            Run
        )
        {
            Makes = new(Form.Plain),
        };

    private static void Run(Job job)
    {
        var model = job.ReadVoxels(VoxelPorts.Model);
        string name = job.Source(VoxelPorts.Model).Name;
        var cells = MapCells.Of(model.Place, model.Geometry, name);
        var mesh = MeshOf(model, cells, name);
        var main = MainFieldOf(job, model, name);
        var (field, layers) = SourcesOf(job, model, cells, main, name);

        double[] tops = [.. cells.Centres().Select(at => model.Ground((int)at.Column, (int)at.Row))];
        var surface = cells.GridOf(Array.ConvertAll(tops, top => double.IsNaN(top) ? mesh.TopOf(mesh.Layers) : top));
        var ground = new Ground(mesh, (column, row) => surface.Nearest(column, row), []);
        Station[] all = StationsOver(job, model, cells, tops);
        Station[] placed = Array.FindAll(all, station => double.IsFinite(station.Elevation));
        if (placed.Length == 0)
        {
            throw new InputException($"'{name}' has no rock under the survey. Check the model, and any --dem.");
        }

        var forward = new VoxelOperator(ground, placed, field);
        var grid = cells.Placed(placed, forward.Apply([.. layers.Select(layer => PlaneOf(mesh, layer))]));
        var facts = main is null
            ? new GridFacts(Measured.Gravity)
            : new(Measured.TotalField) { Direction = main.Direction };
        var band = new RasterBand(grid, Output.Title, main is null ? "mGal" : "nT");
        job.Add(new GridProduct(Output.Id, Output.Title, [band], cells.Place, Ramp.Field, null) { Facts = facts });
    }

    private static VoxelMesh MeshOf(VoxelModel model, MapCells cells, string name)
    {
        double thickness = model.Layers.Average(layer => layer.Thickness);
        if (model.Layers.Any(layer => Math.Abs(layer.Thickness - thickness) > 1e-4 * thickness))
        {
            throw new InputException($"The layers of '{name}' differ in thickness. Use a model with equal layers.");
        }

        var geometry = model.Geometry;
        return new(geometry.Columns, geometry.Rows, model.Layers.Count, cells.Width, cells.Length, thickness)
        {
            Top = model.Layers[0].Top,
        };
    }

    // Null for gravity.
    private static MainFieldChoice? MainFieldOf(Job job, VoxelModel model, string name)
    {
        if (model.Property == VoxelProperty.Density)
        {
            job.RefuseIfChanged("to a magnetic model", [.. MainFieldChoice.Options]);
            return null;
        }

        var direction = MainFieldChoice.Given(job, Inclination, Declination) ?? model.Direction;
        double? intensity = job.OptionalNumber(MainFieldChoice.Intensity) ?? model.Intensity;
        return direction is null || intensity is null
            ? throw new InputException(
                $"'{name}' records no main field. Give --inclination, --declination and --intensity."
            )
            : new(direction, intensity.Value);
    }

    private static (CellField Field, List<Grid> Layers) SourcesOf(
        Job job,
        VoxelModel model,
        MapCells cells,
        MainFieldChoice? main,
        string name
    )
    {
        if (job.Has(Components))
        {
            job.RefuseIfChanged("without --components", MagInclination, MagDeclination);
            var bands = job.ReadBands(Components, names => Enumerable.Range(1, names.Count));
            return main is not null && bands.Count == 3 * model.Layers.Count && bands[0].HasCellsOf(cells.Blank)
                ? (main.Vector(cells), bands.ConvertAll(band => band.Grid))
                : throw new InputException(
                    $"'{job.Source(Components).Name}' does not hold the components of '{name}'. "
                        + "Use the file that invert wrote with it."
                );
        }

        var remanence = MainFieldChoice.Given(job, MagInclination, MagDeclination);
        if (remanence is null && model.Property == VoxelProperty.EffectiveSusceptibility)
        {
            throw new InputException(
                $"'{name}' holds the strength of a magnetisation, but not its direction. "
                    + "Give its --components, or --mag-inclination and --mag-declination."
            );
        }

        return (
            main is null ? new GravityCells() : main.Fixed(cells, remanence),
            [.. model.Layers.Select(layer => layer.Values)]
        );
    }

    private static Station[] StationsOver(Job job, VoxelModel model, MapCells cells, double[] tops)
    {
        var dem = Elevations.ReadDem(job);
        if (dem is not null && !model.HasElevations)
        {
            throw new InputException(
                "--dem applies only to a model with true elevations, and this one has level ground. Leave it out."
            );
        }

        if (job.OptionalNumber(Elevations.SensorElevation) is { } level)
        {
            job.RefuseIfChanged("without --sensor-elevation", Height);
            return level >= tops.Max()
                ? [.. cells.Centres().Select(at => at with { Elevation = level })]
                : throw new InputException(
                    $"--sensor-elevation must be at or above the model's top, at {tops.Max()} m."
                );
        }

        // A top cell may reach above the DEM, and the sensor stays out of it.
        double height = job.Number(Height);
        double[] ground = dem?.At([.. cells.Centres().Select(cells.ToMap)], cells.Place.Crs) ?? tops;
        return [.. cells.Centres().Select((at, i) => at with { Elevation = Math.Max(ground[i] + height, tops[i]) })];
    }

    private static float[] PlaneOf(VoxelMesh mesh, Grid layer)
    {
        var plane = new float[mesh.PlaneSize];
        layer.ForEachRow(
            (row, values) =>
            {
                for (int column = 0; column < values.Length; column++)
                {
                    plane[mesh.IndexOf(column, row)] = double.IsNaN(values[column]) ? 0 : (float)values[column];
                }
            }
        );
        return plane;
    }
}
