using GeoGis.Core.Conditioning;
using GeoGis.Core.Edges;
using GeoGis.Core.Filters;
using GeoGis.Core.Grids;
using GeoGis.IO.Rasters;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Running;

namespace GeoGis.Operations.Filtering;

/// <summary>A job's input grid, conditioned as its options say. All that is computed from it shares one spectrum.</summary>
internal sealed class Survey
{
    private Gradients? gradients;

    public Survey(Job job) : this(job, job.ReadRaster(Port.Grid))
    {
    }

    public Survey(Job job, Raster raster)
    {
        (Job, Raster) = (job, raster);
        Field = new Field(raster.Grid, FilterOptions.FieldSettings(job), raster.Gaps > 0);
    }

    public Job Job { get; }

    public Raster Raster { get; }

    public Field Field { get; }

    public GridGeometry Geometry => Field.Geometry;

    public Gradients Gradients => gradients ??= new(Field, FilterOptions.DerivativeSettings(Job, Field));

    /// <summary>The input's unit times a power of the metre: -1 for a first derivative.</summary>
    public string Unit(double metres = 0) => Units.TimesMetres(Raster.Unit, metres);

    /// <summary>Filters the field, after any --continue-up.</summary>
    public Grid Apply(Filter filter) => Field.Apply(FilterOptions.First(Job) * filter);

    /// <summary>Hands over a result, with the input's place and gaps.</summary>
    public void Add(Port output, Grid grid, string unit, Ramp ramp, string? title = null) =>
        Job.Add(GridProduct.On(Raster, output.Id, title ?? output.Title, ramp, new RasterBand(grid, title ?? output.Title, unit)));
}
