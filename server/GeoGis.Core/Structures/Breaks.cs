using System.Numerics;
using GeoGis.Core.Lineaments;

namespace GeoGis.Core.Structures;

/// <summary>Where bands change along their own strike (after Hale 2013). A fault is a line of such places.</summary>
internal static class Breaks
{
    // A change of this much per cell, in the bands' usual size, counts for half of the most.
    private const float Telling = 0.4f;

    /// <summary>A map on the cells of the next coarser level, since a break is some cells wide.</summary>
    /// <param name="mask">
    /// 1 on the cells of this level that count. The others get the mean of their surroundings.
    /// </param>
    public static Surface Of(Level level, Grain grain, Surface mask)
    {
        var coarser = level.Coarser;
        var lattice = coarser.Lattice;
        float Change(int column, int row)
        {
            var strike = grain.Doubled(2 * lattice.Place(column, row)).HalfAngle();
            float Saturated(int right, int down)
            {
                float change = Math.Abs(Vector2.Dot(level.Bands.Slope(2 * column + right, 2 * row + down), strike));
                return change / (change + Telling);
            }

            return (2 * Saturated(0, 0) + Saturated(1, 1) + Saturated(-1, -1) + Saturated(1, -1) + Saturated(-1, 1))
                / 6;
        }

        var changes = Surface.Of(lattice, Change);
        var counted = Surface.Of(lattice, (column, row) => mask[2 * column, 2 * row] * coarser.Mask[column, row]);
        var usual = new Blocks(coarser.Geometry, counted).MeanSize(changes, Blocks.Side);
        float Excess(int column, int row) =>
            counted[column, row] * (changes[column, row] - Blocks.Read(usual, lattice.Place(column, row)));
        return Stencil.Blur(Surface.Of(lattice, Excess), 0.7f);
    }
}
