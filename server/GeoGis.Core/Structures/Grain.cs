using System.Numerics;
using GeoGis.Core.Execution;
using GeoGis.Core.Lineaments;

namespace GeoGis.Core.Structures;

/// <summary>
/// The direction that the anomalies round a place share, from a structure tensor. Weak and strong anomalies count
/// nearly alike, so that one dike does not set the grain.
/// </summary>
internal sealed class Grain
{
    // Cells: the standard deviation of the window, and how far beside a line that line itself adds nothing.
    private const float Window = 12;
    private const float Flank = 26;

    // The sine of the shallowest angle at which a line still crosses the grain.
    private const float Shallowest = 0.35f;

    // A line runs with a grain that is at least this clear, and within 18°.
    private const float FaintestGrain = 0.4f;
    private const float NearlyParallel = 0.8f;

    // The two parts of the doubled direction, for each block.
    private readonly Surface cosines;
    private readonly Surface sines;

    /// <param name="mask">1 on the cells that count.</param>
    public Grain(Level level, Surface mask)
    {
        var blocks = level.Blocks.Lattice;
        var tensors = new Vector3[blocks.Columns * blocks.Rows];
        Work.For(blocks.Rows, blockRow =>
            AddTensors(level, mask, blockRow, tensors.AsSpan(blockRow * blocks.Columns, blocks.Columns))
        );
        Surface Summed(int part) =>
            Stencil.Blur(
                Surface.Of(blocks, (column, row) => tensors[row * blocks.Columns + column][part]),
                Window / Blocks.Side
            );

        // The constant keeps ground without anomalies from having a grain.
        var weights = Summed(2);
        Surface Share(Surface sums) =>
            Surface.Of(blocks, (column, row) => sums[column, row] / (weights[column, row] + 0.15f));
        cosines = Share(Summed(0));
        sines = Share(Summed(1));
    }

    /// <summary>
    /// The grain as a vector at twice its angle from east, so that opposite ways agree. Its length is the coherence:
    /// 0 where no direction is preferred, and 1 for parallel bands.
    /// </summary>
    public Vector2 Doubled(Vector2 place) => new(Blocks.Read(cosines, place), Blocks.Read(sines, place));

    public Arrows Doubled(Arrows places) => new(Blocks.Read(cosines, places), Blocks.Read(sines, places));

    /// <summary>
    /// The way along the grain from a line to so many cells on its left. Null where they are nearly parallel.
    /// </summary>
    public Vector2? WayAcross(EdgePoint station, float aside)
    {
        var beside = Window * station.Across;
        var strike = (Doubled(station.Place + beside) + Doubled(station.Place - beside)).HalfAngle();
        float sine = Vector2.Dot(strike, station.Across);
        return Math.Abs(sine) < Shallowest ? null : aside / sine * strike;
    }

    /// <summary>Whether the ground on either flank of a line has a grain that runs with it.</summary>
    public bool RunsWith(Vector2[] line)
    {
        var stations = line.Stations(4);
        bool OnFlank(float aside)
        {
            float alignment = stations.Average(station =>
                Alignment(station.Place + aside * station.Across, station.Across.Left())
            );
            float coherence = stations.Average(station => Doubled(station.Place + aside * station.Across).Length());
            return alignment > FaintestGrain && alignment > NearlyParallel * coherence;
        }

        return OnFlank(Flank) || OnFlank(-Flank);
    }

    /// <summary>
    /// From -1, where a heading cuts a perfect grain on both its flanks, to 1, where it follows one on either.
    /// </summary>
    public float FlankAlignment(Vector2 place, Vector2 heading) =>
        Math.Max(
            Alignment(place + Flank * heading.Left(), heading),
            Alignment(place - Flank * heading.Left(), heading)
        );

    // The bands are smooth, so every second cell of every second row will do.
    private static void AddTensors(Level level, Surface mask, int blockRow, Span<Vector3> tensors)
    {
        var (first, end) = Blocks.RowsOf(blockRow, mask);
        for (int row = first; row < end; row += 2)
        {
            for (int column = 0; column < level.Lattice.Columns; column += 2)
            {
                var slope = level.Bands.Slope(column, row);
                var tensor = new Vector3(-slope.DoubleAngle(), slope.LengthSquared());
                tensors[Blocks.Holding(column)] += mask[column, row] / (tensor.Z + 0.5f) * tensor;
            }
        }
    }

    private float Alignment(Vector2 place, Vector2 heading) => Vector2.Dot(Doubled(place), heading.DoubleAngle());
}
