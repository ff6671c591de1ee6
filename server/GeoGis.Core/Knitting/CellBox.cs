namespace GeoGis.Core.Knitting;

/// <summary>A rectangle of the result's cells. <see cref="Right"/> and <see cref="Bottom"/> lie just outside.</summary>
internal readonly record struct CellBox(int Left, int Top, int Right, int Bottom)
{
    public int Width => Math.Max(Right - Left, 0);

    public int Height => Math.Max(Bottom - Top, 0);

    public int Count => checked(Width * Height);

    public bool Holds(int column, int row) => column >= Left && column < Right && row >= Top && row < Bottom;

    /// <summary>The place of a cell in an array that covers the box, row after row.</summary>
    public int Index(int column, int row) => (row - Top) * Width + column - Left;

    public CellBox Grown(int cells) => new(Left - cells, Top - cells, Right + cells, Bottom + cells);

    public CellBox Within(CellBox other) =>
        new(
            Math.Max(Left, other.Left),
            Math.Max(Top, other.Top),
            Math.Min(Right, other.Right),
            Math.Min(Bottom, other.Bottom)
        );

    public IEnumerable<(int Column, int Row)> Cells()
    {
        for (int row = Top; row < Bottom; row++)
        {
            for (int column = Left; column < Right; column++)
            {
                yield return (column, row);
            }
        }
    }
}
