using GeoGis.Core.Execution;

namespace GeoGis.Core.Conditioning;

/// <summary>A value between the centres of cells, which lie at whole numbers.</summary>
/// <param name="Weight">The number of readings behind it.</param>
internal readonly record struct OffNodePoint(double Column, double Row, double Value, double Weight)
{
    public int NodeColumn => (int)(Column + 0.5);

    public int NodeRow => (int)(Row + 0.5);

    /// <summary>The weighted mean of both.</summary>
    public OffNodePoint Merge(OffNodePoint other)
    {
        double part = other.Weight / (Weight + other.Weight);
        return new(
            Column + part * (other.Column - Column),
            Row + part * (other.Row - Row),
            Value + part * (other.Value - Value),
            Weight + other.Weight
        );
    }
}

/// <summary>
/// Where within its cell each known value of a surface really lies. Moving readings to the centres of cells would err
/// by up to half a cell's gradient, so each known cell is set to the value that makes the surface pass through its
/// point.
/// </summary>
/// <param name="Points">One at most in each cell.</param>
internal sealed record OffNodeData(OffNodePoint[] Points)
{
    // In cells. Where a line crosses a rim, the means on its two sides lie about half a cell apart.
    private const double TwinDistance = 0.7;

    private const int PointsPerTask = 1 << 13;

    /// <summary>The mean value and position of the points in each cell.</summary>
    public static OffNodeData Average(int columns, int rows, int count, Func<int, OffNodePoint> pointAt)
    {
        var slots = new int[checked(columns * rows)];
        List<OffNodePoint> means = [];
        for (int i = 0; i < count; i++)
        {
            var point = pointAt(i);
            ref int slot = ref slots[point.NodeRow * columns + point.NodeColumn];
            if (slot == 0)
            {
                means.Add(point);
                slot = means.Count;
                continue;
            }

            means[slot - 1] = means[slot - 1].Merge(point);
        }

        Work.ThrowIfCancelled();
        return new([.. means]);
    }

    /// <summary>
    /// Merges points that lie close together on either side of a cell's rim, as they do where a line runs along it.
    /// A surface through both would turn the noise between them into a steep slope.
    /// </summary>
    public OffNodeData WithoutTwins(int columns, int rows)
    {
        // For each cell, the number of its point counted from 1, or 0.
        var slots = new int[columns * rows];
        OffNodePoint[] points = [.. Points];
        for (int i = 0; i < points.Length; i++)
        {
            slots[points[i].NodeRow * columns + points[i].NodeColumn] = i + 1;
        }

        // In the order of the cells, so that the order of the readings does not matter.
        for (int cell = 0; cell < slots.Length; cell++)
        {
            foreach (int next in (ReadOnlySpan<int>)[cell + 1, cell + columns])
            {
                if (slots[cell] > 0 && next < slots.Length && slots[next] > 0)
                {
                    MergeIfTwins(points, ref slots[cell], ref slots[next]);
                }
            }
        }

        return new([.. slots.Where(slot => slot > 0).Select(slot => points[slot - 1])]);
    }

    /// <summary>
    /// The same data on a level whose cells are <paramref name="size"/> of these wide, and which starts
    /// <paramref name="margin"/> cells further out.
    /// </summary>
    public OffNodeData On(SurfaceLevel level, int size, int margin) =>
        Average(level.Width, level.Height, Points.Length, i =>
        {
            // Rounding must not carry a point on the rim of its cell into the next.
            double Moved(double place, int node) =>
                (node + 0.5 + Math.Clamp(place - node, -0.499999, 0.499999)) / size - 0.5 + margin;
            return new(
                Moved(Points[i].Column, Points[i].NodeColumn),
                Moved(Points[i].Row, Points[i].NodeRow),
                Points[i].Value,
                1
            );
        });

    /// <summary>Moves each known cell by the surface's misfit at its point.</summary>
    public void Honour(SurfaceLevel level)
    {
        var misfits = new float[Points.Length];
        Work.For((Points.Length + PointsPerTask - 1) / PointsPerTask, task =>
        {
            for (int i = task * PointsPerTask; i < Math.Min(Points.Length, (task + 1) * PointsPerTask); i++)
            {
                misfits[i] = (float)(Points[i].Value - Surface(level, Points[i]));
            }
        });
        for (int i = 0; i < Points.Length; i++)
        {
            level.Row(Points[i].NodeRow)[Points[i].NodeColumn] += misfits[i];
        }
    }

    // The merged point belongs to whichever of the two cells it lies in, and the other is left empty.
    private static void MergeIfTwins(OffNodePoint[] points, ref int ownSlot, ref int otherSlot)
    {
        var own = points[ownSlot - 1];
        var other = points[otherSlot - 1];
        bool areTwins = double.Hypot(own.Column - other.Column, own.Row - other.Row) < TwinDistance;
        if (!areTwins)
        {
            return;
        }

        var merged = own.Merge(other);
        points[ownSlot - 1] = merged;
        if (merged.NodeColumn == own.NodeColumn && merged.NodeRow == own.NodeRow)
        {
            otherSlot = 0;
        }
        else
        {
            otherSlot = ownSlot;
            ownSlot = 0;
        }
    }

    private static double Surface(SurfaceLevel level, OffNodePoint point)
    {
        static double Parabola(double before, double own, double after, double at) =>
            own + at * (after - before + at * (after + before - 2 * own)) / 2;
        double Along(int row)
        {
            var cells = level.Row(row).Slice(point.NodeColumn - 1, 3);
            return Parabola(cells[0], cells[1], cells[2], point.Column - point.NodeColumn);
        }

        return Parabola(
            Along(point.NodeRow - 1),
            Along(point.NodeRow),
            Along(point.NodeRow + 1),
            point.Row - point.NodeRow
        );
    }
}
