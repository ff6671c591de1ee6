using GeoGis.IO.Gdal;
using GeoGis.IO.Rasters;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Knitting;

/// <summary>One of the grids to knit.</summary>
internal sealed record Survey(Source Source, Raster Raster)
{
    /// <summary>What its values were multiplied by, to bring them to the unit of the result.</summary>
    public double UnitFactor { get; init; } = 1;

    /// <summary>For warnings and errors, where a front end may put its own name.</summary>
    public string Quoted => $"'{Source.Name}'";

    public string FileName => Path.GetFileName(Source.Name);

    public Crs? Crs => Raster.Place.Crs;

    /// <summary>In metres.</summary>
    public double Cell => Raster.Grid.Geometry.Cell;

    /// <summary>Of its data, in square metres.</summary>
    public double Area => (Raster.Grid.Geometry.Cells - Raster.Gaps) * Cell * Cell;
}
