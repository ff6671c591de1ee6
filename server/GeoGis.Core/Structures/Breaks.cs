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
        Arrows Places(int column, int row) => lattice.Place(Surface.ColumnsFrom(column), new Vector<float>(row));
        Vector<float> Change(int column, int row)
        {
            var strike = grain.Doubled(2 * Places(column, row)).HalfAngle();
            Vector<float> Saturated(int right, int down)
            {
                var slopes = level.Bands.Slopes(
                    Vector.CreateSequence(2 * column + right, 2),
                    new Vector<int>(2 * row + down)
                );
                var change = Vector.Abs(Arrows.Dot(slopes, strike));
                return change / (change + new Vector<float>(Telling));
            }

            return (2 * Saturated(0, 0) + Saturated(1, 1) + Saturated(-1, -1) + Saturated(1, -1) + Saturated(-1, 1))
                / 6;
        }

        var changes = Surface.OfVectors(lattice, Change);
        var counted = Surface.Of(lattice, (column, row) => mask[2 * column, 2 * row] * coarser.Mask[column, row]);
        var usual = new Blocks(coarser.Geometry, counted).MeanSize(changes, Blocks.Side);
        Vector<float> Excess(int column, int row) =>
            counted.Values(column, row) * (changes.Values(column, row) - Blocks.Read(usual, Places(column, row)));
        return Stencil.Blur(Surface.OfVectors(lattice, Excess), 0.7f);
    }
}
