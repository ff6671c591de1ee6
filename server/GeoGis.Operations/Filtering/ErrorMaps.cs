using GeoGis.Core;
using GeoGis.Core.Conditioning;
using GeoGis.Core.Filters;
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

/// <summary>The second output of a linear filter: its standard error in each cell.</summary>
internal static class ErrorMaps
{
    public static readonly Port Output = Port.GeoTiff("Standard error", "error") with
    {
        Required = false,
        Help =
            "A GeoTIFF of how far the unknown field outside the survey may move the result in each cell, "
            + "in the result's unit. Noise in the readings is no part of it.",
    };

    public static Operation WithErrorMap(this Operation operation) =>
        operation with
        {
            Outputs = [.. operation.Outputs, Output],
        };

    /// <summary>Hands over the errors of the result's bands, if they are asked for.</summary>
    public static void AddError(this InputField input, params IEnumerable<LinearBand> bands)
    {
        if (!input.Job.Wants(Output))
        {
            return;
        }

        if (!input.Field.Settings.Predicts)
        {
            throw new InputException(
                $"--error ({Output.Title}) applies only with --pad auto and --transform fft. "
                    + "Leave it out, or change those."
            );
        }

        input.Job.Meter.BeginStage("Simulating errors", 0.5);
        var errors = bands.Select(band => ErrorOf(input, band));
        var product = GridProduct.On(input.Raster, Output.Id, Output.Title, Ramp.Sequential, errors);
        input.Job.Add(product with { Facts = GridFacts.None });
    }

    private static RasterBand ErrorOf(InputField input, LinearBand band)
    {
        if (BorderError.Of(input.Field, band.Filter, band.LevelIsFree) is not { } error)
        {
            throw new InputException(
                $"'{input.Job.Source(Port.Grid).Name}' has too few values, or nothing but a plane, "
                    + "so its error cannot be told. Leave --error out, or use a larger grid."
            );
        }

        return new(error, band.Name == "" ? Output.Title : $"{Output.Title} of {band.Name}", band.Unit);
    }
}
