using GeoGis.Core.Filters;
using GeoGis.Core.Physics;
using GeoGis.IO.Places;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Filtering;

/// <summary>The reduction to the pole at each node of a grid, by the field's direction there.</summary>
internal static class VaryingReduction
{
    // Three nodes along each side follow the reduction closely over this many degrees.
    private const double WidestSpread = 30;

    public static Filter[] ToPole(InputField input)
    {
        var directions = CornerDirections.AtNodes(input);
        double damping = CommonDamping(input.Job, directions);
        double[] trueNorth = GroundGeometry.TrueNorthAt(input.Raster.Place, [.. DatedDirections.NodesOf(input.Raster)]);
        double northAtCentre = trueNorth[trueNorth.Length / 2];
        var middle = directions[directions.Length / 2];
        input.AssumeSkew(new(middle, middle));

        Filter ReductionAt(int node)
        {
            var reduction = new PoleReduction(directions[node], directions[node], damping).WithNoiseOf(input);
            double north = input.Geometry.TrueNorth + trueNorth[node] - northAtCentre;
            return reduction.ToPole(input.Geometry with { TrueNorth = north });
        }

        return [.. Enumerable.Range(0, directions.Length).Select(ReductionAt)];
    }

    // One damping for all nodes, that of the lowest inclination, keeps the blend smooth.
    private static double CommonDamping(Job job, MagneticDirection[] directions)
    {
        double lowest = directions.Min(direction => direction.Inclination);
        double highest = directions.Max(direction => direction.Inclination);
        bool crossesEquator = lowest * highest < 0;
        if (highest - lowest > WidestSpread || crossesEquator)
        {
            job.Warn(
                $"The inclination runs from {lowest:0}° to {highest:0}°, "
                    + "which is more than the series follows closely. Reduce the grid in smaller parts."
            );
        }

        double inclination = crossesEquator ? 0 : Math.Min(Math.Abs(lowest), Math.Abs(highest));
        var flattest = new MagneticDirection(inclination, 0);
        return MagneticOptions.DampingFor(job, flattest, flattest);
    }
}
