using GeoGis.Core.Grids;
using GeoGis.Core.Surveying;

namespace GeoGis.Core.Basement;

/// <summary>Upright columns under a grid. Their size may change from row to row, as it does in degrees.</summary>
/// <param name="Widths">For each row, the metres from one column to the next.</param>
/// <param name="Lengths">For each row, the metres to the next row.</param>
/// <param name="Curvature">One over the Earth's radius in metres, or 0 for a flat Earth.</param>
internal sealed record ColumnMesh(int Columns, double[] Widths, double[] Lengths, double Curvature = 0)
{
    public const double EarthCurvature = 1 / 6_371_000.0;

    // One product with the field of so many columns of one size takes about a tenth of a second.
    private const int MostColumns = 300_000;

    public int Rows => Widths.Length;

    /// <summary>Metres, the shortest side of any column.</summary>
    public double Narrowest => Math.Min(Widths.Min(), Lengths.Min());

    /// <summary>Metres, the side of a square as large as a column of the middle row.</summary>
    public double Cell => Math.Sqrt(Widths[Rows / 2] * Lengths[Rows / 2]);

    /// <summary>The widest row's width over the narrowest's.</summary>
    public double Taper => Widths.Max() / Widths.Min();

    /// <summary>From how many rows the field of a column in any row can be interpolated.</summary>
    public int SampleRows =>
        Taper switch
        {
            < 1.01 => 1,
            < 1.05 => 2,
            < 1.5 => 3,
            _ => 5,
        };

    /// <summary>The fewest cells to join along each axis, so that a laptop can do the work.</summary>
    public int AffordableBlock => (int)Math.Ceiling(Math.Sqrt((double)Columns * Rows * SampleRows / MostColumns));

    public static ColumnMesh Flat(GridGeometry geometry)
    {
        double width = geometry.ColumnStep.Length;
        double length = geometry.Cell * geometry.Cell / width;
        return new(
            geometry.Columns,
            [.. Enumerable.Repeat(width, geometry.Rows)],
            [.. Enumerable.Repeat(length, geometry.Rows)]
        );
    }

    /// <summary>Joins so many columns along each axis.</summary>
    public ColumnMesh InBlocks(int block)
    {
        double[] Joined(double[] sizes) => [.. sizes.Chunk(block).Select(part => block * part.Mean())];
        return new((Columns + block - 1) / block, Joined(Widths), Joined(Lengths), Curvature);
    }

    /// <summary>Adds so many columns and rows on each side.</summary>
    public ColumnMesh WithMargin(int margin)
    {
        double[] Longer(double[] sizes) =>
            [.. Enumerable.Range(-margin, Rows + 2 * margin).Select(row => sizes[Math.Clamp(row, 0, Rows - 1)])];
        return new(Columns + 2 * margin, Longer(Widths), Longer(Lengths), Curvature);
    }

    /// <summary>The size of a column at a place between rows.</summary>
    public (double Width, double Length) SizeAt(double row)
    {
        int before = Math.Clamp((int)row, 0, Rows - 1);
        int after = Math.Min(before + 1, Rows - 1);
        double share = row - before;
        return (double.Lerp(Widths[before], Widths[after], share), double.Lerp(Lengths[before], Lengths[after], share));
    }
}
