using GeoGis.Core;
using GeoGis.Core.Grids;
using GeoGis.Core.Surveying.Gravity;
using GeoGis.IO.GridFormats;
using GeoGis.IO.Measures;
using GeoGis.IO.Rasters;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Surveying.Gravity;

/// <summary>The ground of a terrain correction: its heights in metres, its sea, and the stations on it.</summary>
internal sealed class TerrainDem
{
    public static readonly Port Input = new(
        "dem",
        "DEM",
        DataKind.Raster,
        "Ground heights above sea level, in any CRS, reaching well beyond the stations. In metres, unless the file "
            + "states another unit."
    );

    public static readonly Option BelowSea = Option.Choice(
        "below-sea",
        "Ground below sea level",
        "Whether it lies under sea water or is dry land. auto takes it as sea unless a station is below sea level.",
        "auto",
        "water",
        "land"
    ) with
    {
        Advanced = true,
    };

    public static readonly Option Crs = GridOptions.Crs with
    {
        Id = "dem-crs",
        Title = "CRS of the DEM",
        Help = "For a DEM whose CRS is missing or wrong. One without any is taken to share the stations'.",
    };

    private readonly Job job;
    private readonly Raster raster;

    public TerrainDem(Job job, Positions stations)
    {
        this.job = job;
        Name = job.Source(Input).Name;
        raster = job.ReadRaster(Input, job.OptionalText(Crs) ?? BorrowedCrs(job, stations.Crs, "the stations'"));
        Heights = InMetres(job, raster);
    }

    public string Name { get; }

    public Grid Heights { get; }

    public bool HasSea(double[] stationHeights)
    {
        double lowest = RefuseOtherThanHeights(Name, Heights);
        if (lowest >= 0 || job.Changed(BelowSea))
        {
            return lowest < 0 && job.Text(BelowSea) == "water";
        }

        bool sea = !stationHeights.Any(height => height < 0);
        job.Chosen["below_sea"] = sea ? "water" : "land";
        return sea;
    }

    public TerrainStation[] Place(Positions positions, double[] heights)
    {
        var placed = raster.Place.Crs is { } crs ? positions.In(crs) : positions;
        return [.. heights.Select((height, row) => Station(placed.X[row], placed.Y[row], height))];
    }

    /// <summary>Returns the lowest height.</summary>
    public static double RefuseOtherThanHeights(string name, Grid heights)
    {
        var (lowest, highest) = heights.Range();
        if (lowest < -12_000 || highest > 9000 || lowest == -9999)
        {
            throw new InputException(
                $"The DEM '{name}' runs from {lowest:G7} to {highest:G7}, which are not heights in metres. Set its "
                    + "no-data value, or convert it from feet."
            );
        }

        return lowest;
    }

    /// <summary>The main input's CRS, for a DEM that has none.</summary>
    /// <param name="owner">Whose it is, for the message.</param>
    public static string? BorrowedCrs(Job job, IO.Gdal.Crs? crs, string owner)
    {
        var source = job.Source(Input);
        using var file = GridFiles.Open(source.Path, source.Name);
        if (source.Crs is not null || file.Place().Crs is not null || crs is null)
        {
            return null;
        }

        job.Warn(
            $"The DEM '{source.Name}' has no CRS, and is taken to share {owner} ({crs.Name}). If it "
                + "does not, give --dem-crs."
        );
        return crs.Wkt;
    }

    public static Grid InMetres(Job job, Raster raster)
    {
        string name = job.Source(Input).Name;
        if (Unit.Parse(raster.Unit) is not { } unit)
        {
            if (raster.Unit != "")
            {
                job.Warn($"The DEM '{name}' is taken to be in metres, since '{raster.Unit}' is no known unit.");
            }

            return raster.Grid;
        }

        if (unit.Dimension != Dimension.Length)
        {
            throw new InputException($"The DEM '{name}' is in {unit}, so it holds no heights. Choose another --dem.");
        }

        if (unit == Unit.Metre)
        {
            return raster.Grid;
        }

        job.Chosen["dem_unit"] = unit.Symbol;
        return (unit.To(Unit.Metre) * raster.Grid).WithGapsOf(raster.Grid).Store();
    }

    private TerrainStation Station(double x, double y, double height)
    {
        var transform = raster.Place.Transform;
        var geometry = Heights.Geometry;
        double cellWidth = geometry.ColumnStep.Length;
        if (raster.Place.Crs is { IsGeographic: true } crs)
        {
            // Cells of longitude narrow towards the poles, and a DEM may count longitude from 0 to 360.
            var (middleX, middleY) = transform.ToMap((geometry.Columns - 1) / 2.0, (geometry.Rows - 1) / 2.0);
            x = raster.Place.EastingNear(x, middleX);
            cellWidth *= Math.Cos(y * crs.RadiansPerUnit) / Math.Cos(middleY * crs.RadiansPerUnit);
        }

        var (column, row) = transform.ToGrid(x, y);
        return new(column, row, height, cellWidth, geometry.RowStep.Length);
    }
}
