using GeoGis.Core.Execution;

namespace GeoGis.Core.Grids;

/// <summary>Offset + PerColumn × column + PerRow × row.</summary>
internal readonly record struct Plane(double Offset, double PerColumn, double PerRow)
{
    public static Plane operator *(double scale, Plane p) =>
        new(scale * p.Offset, scale * p.PerColumn, scale * p.PerRow);

    public static Plane operator +(Plane a, Plane b) =>
        new(a.Offset + b.Offset, a.PerColumn + b.PerColumn, a.PerRow + b.PerRow);

    public static Grid operator +(Grid grid, Plane plane)
    {
        if (plane == default)
        {
            return grid;
        }

        return grid.Like(
            (row, cells) =>
            {
                grid.ReadRow(row, cells);
                RowMath.AddRamp(cells, plane.Offset + plane.PerRow * row, plane.PerColumn);
            }
        );
    }

    public static Grid operator -(Grid grid, Plane plane) => grid + -1 * plane;

    /// <summary>The least-squares plane through the outermost cells of a gap-free grid.</summary>
    public static Plane FitBorder(Grid grid)
    {
        var ends = grid.RowEnds();
        var points = new List<Sample>();
        for (int row = 1; row < grid.Rows - 1; row++)
        {
            points.Add(new(0, row, ends[row, 1]));
            points.Add(new(grid.Columns - 1, row, ends[row, 3]));
        }

        using var cells = new Scratch<double>(grid.Columns);
        foreach (int row in (int[])[0, grid.Rows - 1])
        {
            grid.ReadRow(row, cells.Span);
            for (int column = 0; column < grid.Columns; column++)
            {
                points.Add(new(column, row, cells.Span[column]));
            }
        }

        return Fit(points);
    }

    /// <summary>The least-squares plane through the first and last value of each row of a grid with gaps.</summary>
    public static Plane FitOutline(Grid grid)
    {
        var ends = grid.RowEnds();
        var points = new List<Sample>();
        for (int row = 0; row < grid.Rows; row++)
        {
            if (ends[row, 0] >= 0)
            {
                points.Add(new((int)ends[row, 0], row, ends[row, 1]));
                points.Add(new((int)ends[row, 2], row, ends[row, 3]));
            }
        }

        return Fit(points);
    }

    public double At(double column, double row) => Offset + PerColumn * column + PerRow * row;

    /// <summary>The slope per metre.</summary>
    public GroundVector Gradient(GridGeometry geometry) =>
        PerColumn * geometry.ColumnGradient + PerRow * geometry.RowGradient;

    /// <summary>The least-squares plane through one point or more.</summary>
    public static Plane Fit(List<Sample> points)
    {
        // Sums are taken about one of the values, so that a flat grid leaves exactly nothing.
        double level = points[0].Value;
        double column = 0;
        double row = 0;
        double mean = 0;
        foreach (var point in points)
        {
            column += point.Column / (double)points.Count;
            row += point.Row / (double)points.Count;
            mean += (point.Value - level) / points.Count;
        }

        double cc = 0;
        double cr = 0;
        double rr = 0;
        double cv = 0;
        double rv = 0;
        foreach (var point in points)
        {
            double c = point.Column - column;
            double r = point.Row - row;
            double v = point.Value - level - mean;
            cc += c * c;
            cr += c * r;
            rr += r * r;
            cv += c * v;
            rv += r * v;
        }

        // Points on one line fix no plane.
        double determinant = cc * rr - cr * cr;
        bool fixesPlane = determinant > 1e-9 * cc * rr && Math.Min(cc, rr) > 1e-9;
        double perColumn = fixesPlane ? (cv * rr - rv * cr) / determinant : 0;
        double perRow = fixesPlane ? (rv * cc - cv * cr) / determinant : 0;
        return new(level + mean - perColumn * column - perRow * row, perColumn, perRow);
    }

    internal readonly record struct Sample(double Column, double Row, double Value);
}
