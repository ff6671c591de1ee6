using GeoGis.Core.Conditioning;
using GeoGis.Core.Filters;
using GeoGis.Core.Grids;
using GeoGis.IO.Rasters;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Filtering;

/// <summary>Where an edge filter puts the edge of a body.</summary>
internal enum EdgeAt
{
    Maximum,
    Zero,
    MinMaxPair,
}

/// <summary>Declared once, an edge filter is an operation, and a choice in those that take a filter.</summary>
/// <param name="Formula">The map over all cells, gaps included. Angles are in radians.</param>
/// <param name="Unit">The map's unit, from the input's.</param>
internal sealed record EdgeFilter(
    About About,
    EdgeAt? EdgeAt,
    Func<InputField, Grid> Formula,
    Func<InputField, string> Unit,
    Ramp Ramp
)
{
    public static readonly Option Degrees = Option.Flag(
        "degrees",
        "Angles in degrees",
        "Write degrees in place of radians."
    );

    public string Id => About.Id;

    public IReadOnlyList<Option> Options { get; init; } = [];

    /// <summary>Whether its values hold an angle, and so obey --degrees.</summary>
    public bool IsAngle { get; init; }

    /// <summary>Whether it needs only the gradient tensor, and so takes a measured one too.</summary>
    public bool UsesTensor { get; init; }

    /// <summary>Whether it finds edges in a total field that is not reduced to the pole.</summary>
    public bool NeedsNoReduction { get; init; }

    public Operation Operation =>
        GridFilter
            .Declare(
                About,
                [.. Options, .. IsAngle ? [Degrees] : Array.Empty<Option>(), .. FilterOptions.Differentiating],
                Run,
                UsesTensor ? InputField.OfFieldOrTensor : null
            )
            .WithVeil() with
        {
            Makes = Makes.EdgeMap,
        };

    public GridProduct Product(InputField input, string port)
    {
        var band = new RasterBand(Formula(input), About.Title, Unit(input));
        if (IsAngle && input.Job.Flag(Degrees))
        {
            string unit = band.Unit.Replace("rad", "degrees", StringComparison.Ordinal);
            band = new RasterBand(180 / Math.PI * band.Grid, About.Title, unit);
        }

        return GridProduct.On(input.Raster, port, About.Title, Ramp, band);
    }

    // A measured tensor needs no derivative, so only its continuation and denoising reach past the border.
    private static Grid? Guess(InputField input) =>
        input.IsMeasuredTensor
            ? GuessShare.Of(input.Field, input.Gradients.Whole(Filter.Identity))
            : input.Gradients.Guess();

    private void Run(InputField input, Port output)
    {
        input.Job.Add(Product(input, output.Id));
        input.AddVeil(() => Guess(input));
    }
}
