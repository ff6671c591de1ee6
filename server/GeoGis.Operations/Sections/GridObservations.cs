using GeoGis.Core;
using GeoGis.Core.Depth;
using GeoGis.IO.Measures;
using GeoGis.IO.Places;
using GeoGis.IO.Rasters;
using GeoGis.Operations.Depth;
using GeoGis.Operations.Jobs;
using static GeoGis.Operations.Sections.ReadingOptions;

namespace GeoGis.Operations.Sections;

/// <summary>Samples a grid along a section's line.</summary>
internal static class GridObservations
{
    private const int MostPoints = 2000;

    public static Observations Read(Job job, SectionPlace? known)
    {
        job.RefuseIfChanged("with --table", Distance, Value, Elevation, Error, Corridor);
        string name = job.Source(Grid).Name;
        var raster = job.ReadRaster(Grid);
        RefuseFiltered(job.Facts, name);
        var (isMagnetic, factor) = Observations.Identify(job, name, Unit.Parse(raster.Unit));
        var place = known
            ?? SectionPlace.Given(job, raster.Place.Crs)
            ?? throw new InputException("A grid needs a --line along which to read it.");
        double spacing = Math.Max(raster.Grid.Geometry.Cell, place.Line.Length / MostPoints);
        job.Chosen["spacing"] = Math.Round(spacing, 3);
        double[] distances = place.Steps(spacing);
        double[] values = [.. Sample(raster, place, distances).Select(value => factor * value)];
        var level = GridLevel.Of(job);
        if (level.Elevation is not null || level.Lift != 0)
        {
            job.Warn($"'{name}' was continued to another height, as its history tells. That is allowed for.");
        }

        double[]? flown = level.Elevation is { } flat
            ? Array.ConvertAll(distances, _ => flat)
            : SectionHeights.OfSensor(job, place, distances);
        return new(name, isMagnetic, distances, values)
        {
            Place = place,
            Elevations = flown?.Select(elevation => elevation + level.Lift).ToArray(),
            Lift = flown is null ? level.Lift : 0,
        };
    }

    private static void RefuseFiltered(GridFacts facts, string name)
    {
        bool isOtherField = facts.Field is Measured.Pseudogravity or Measured.Height or Measured.ReducedToEquator;
        if (facts.Form > Form.Residual || isOtherField)
        {
            throw new InputException(
                $"'{name}' holds the quantity {facts.Quantity}, which a section does not compute. "
                    + "Use the gravity or total-field anomaly that it was made from."
            );
        }
    }

    private static IEnumerable<double> Sample(Raster raster, SectionPlace place, double[] distances)
    {
        var grid = raster.Grid.Store();
        var crs = raster.Place.Crs;
        var positions = crs is null ? place.PositionsAt(distances) : place.PositionsAt(distances).In(crs);
        double middle = raster.Extent.Centre.X;
        foreach (MapPoint point in positions.X.Zip(positions.Y))
        {
            // A grid may count longitude from 0 to 360.
            double x = crs is { IsGeographic: true }
                ? middle + Math.IEEERemainder(point.X - middle, Math.Tau / crs.RadiansPerUnit)
                : point.X;
            var (column, row) = raster.Place.Transform.ToGrid(x, point.Y);
            yield return grid.Bicubic(column, row);
        }
    }
}
