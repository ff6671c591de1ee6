using GeoGis.IO.Measures;
using GeoGis.IO.Rasters;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Filtering;

/// <summary>
/// What operations need of their grid, for <see cref="Operation.Needs"/>. Each warns where the grid is known to be
/// something else, and never refuses: the record may be wrong, and the user may know better.
/// </summary>
internal static class InputNeeds
{
    // Degrees of inclination from which an anomaly lies over its source closely enough.
    private const double Steep = 75;

    /// <summary>A total field as it was measured, to be reduced.</summary>
    public static void UnreducedField(Job job, Raster grid)
    {
        // A reduced field is a total field whose direction is vertical or level.
        double? given = FactOptions.GivenDirection(job)?.Inclination;
        if (grid.Facts.Form == Form.EdgeMap)
        {
            Warn(job, "is an edge map, not a field, so reducing it has no meaning. Reduce the field, then filter it.");
        }
        else if (IsGravity(grid) || grid.Facts.Field == Measured.Height)
        {
            string what = IsGravity(grid) ? "gravity" : "heights";
            Warn(job, $"holds {what}, which no magnetic field skews. Reducing it moves anomalies off their sources.");
        }
        else if (grid.Facts.Field == Measured.ReducedToPole && given is not (90 or -90))
        {
            Warn(job, "is reduced to the pole already. A second reduction moves anomalies off their sources.");
        }
        else if (grid.Facts.Field == Measured.ReducedToEquator && given != 0)
        {
            Warn(job, "is reduced to the equator already. A second reduction moves anomalies off their sources.");
        }
    }

    /// <summary>A magnetic field, which is reduced only if it needs to be.</summary>
    public static void MagneticField(Job job, Raster grid)
    {
        if (!IsTakenAsReduced(job, grid) || grid.Facts.Form == Form.EdgeMap)
        {
            UnreducedField(job, grid);
        }
    }

    /// <summary>Whether a grid is known to be reduced to the pole, and no angle asks for more.</summary>
    public static bool IsTakenAsReduced(Job job, Raster grid)
    {
        var angles = MagneticOptions.All.Where(option => option.Unit == MagneticOptions.Inclination.Unit);
        return grid.Facts.Field == Measured.ReducedToPole && (job.IsBorrowed || !angles.Any(job.Changed));
    }

    /// <summary>A field of any kind, but no edge map.</summary>
    /// <param name="otherwise">Another way out than to use the field, as a sentence.</param>
    public static void Field(Job job, Raster grid, string otherwise = "")
    {
        if (grid.Facts.Form == Form.EdgeMap)
        {
            Warn(
                job,
                $"is an edge map, but {job.Operation.Id} takes the field itself, and would find the edges of edges. "
                    + $"Use the grid that the map was made from. {otherwise}"
            );
        }
    }

    /// <summary>Anomalies that lie over their sources.</summary>
    public static void CentredAnomalies(Job job, Raster grid, string otherwise = "")
    {
        if (grid.Facts is { Field: Measured.TotalField, Form: not Form.EdgeMap } && !IsSteep(grid))
        {
            string what = grid.Facts.Form == Form.Plain ? "is" : "comes from";
            Warn(
                job,
                $"{what} a total field that is not reduced to the pole, so edges are found beside their true places. "
                    + $"Run rtp first. {otherwise}"
            );
        }
    }

    /// <summary>By its record or, failing that, by its unit.</summary>
    public static bool IsGravity(Raster grid) =>
        grid.Facts.Field switch
        {
            Measured.Gravity or Measured.Pseudogravity => true,
            Measured.Unknown => Unit.Parse(grid.Unit)?.Dimension is Dimension.Gravity or Dimension.GravityGradient,
            _ => false,
        };

    /// <param name="finding">Follows the grid's name.</param>
    public static void Warn(Job job, string finding) =>
        job.Warn(
            $"'{job.Source(Port.Grid).Name}' {finding.TrimEnd()} If the grid is something else, state its --quantity."
        );

    private static bool IsSteep(Raster grid)
    {
        if (grid.Facts.Direction is { } direction)
        {
            return Math.Abs(direction.Inclination) >= Steep;
        }

        return LocalInclination.Of(grid, grid.Facts.Date) is { Lowest: >= Steep } or { Highest: <= -Steep };
    }
}
