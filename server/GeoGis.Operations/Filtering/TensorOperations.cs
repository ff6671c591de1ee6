using GeoGis.Core.Edges;
using GeoGis.Core.Grids;
using GeoGis.IO.Rasters;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Filtering;

internal static class TensorOperations
{
    public static IEnumerable<Operation> All =>
        [
            GridFilter.DeclareLinear(
                new("tensor", "Gradient tensor", Groups.Tensor)
                {
                    Summary = "The six components of the gradient tensor, from vertical gravity.",
                    Shows =
                        "Six named bands: xx, xy, xz, yy, yz and zz, with x east, "
                        + "y north and z down (Mickus and Hinojosa 2001). zz marks bodies and xy their corners.",
                    Edge = "At the highs and lows of xz and yz, which are always taken spectrally.",
                    Input = EdgeCatalogue.PoleField,
                    Unit = "The input's unit per metre. 1 mGal/m is 10,000 Eötvös.",
                    Weakness =
                        "It holds nothing that the input lacks: it is no substitute for a gradiometer's "
                        + "short wavelengths.",
                    Example = "gravity.tif tensor.tif",
                    Aliases = ["FTG", "GGT", "gravity gradient tensor"],
                },
                FilterOptions.Differentiating,
                Tensor
            ) with
            {
                Makes = Makes.Derivative,
            },
            GridFilter.DeclareLinear(
                new("gravity-vector", "Horizontal gravity", Groups.Tensor)
                {
                    Summary = "The east and north components of gravity, from the vertical one.",
                    Shows = "Two bands, gx and gy. The vector points towards dense bodies.",
                    Input = EdgeCatalogue.PoleField,
                    Unit = "The input's.",
                    Weakness = "The pull of masses outside the survey is unknown, so each band's level is too.",
                    Example = "gravity.tif vector.tif",
                    Aliases = ["Hilbert transform", "Riesz transform"],
                },
                FilterOptions.Differentiating,
                Vector
            ) with
            {
                Makes = Makes.Transform,
            },
            GridFilter.Declare(
                new("tensor-invariants", "Tensor invariants", Groups.Tensor)
                {
                    Summary = "Measures of the gradient tensor that tell compact bodies from long ones.",
                    Shows =
                        "Seven bands: I1; I2, the determinant; the dimensionality ratio, 0 over a dike or fault and "
                        + "1 over a sphere; the modulus; and the directional gradients hx, hy and hz.",
                    Edge = "At the maxima of hz.",
                    Input = TensorEdges.FieldOrTensor,
                    Unit = "The tensor's unit, squared for I1 and cubed for I2. The ratio has none.",
                    Weakness =
                        "I1 and I2 favour the strongest anomalies, "
                        + "and the ratio means nothing where the field is weak.",
                    Example = "gravity.tif invariants.tif",
                    Aliases = ["dimensionality", "I1", "I2"],
                },
                FilterOptions.Differentiating,
                (input, output) => Add(input, output, Ramp.Field, Invariants(input.Tensor, input.TensorUnit)),
                InputField.OfFieldOrTensor
            ) with
            {
                Makes = Makes.EdgeMap,
            },
        ];

    private static void Tensor(InputField input, Port output)
    {
        string unit = input.TensorUnit;
        var names = GradientTensor.Names;
        Add(
            input,
            output,
            Ramp.Diverging,
            input.Tensor.Bands.Zip(names, (grid, name) => new RasterBand(grid, name, unit))
        );
        var filters = GradientTensor.BandFilters(input.Gradients).Select(input.Gradients.Whole);
        input.AddError(filters.Zip(names, (filter, name) => new LinearBand(filter, unit) { Name = name }));
    }

    private static void Vector(InputField input, Port output)
    {
        string unit = input.Unit();
        Add(input, output, Ramp.Diverging, [new(input.Tensor.Gx, "gx", unit), new(input.Tensor.Gy, "gy", unit)]);
        var filters = GradientTensor.VectorFilters.Select(input.Gradients.Whole);
        input.AddError(
            filters.Zip(["gx", "gy"], (filter, name) =>
                new LinearBand(filter, unit) { Name = name, LevelIsFree = true }
            )
        );
    }

    private static RasterBand[] Invariants(GradientTensor t, string unit) =>
        [
            new(TensorFilters.FirstInvariant(t), "I1", Units.Power(unit, 2)),
            new(TensorFilters.SecondInvariant(t), "I2", Units.Power(unit, 3)),
            new(TensorFilters.Dimensionality(t), "dimensionality", ""),
            new(TensorFilters.Modulus(t), "modulus", unit),
            new(Grid.Hypot(t.XY, t.XZ), "hx", unit),
            new(Grid.Hypot(t.XY, t.YZ), "hy", unit),
            new(Grid.Hypot(t.XZ, t.YZ), "hz", unit),
        ];

    private static void Add(InputField input, Port output, Ramp ramp, IEnumerable<RasterBand> bands) =>
        input.Job.Add(GridProduct.On(input.Raster, output.Id, output.Title, ramp, bands));
}
