using System.Numerics;
using GeoGis.Core;
using GeoGis.Core.Edges;
using GeoGis.Core.Grids;
using GeoGis.Core.Lineaments;
using GeoGis.IO.Rasters;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Filtering;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Lineaments;

/// <summary>What the operations that trace a field share: their options, and the survey made ready by them.</summary>
internal sealed class Tracing
{
    public static readonly Option Wavelength = Option.Number(
        "wavelength",
        "Shortest wavelength",
        "m",
        "Finer detail is smoothed away. auto takes the wavelength at which noise takes over, "
            + "and at least 8 cells. Raise it for fewer, regional lines."
    ) with
    {
        Default = "auto",
        Choices = ["auto"],
        Positive = true,
    };

    public static readonly Option Threshold = Option.Number(
        "threshold",
        "Weakest line",
        "% of the strongest",
        "Lower it to find subtle faults in quiet ground. "
            + "Lines that noise could have made are dropped whatever it is. auto is 1.5, or 20 for a finished map."
    ) with
    {
        Default = "auto",
        Choices = ["auto"],
        Minimum = 0,
        Maximum = 100,
    };

    public static readonly Option MinLength = Option.Number(
        "min-length",
        "Shortest line",
        "m",
        "auto is 12 cells, or half the shortest wavelength if that is more."
    ) with
    {
        Default = "auto",
        Choices = ["auto"],
        Minimum = 0,
    };

    public static readonly Option Denoise = Option.Choice(
        "denoise",
        "Denoise",
        "none traces the grid without any smoothing, which suits only clean data.",
        "auto",
        "none"
    ) with
    {
        Advanced = true,
    };

    private static readonly Option Inclination = MagneticOptions.Inclination with
    {
        Help =
            "With the declination, reduces a total-field anomaly to the pole first. "
            + "Leave both out for gravity, or a grid that is reduced already.",
    };

    private static readonly Option Declination = MagneticOptions.Declination;

    private const int SmallestSide = 16;

    // A finished map has no field behind it to tell noise and side lobes from weak edges.
    private const double UsualThreshold = 1.5;
    private const double FinishedThreshold = 20;

    private readonly Lazy<EdgeScale> scale;

    public Tracing(Job job)
    {
        Input = new(job);
        RefuseUnfitScales(job, Input.Geometry);
        var first = FilterOptions.First(job);
        if (Magnetic.Any(job.Changed))
        {
            first *= MagneticOptions.Reduction(Input).ToPole(Input.Geometry);
        }

        Gradients = new(
            Input.Field,
            new()
            {
                First = first,
                Vertical = FilterOptions.VerticalDerivative(job, Input.Geometry.Cell),
                SpectralHorizontal = job.Text(FilterOptions.Horizontal) == "spectral",
            }
        );
        Footprint = new(Input.Raster.Grid);
        scale = new(() => new(Input.Field));
        LineLayer.RecordExtent(job, Input.Raster);
    }

    public static IReadOnlyList<Option> Magnetic { get; } = [Inclination, Declination, DatedDirections.Date];

    /// <summary>How derivatives are taken.</summary>
    public static IReadOnlyList<Option> Differentiating { get; } =
    [Denoise, FilterOptions.Vertical, FilterOptions.Beta, FilterOptions.Dz, FilterOptions.Horizontal];

    /// <summary>
    /// After <see cref="Finder"/>, its gradients are reduced to the pole and smoothed as the lines are.
    /// </summary>
    public InputField Input { get; }

    /// <summary>Not smoothed.</summary>
    public Gradients Gradients { get; }

    public Footprint Footprint { get; }

    public EdgeScale Scale => scale.Value;

    /// <summary>What tracing needs of a grid, for <see cref="Operation.Needs"/>.</summary>
    /// <param name="filters">Ids of edge filters, or auto, or none.</param>
    public static void Needs(Job job, Raster grid, string filters)
    {
        if (filters == "none")
        {
            return;
        }

        bool takesMaps = job.Operation.Options.Any(option => option.Id == "filter");
        InputNeeds.Field(job, grid, takesMaps ? "Or trace the map as it is, with --filter none." : "");
        bool NeedsReduction(string id) => id == "auto" || !EdgeCatalogue.Find(id).NeedsNoReduction;
        if (Magnetic.Any(job.Changed))
        {
            InputNeeds.UnreducedField(job, grid);
        }
        else if (filters.Split(',').Any(NeedsReduction))
        {
            InputNeeds.CentredAnomalies(job, grid, "Or give the survey's --date here, and it is reduced on the way.");
        }
    }

    /// <summary>Settles the smoothing and the other values that were left to the data.</summary>
    /// <param name="order">Null picks it from the data.</param>
    public LineamentFinder Finder(double? order)
    {
        var job = Input.Job;
        bool smoothed = job.Text(Denoise) == "auto";
        if (!smoothed)
        {
            job.RefuseIfChanged("with --denoise auto", Wavelength);
        }

        double? given = smoothed ? job.OptionalNumber(Wavelength) : 0;
        double wavelength = given ?? LineLayer.Rounded(Scale.Wavelength, 3);
        double sharpness = order ?? Scale.Order(wavelength);
        var rules = Rules(wavelength, sharpness, UsualThreshold);
        double longest = given is null ? Scale.Longest : 0;
        var finder = new LineamentFinder(Gradients, Scale, Footprint, rules, longest);
        job.Chosen["noise_level"] = Scale.NoiseLevel;
        Record("wavelength", given, finder.Rules.Wavelength);
        Record("derivative_order", order, sharpness);
        Record("min_length", job.OptionalNumber(MinLength), finder.Rules.Shortest(Gradients.Cell));
        var smoothing = EdgeScale.Smoothing(finder.Rules.Wavelength);
        Input.Gradients = new(Input.Field, Gradients.Settings with { Denoise = smoothing });
        return finder;
    }

    /// <summary>Traces the input as it is, smoothed only if a wavelength is given.</summary>
    public List<EdgeLine> FinishedMap(bool atZero, Func<LineShaper, List<Vector2[]>, List<Vector2[]>> shape)
    {
        Input.Job.RefuseIfChanged(
            "to a field, not with --filter none",
            [FilterOptions.ContinueUp, .. Magnetic, .. Differentiating]
        );
        double wavelength = Input.Job.OptionalNumber(Wavelength) ?? 0;
        var rules = Rules(wavelength, 0, FinishedThreshold);
        Record("min_length", Input.Job.OptionalNumber(MinLength), rules.Shortest(Gradients.Cell));
        return Core.Lineaments.FinishedMap.Lines(
            Input.Field.Apply(EdgeScale.Smoothing(wavelength)),
            Footprint,
            rules,
            atZero,
            shape
        );
    }

    private static void RefuseUnfitScales(Job job, GridGeometry geometry)
    {
        if (Math.Min(geometry.Columns, geometry.Rows) < SmallestSide)
        {
            throw new InputException(
                $"'{job.Source(Port.Grid).Name}' has only {geometry.Columns} × {geometry.Rows} cells, "
                    + $"too few to trace lines on. Use a grid of at least {SmallestSide} × {SmallestSide}."
            );
        }

        double finest = 2 * geometry.Cell;
        double widest = geometry.ShortSide;
        if (job.OptionalNumber(Wavelength) is { } wavelength && (wavelength < finest || wavelength > widest))
        {
            throw new InputException(
                $"--wavelength ({Wavelength.Title}) is in metres, "
                    + $"and must lie between two cells and the grid's width: {finest:0.##} to {widest:0}."
            );
        }
    }

    private LineRules Rules(double wavelength, double order, double usualThreshold)
    {
        double threshold = Input.Job.NumberOrChoose(Threshold, usualThreshold);
        return new(wavelength, order, threshold / 100, Input.Job.OptionalNumber(MinLength));
    }

    private void Record(string name, double? given, double used)
    {
        if (given is null)
        {
            Input.Job.Chosen[name] = used;
        }
    }
}
