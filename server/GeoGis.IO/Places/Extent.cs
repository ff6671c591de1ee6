namespace GeoGis.IO.Places;

/// <summary>A box in map coordinates.</summary>
internal sealed record Extent(double West, double South, double East, double North)
{
    public MapPoint Centre => new((West + East) / 2, (South + North) / 2);

    /// <summary>The box around the points that are not NaN. Without any, it meets nothing.</summary>
    public static Extent Around(IEnumerable<MapPoint> points)
    {
        double west = double.PositiveInfinity;
        double south = double.PositiveInfinity;
        double east = double.NegativeInfinity;
        double north = double.NegativeInfinity;
        foreach (var (x, y) in points)
        {
            west = double.MinNumber(west, x);
            south = double.MinNumber(south, y);
            east = double.MaxNumber(east, x);
            north = double.MaxNumber(north, y);
        }

        return new(west, south, east, north);
    }

    /// <summary>Moves each side out by a share of the longer side.</summary>
    public Extent Grown(double share)
    {
        double margin = share * Math.Max(East - West, North - South);
        return new(West - margin, South - margin, East + margin, North + margin);
    }

    public bool Meets(Extent other) =>
        West <= other.East && other.West <= East && South <= other.North && other.South <= North;

    public bool Holds(MapPoint point) => point.X >= West && point.X <= East && point.Y >= South && point.Y <= North;

    /// <summary>The stretches of a line that lie inside. A NaN point breaks the line.</summary>
    public List<MapPoint[]> Clip(MapPoint[] line)
    {
        List<MapPoint[]> parts = [];
        List<MapPoint> part = [];
        void Close()
        {
            if (part.Count > 1)
            {
                parts.Add([.. part]);
            }

            part.Clear();
        }

        foreach (var (from, to) in line.Zip(line.Skip(1)))
        {
            MapPoint At(double share) =>
                share switch
                {
                    0 => from,
                    1 => to,
                    _ => new(from.X + share * (to.X - from.X), from.Y + share * (to.Y - from.Y)),
                };

            var acrossX = Crossing(from.X, to.X, West, East);
            var acrossY = Crossing(from.Y, to.Y, South, North);
            double enters = Math.Max(0, Math.Max(acrossX.Enters, acrossY.Enters));
            double leaves = Math.Min(1, Math.Min(acrossX.Leaves, acrossY.Leaves));
            if (enters < leaves)
            {
                part.AddRange(part.Count == 0 ? [At(enters), At(leaves)] : [At(leaves)]);
            }

            if (!(enters < leaves && leaves == 1))
            {
                Close();
            }
        }

        Close();
        return parts;
    }

    // The shares of a step between which it lies from low to high.
    private static (double Enters, double Leaves) Crossing(double from, double to, double low, double high)
    {
        if (from == to)
        {
            return from >= low && from <= high ? (0, 1) : (1, 0);
        }

        double atLow = (low - from) / (to - from);
        double atHigh = (high - from) / (to - from);
        return (Math.Min(atLow, atHigh), Math.Max(atLow, atHigh));
    }
}
