using GeoGis.Core;
using GeoGis.IO.Measures;
using GeoGis.IO.Rasters;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Sections;

/// <summary>Readings on their way into a section, in any order. One with NaN anywhere is left out.</summary>
/// <param name="Values">In mGal or nT.</param>
internal sealed record Observations(string Name, bool IsMagnetic, double[] Distances, double[] Values)
{
    public SectionPlace? Place { get; init; }

    /// <summary>Of the sensor. Null where it follows the ground.</summary>
    public double[]? Elevations { get; init; }

    public double[]? Errors { get; init; }

    /// <summary>Metres by which a grid was continued upward, where no elevations hold that.</summary>
    public double Lift { get; init; }

    public int[] UsableRows() =>
        [
            .. Enumerable
                .Range(0, Values.Length)
                .Where(row =>
                    double.IsFinite(Distances[row] + Values[row] + (Elevations?[row] ?? 0) + (Errors?[row] ?? 0))
                )
                .OrderBy(row => Distances[row]),
        ];

    /// <summary>Which field the values are, and what turns them into its usual unit.</summary>
    public static (bool IsMagnetic, double Factor) Identify(Job job, string name, Unit? unit)
    {
        string asked = job.Text(ReadingOptions.Field);
        string? stated = (unit?.Dimension, job.Facts.Field) switch
        {
            (Dimension.Gravity, _) or (null, Measured.Gravity) => "gravity",
            (Dimension.MagneticField, _) or (null, Measured.TotalField or Measured.ReducedToPole) => "magnetic",
            (null, _) => null,
            _ => throw new InputException($"'{name}' is in {unit}. A section needs gravity or the total field."),
        };
        if (asked != "auto" && stated is not null && asked != stated)
        {
            throw new InputException($"'{name}' holds {stated} readings, not {asked} ones. Change --field.");
        }

        string field = stated ?? asked;
        if (field == "auto")
        {
            throw new InputException($"'{name}' does not say what was measured. Give --field gravity or magnetic.");
        }

        job.Chosen["field"] = field;
        if (unit is null && field == "gravity")
        {
            job.Warn($"'{name}' states no unit, and is taken to be in mGal. If it is in µm/s², give --unit.");
        }

        return (field == "magnetic", unit?.Size ?? 1);
    }
}
