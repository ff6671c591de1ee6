using GeoGis.Core.Conditioning;
using GeoGis.Core.Edges;
using GeoGis.Core.Filters;
using GeoGis.Core.Grids;
using GeoGis.IO.Rasters;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Filtering;

/// <summary>A job's input grid, conditioned as its options say. All its results share one spectrum.</summary>
internal sealed class InputField
{
    private Gradients? gradients;
    private GradientTensor? tensor;
    private List<Raster>? tensorBands;

    public InputField(Job job)
        : this(job, job.ReadRaster(Port.Grid)) { }

    public InputField(Job job, Raster raster)
    {
        Job = job;
        Raster = raster;
        var fresh = new Field(raster.Grid, FilterOptions.FieldSettings(job), raster.Gaps > 0);
        Field = job.Cache?.Reuse(fresh) ?? fresh;
    }

    public Job Job { get; }

    public Raster Raster { get; }

    public Field Field { get; private set; }

    public GridGeometry Geometry => Field.Geometry;

    /// <summary>As the options say, unless an operation with a smoothing of its own sets them first.</summary>
    public Gradients Gradients
    {
        get => gradients ??= new(Field, FilterOptions.DerivativeSettings(Job, Field));
        set => gradients = value;
    }

    public bool IsMeasuredTensor => tensorBands is not null;

    public GradientTensor Tensor => tensor ??= MakeTensor();

    public string TensorUnit => Unit(IsMeasuredTensor ? 0 : -1);

    /// <summary>Takes six bands as a measured tensor. Its zz stands for the field, and sets the denoising.</summary>
    public static InputField OfFieldOrTensor(Job job)
    {
        var bands = MeasuredTensor.Read(job);
        return new(job, bands[^1]) { tensorBands = bands.Count > 1 ? bands : null };
    }

    /// <summary>The input's unit times a power of the metre: -1 for a first derivative.</summary>
    public string Unit(double metres = 0) => Units.TimesMetres(Raster.Unit, metres);

    /// <summary>Filters the field, after any --continue-up.</summary>
    public Grid Apply(Filter filter) => Field.Apply(Whole(filter));

    public Filter Whole(Filter filter) => FilterOptions.First(Job) * filter;

    /// <summary>From here on, the field past the border is predicted as a total field with these directions.</summary>
    public void AssumeSkew(MagneticSkew skew) => Field = Field.SkewedBy(skew);

    /// <summary>Hands over a filter's result in the input's unit, and its error.</summary>
    public void AddFiltered(Port output, Filter filter, Ramp ramp, string? title = null)
    {
        Add(output, Apply(filter), Unit(), ramp, title);
        this.AddError(new LinearBand(Whole(filter), Unit()));
    }

    /// <summary>Hands over a result, with the input's place and gaps.</summary>
    /// <param name="makes">Where it is not what the operation declares.</param>
    public void Add(Port output, Grid grid, string unit, Ramp ramp, string? title = null, Makes? makes = null)
    {
        title ??= output.Title;
        var product = GridProduct.On(Raster, output.Id, title, ramp, new RasterBand(grid, title, unit));
        Job.Add(makes is null ? product : product with { Facts = Job.Facts.After(makes) });
    }

    private GradientTensor MakeTensor()
    {
        if (tensorBands is null)
        {
            return GradientTensor.FromVertical(Gradients);
        }

        var fields = tensorBands.Select(band => new Field(band.Grid, Field.Settings, band.Gaps > 0));
        return GradientTensor.Measured([.. fields.Select(field => new Gradients(field, Gradients.Settings))]);
    }
}
