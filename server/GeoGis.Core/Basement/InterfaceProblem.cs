using GeoGis.Core.Grids;

namespace GeoGis.Core.Basement;

/// <summary>An interface and its field, anywhere on the cells of the gravity grid.</summary>
/// <param name="DepthAt">Metres, from a column and a row.</param>
/// <param name="GravityAt">mGal, from a column and a row.</param>
/// <param name="Noise">The mGal that the smoothing allowed for.</param>
/// <param name="Deepest">The metres that the interface was not allowed to pass.</param>
internal sealed record Interface(
    Func<double, double, double> DepthAt,
    Func<double, double, double> GravityAt,
    double Noise,
    double Deepest
);

/// <summary>The search for one interface that explains a gravity grid.</summary>
/// <param name="Gravity">mGal, with gaps.</param>
/// <param name="Mesh">One column for each of its cells.</param>
internal sealed record InterfaceProblem(StoredGrid Gravity, ColumnMesh Mesh, Cover Cover)
{
    // A narrow basin is deeper than the slab with the same field, but one so much deeper is a guess.
    private const double MostTimesSlab = 5;

    // Below so many halvings of the contrast, gravity no longer feels the interface.
    private const double MostHalvings = 4;

    // Metres, to the floor of the upper mantle.
    private const double DeepestOnEarth = 660_000;

    private const int CoarsestSide = 16;

    /// <summary>Metres of the grid above depth 0.</summary>
    public double Height { get; init; }

    /// <summary>The depth in metres of a flat interface whose field is <see cref="Level"/>.</summary>
    public double Reference { get; init; }

    /// <summary>mGal.</summary>
    public double Level { get; init; }

    /// <summary>mGal that need not be fitted.</summary>
    public double Noise { get; init; }

    /// <summary>Whether what no interface can fit counts as noise too.</summary>
    public bool NoiseMayRise { get; init; } = true;

    /// <summary>So many cells along each axis share one column.</summary>
    public int Block { get; init; } = 1;

    /// <summary>The load of the boundless slab that has this field in mGal.</summary>
    public double SlabLoad(double gravity) => Cover.LoadTo(Reference) + (gravity - Level) / Cover.SlabField;

    /// <param name="advance">Is told how much is done, from 0 to 1.</param>
    public Interface Solve(Action<double> advance)
    {
        var blocks = Gravity.InBlocks(Block);

        // The interface is free in a margin, which takes up the field of whatever lies beyond the border.
        int margin = 4 + Math.Min(blocks.Columns, blocks.Rows) / 10;
        var target = Target(blocks.WithMargin(margin));
        double deepest = Deepest(target.Range().Highest);
        double outside = Math.Clamp(Outside(target), 0, Cover.LoadTo(deepest));
        var (loads, field, noise) = Refine(target, Mesh.InBlocks(Block).WithMargin(margin), deepest, outside, advance);

        var gravity = (Cover.SlabField * (field + -Cover.LoadTo(Reference)) + Level).Store();
        double DepthAt(double column, double row) =>
            Cover.DepthOf(Math.Clamp(loads.AtFine(column, row, Block, margin), 0, Cover.LoadTo(deepest)));
        double GravityAt(double column, double row) => gravity.AtFine(column, row, Block, margin);
        return new(DepthAt, GravityAt, noise * Math.Abs(Cover.SlabField), deepest);
    }

    private double NoiseLoad => Noise / Math.Abs(Cover.SlabField);

    // A field that asks for an interface above the ground has another cause, and must not lift the basin beside it.
    private StoredGrid Target(StoredGrid gravity) =>
        Grid.FromCells(gravity.Geometry, Precision.Double, (column, row) =>
                Math.Max(SlabLoad(gravity[column, row]), -NoiseLoad)
            )
            .Store();

    // Beyond a survey the interface goes on as at its rim. A continent's rim says little of the rest of the globe.
    private double Outside(StoredGrid target)
    {
        const double ContinentRadians = 0.5;
        double radians = Mesh.Curvature * Mesh.Cell * Math.Min(Mesh.Columns, Mesh.Rows);
        return double.Lerp(
            target.Bridged().RimMean(),
            Cover.LoadTo(Reference),
            Math.Min(radians / ContinentRadians, 1)
        );
    }

    private double Deepest(double heaviestSlab)
    {
        double relief = Math.Max(heaviestSlab - Cover.LoadTo(Reference), 0);
        double load = 1.5 * Cover.LoadTo(Reference) + MostTimesSlab * relief + Mesh.Cell;
        double halfDepth = Cover.HalfDepth ?? double.PositiveInfinity;
        double felt = Math.Min(Reference + MostHalvings * halfDepth, DeepestOnEarth);
        return Cover.DepthOf(Math.Min(load, Cover.LoadTo(felt)));
    }

    // Cells that are wide beside the depth alias the fields of smaller bodies, which would be fitted with spikes.
    private double LeastWeight(StoredGrid target, ColumnMesh mesh)
    {
        const double ForWideCells = 0.25;
        double cellPerDepth = mesh.Cell / Math.Max(Height + target.Range().Highest, mesh.Cell);
        return ForWideCells * Math.Pow(cellPerDepth, 1.5);
    }

    // Broad shapes settle slowly on fine columns, so each mesh starts from the answer on one half as fine.
    private (StoredGrid Loads, StoredGrid Field, double Noise) Refine(
        StoredGrid target,
        ColumnMesh mesh,
        double deepest,
        double outside,
        Action<double> advance
    )
    {
        const double CoarseShare = 0.3;
        var start = target.Bridged();
        if (Math.Min(mesh.Columns, mesh.Rows) >= 2 * CoarsestSide)
        {
            var coarse = Refine(target.InBlocks(2), mesh.InBlocks(2), deepest, outside, done =>
                advance(CoarseShare * done)
            );
            start = Grid.FromCells(target.Geometry, Precision.Double, (column, row) =>
                    coarse.Loads.AtFine(column, row, 2)
                )
                .Store();
        }

        var field = new InterfaceField(mesh, Cover, Height, deepest);
        var descent = new LoadDescent(field, mesh.Columns, target.ToArray(), outside)
        {
            LeastWeight = LeastWeight(target, mesh),
        };
        int steps = (int)Math.Clamp(2e4 / Math.Sqrt(target.Geometry.Cells), 40, 150);
        void Advance(double done) => advance(double.Lerp(CoarseShare, 1, done));
        double[] loads = descent.Run(start.ToArray(), NoiseLoad, NoiseMayRise, steps, Advance);
        return (loads.AsGrid(target.Geometry), field.Of(loads, outside).AsGrid(target.Geometry), descent.Noise);
    }
}
