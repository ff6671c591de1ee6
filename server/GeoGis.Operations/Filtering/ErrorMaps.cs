using GeoGis.Core;
using GeoGis.Core.Conditioning;
using GeoGis.Core.Filters;
using GeoGis.Core.Grids;
using GeoGis.IO.Rasters;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Filtering;

/// <summary>One band of a linear filter's result.</summary>
/// <param name="Filter">All that makes it from the input.</param>
internal sealed record LinearBand(Filter Filter, string Unit)
{
    public string Name { get; init; } = "";

    /// <summary>Whether its mean says nothing of the ground.</summary>
    public bool LevelIsFree { get; init; }
}

/// <summary>The outputs that tell how sure a filter's result is: its standard error, and the veil.</summary>
internal static class ErrorMaps
{
    public static readonly Port Output = Port.GeoTiff("Standard error", "error") with
    {
        Required = false,
        Help =
            "A GeoTIFF of how far the unknown field outside the survey may move the result in each cell, "
            + "in the result's unit. Noise in the readings is no part of it.",
    };

    private static readonly Port Veil = Veils.Port;

    public static Operation WithErrorMap(this Operation operation) =>
        operation with
        {
            Outputs = [.. operation.Outputs, Output, Veil],
        };

    public static Operation WithVeil(this Operation operation) =>
        operation with
        {
            Outputs = [.. operation.Outputs, Veil],
        };

    /// <summary>Hands over the errors of the result's bands, and the first one's veil, if they are asked for.</summary>
    public static void AddError(this InputField input, params IEnumerable<LinearBand> bands)
    {
        List<LinearBand> all = [.. bands];
        if (input.Job.Wants(Output))
        {
            Begin(input, Output);
            var errors = all.Select(band => ErrorOf(input, band));
            var product = GridProduct.On(input.Raster, Output.Id, Output.Title, Ramp.Sequential, errors);
            input.Job.Add(product with { Facts = GridFacts.None });
        }

        input.AddVeil(() => GuessShare.Of(input.Field, all[0].Filter, all[0].LevelIsFree));
    }

    /// <summary>Hands over the veil, if it is asked for, and reports how much of the survey lies under it.</summary>
    /// <param name="guess">Makes the result's <see cref="GuessShare"/>.</param>
    public static void AddVeil(this InputField input, Func<Grid?> guess)
    {
        if (!input.Job.Wants(Veil))
        {
            return;
        }

        Begin(input, Veil);
        var shares = guess() ?? throw Untold(input, Veil);
        var band = new RasterBand(shares, Veils.Title, "");
        input.Job.AddVeil(GridProduct.On(input.Raster, Veil.Id, Veils.Title, Ramp.Veil, band));
    }

    private static void Begin(InputField input, Port port)
    {
        if (!input.Field.Settings.Predicts)
        {
            throw new InputException(
                $"--{port.Id} ({port.Title}) applies only with --pad auto and --transform fft. "
                    + "Leave it out, or change those."
            );
        }

        input.Job.Meter.BeginStage("Simulating errors", 0.5);
    }

    private static RasterBand ErrorOf(InputField input, LinearBand band)
    {
        var error = BorderError.Of(input.Field, band.Filter, band.LevelIsFree) ?? throw Untold(input, Output);
        return new(error, band.Name == "" ? Output.Title : $"{Output.Title} of {band.Name}", band.Unit);
    }

    private static InputException Untold(InputField input, Port port) =>
        new(
            $"'{input.Job.Source(Port.Grid).Name}' has too few values, or nothing but a plane, "
                + $"so its error cannot be told. Leave --{port.Id} out, or use a larger grid."
        );
}
