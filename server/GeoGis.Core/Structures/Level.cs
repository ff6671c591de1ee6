using System.Numerics;
using GeoGis.Core.Conditioning;
using GeoGis.Core.Edges;
using GeoGis.Core.Filters;
using GeoGis.Core.Grids;
using GeoGis.Core.Lineaments;

namespace GeoGis.Core.Structures;

/// <summary>
/// The survey at one scale. Each level has cells twice as wide as the one before, so all rules count in a level's own
/// cells, and all levels together cost a third more than the first.
/// </summary>
internal sealed class Level
{
    /// <summary>Cells: the standard deviation of the smoothing. It removes the beads between flight lines.</summary>
    public const double Smoothing = 1.3;

    /// <summary>Cells of surveyed ground that a line needs on each side.</summary>
    public const float Margin = 3.5f;

    private const int SmallestSide = 40;

    // Cells: the window that evens amplitudes out. Under that share of the broader ground's, they are only tails.
    private const float Balancing = 10;
    private const float Faintest = 0.05f;

    private readonly Grid data;
    private readonly float steepest;
    private readonly Lazy<Level> coarser;

    /// <param name="gradients">Without denoising.</param>
    public Level(Gradients gradients, Footprint footprint)
        : this(gradients.Apply, Smoothing, gradients.Field.Data, footprint, step: 1) { }

    /// <param name="smoothing">Cells of it that the field still lacks.</param>
    private Level(Func<Filter, Grid> apply, double smoothing, Grid data, Footprint footprint, int step)
    {
        this.data = data;
        Footprint = footprint;
        Step = step;
        Smooth = Surface.Of(apply(Sharpening(0, smoothing, Geometry.Cell)));
        Sharp = Surface.Of(apply(Sharpening(0.5, smoothing, Geometry.Cell)));
        Mask = Surface.Of(Lattice, (column, row) => IsInside(column, row) ? 1 : 0);
        Steepness = Sharp.Steepness();
        Curvature = Stencil.Dome(Lattice).Apply(Smooth);
        Blocks = new(Geometry, Mask);
        double[] slopes = footprint.Sample(Steepness);
        steepest = slopes.Length == 0 ? 1 : (float)ValueSample.Quantile(slopes, 0.995);
        Rounding = 3e-7f * (float)data.LargestMagnitude() + 1e-30f;
        Bands = Balanced(Curvature);
        coarser = new(Halved);
    }

    /// <summary>How many of the survey's cells one of these is wide.</summary>
    public int Step { get; }

    public GridGeometry Geometry => data.Geometry;

    public Footprint Footprint { get; }

    public Lattice Lattice => Footprint.Lattice;

    /// <summary>The field, smoothed. Thin bodies lie where it curves most.</summary>
    public Surface Smooth { get; }

    /// <summary>Its vertical derivative of order ½: sharper at an edge, but with hardly a side lobe.</summary>
    public Surface Sharp { get; }

    /// <summary>The slope of <see cref="Sharp"/>. Contacts lie on its crests.</summary>
    public Surface Steepness { get; }

    /// <summary>The second vertical derivative. Bands lie on its crests.</summary>
    public Surface Curvature { get; }

    /// <summary>The same over its usual size nearby.</summary>
    public Surface Bands { get; }

    /// <summary>1 on surveyed ground, and 0 elsewhere and on the outermost cells.</summary>
    public Surface Mask { get; }

    public Blocks Blocks { get; }

    /// <summary>What the maps cannot tell from zero. It is all there is on a plane.</summary>
    public float Rounding { get; }

    public Level Coarser => coarser.Value;

    /// <summary>Whether enough of the survey is left for a line to stand out from its surroundings.</summary>
    public bool IsSearchable => Step == 1 || Math.Min(Geometry.Columns, Geometry.Rows) >= SmallestSide;

    /// <summary>A smoothing by so many cells times a vertical derivative, per cell.</summary>
    public static Filter Sharpening(double order, double smoothing, double cell)
    {
        double spread = -Math.Pow(smoothing * cell, 2) / 2;
        var bell = new Filter((in w) => Exponentials.Exp(spread * w.K * w.K), MeanGain: 1);
        return bell * EdgeScale.Sharpening(order, wavelength: 0, cell);
    }

    /// <summary>The smoothed field's curvature across a line: positive on a crest.</summary>
    public float CrestAt(Vector2 place, Vector2 across) =>
        2 * Smooth.At(place) - Smooth.At(place - across) - Smooth.At(place + across);

    /// <summary>A steepness as a share of the level's highest, spikes aside.</summary>
    public float StrengthOf(float steepness) => steepness / (steepest + Rounding);

    /// <summary>False for a line along the rim, which the guess at the field beyond may have made.</summary>
    public bool Flanks(Vector2[] line)
    {
        var stations = line.Stations(3);
        return stations.Count(station => Footprint.Flanks(station.Place, station.Across, Margin))
            > 0.7 * stations.Length;
    }

    private Surface Balanced(Surface map)
    {
        var near = Blocks.MeanSize(map, Balancing);
        var far = Blocks.MeanSize(map, 3 * Balancing);
        float Usual(int column, int row) => near[column, row] + Faintest * far[column, row] + Rounding;
        return Blocks.Divided(map, Surface.Of(Blocks.Lattice, Usual));
    }

    private Level Halved()
    {
        var halved = Geometry with
        {
            Columns = (Geometry.Columns + 1) / 2,
            Rows = (Geometry.Rows + 1) / 2,
            ColumnStep = 2 * Geometry.ColumnStep,
            RowStep = 2 * Geometry.RowStep,
        };
        var fine = data.Store();
        var gapped = Grid.FromCells(halved, Precision.Single, (column, row) => fine[2 * column, 2 * row]).Store();
        var smooth = Grid.FromCells(halved, Precision.Single, (column, row) => Smooth[2 * column, 2 * row]).Store();

        // The smoothing so far is half as many of the new cells, and variances add.
        return new(new Field(smooth, hasGaps: false).Apply, Math.Sqrt(0.75) * Smoothing, gapped, new(gapped), 2 * Step);
    }

    private bool IsInside(int column, int row) =>
        column > 1 && row > 1 && column < Lattice.Columns - 2 && row < Lattice.Rows - 2 && Footprint.Holds(column, row);
}
