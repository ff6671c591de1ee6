using GeoGis.Core;
using GeoGis.Core.Depth;
using GeoGis.Core.Grids;
using GeoGis.IO.Gdal;
using GeoGis.IO.Measures;
using GeoGis.IO.Places;
using GeoGis.IO.Rasters;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Depth;

/// <summary>A grid of heights on cells and in a CRS of its own, read in metres at any place.</summary>
internal sealed class HeightGrid
{
    private const double DeepestTrench = -12_000;
    private const double HighestFlight = 9000;
    private const double UsualDummy = -9999;

    private readonly Job job;
    private readonly Port port;
    private readonly Raster raster;
    private readonly StoredGrid values;
    private readonly double metresPerUnit;

    /// <param name="unit">The option that gives the unit, if the file states none.</param>
    public HeightGrid(Job job, Port port, Option unit, string? crs = null)
    {
        this.job = job;
        this.port = port;
        raster = job.ReadRaster(port, crs);
        values = raster.Grid.Store();
        metresPerUnit = UnitOfValues(unit).To(Unit.Metre);
        var (lowest, highest) = values.Range();
        if (metresPerUnit * lowest < DeepestTrench || metresPerUnit * highest > HighestFlight || lowest == UsualDummy)
        {
            throw new InputException(
                $"'{Name}' runs from {lowest:G7} to {highest:G7}, which are no heights on Earth. "
                    + $"Set its no-data value, give --{unit.Id}, or choose another --{port.Id}."
            );
        }
    }

    private string Name => job.Source(port).Name;

    /// <summary>NaN outside the grid and in its gaps.</summary>
    /// <exception cref="InputException">It has a height for none of the places.</exception>
    public double[] At(IReadOnlyList<MapPoint> places, Crs? crs)
    {
        double[] x = [.. places.Select(place => place.X)];
        double[] y = [.. places.Select(place => place.Y)];
        MoveIntoOwnCrs(crs, x, y);
        double[] heights = [.. x.Zip(y, At)];
        if (heights.Length > 0 && heights.All(double.IsNaN))
        {
            throw new InputException(
                $"'{Name}' has no height over any of the sources. "
                    + $"Choose a --{port.Id} that covers the survey, and check the CRS of both."
            );
        }

        return heights;
    }

    private double At(double x, double y)
    {
        if (raster.Place.Crs is { IsGeographic: true } crs)
        {
            // A grid may count longitude from 0 to 360.
            double middle = raster.Extent.Centre.X;
            x = middle + Math.IEEERemainder(x - middle, Math.Tau / crs.RadiansPerUnit);
        }

        var (column, row) = raster.Place.Transform.ToGrid(x, y);
        return metresPerUnit * values.Bicubic(column, row);
    }

    private void MoveIntoOwnCrs(Crs? from, double[] x, double[] y)
    {
        var own = raster.Place.Crs;
        if (from is { IsOnGlobe: true } && own is { IsOnGlobe: true })
        {
            from.Transform(own, x, y);
        }
        else if (from is { IsOnGlobe: true } || own is { IsOnGlobe: true })
        {
            job.Warn($"Only one of '{Name}' and the survey has a CRS, so they are taken to share their coordinates.");
        }
    }

    private Unit UnitOfValues(Option option)
    {
        var given = Unit.Parse(job.Text(option)) ?? Unit.Metre;
        if (Unit.Parse(raster.Unit) is not { } stated)
        {
            if (raster.Unit != "")
            {
                job.Warn($"'{Name}' is taken to be in {given}, since '{raster.Unit}' is no known unit.");
            }

            return given;
        }

        if (stated.Dimension != Dimension.Length)
        {
            throw new InputException($"'{Name}' is in {stated}, so it holds no heights. Choose another --{port.Id}.");
        }

        return stated;
    }
}
