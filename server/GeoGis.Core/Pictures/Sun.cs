using GeoGis.Core.Grids;

namespace GeoGis.Core.Pictures;

/// <summary>Lights a grid as if its values were heights.</summary>
/// <param name="Azimuth">Where the sun stands, in degrees clockwise from true north.</param>
/// <param name="Relief">Exaggerates the slopes.</param>
/// <param name="Elevation">Degrees above the horizon.</param>
internal sealed record Sun(double Azimuth, double Relief, double Elevation = Sun.UsualElevation)
{
    public const double UsualElevation = 45;

    private const int SampleSize = 1 << 14;

    // The slope that three cells in four stay under gets half the full light or shadow.
    private const double TypicalShare = 0.75;

    /// <summary>
    /// From -1 in full shadow to 1 facing the sun; 0 on level ground, and in and beside gaps. A field's slopes span
    /// decades, so they are scaled by a typical one and saturate slowly: quiet ground shows beside rough ground.
    /// </summary>
    public StoredGrid Light(Grid grid)
    {
        var facing = (-grid.Along(grid.Geometry.Towards(Azimuth))).Store();
        var sample = new ValueSample(grid.Geometry, SampleSize);
        Grid.Abs(facing).ForEachRow((row, cells) => sample.Add(row, cells));
        double[] slopes = Array.FindAll(sample.Sorted(), slope => slope > 0);
        double typical = slopes.Length == 0 ? 1 : ValueSample.Quantile(slopes, TypicalShare) / Relief;
        facing = AtElevation(facing, grid);
        facing.ForEachRow(
            (row, cells) =>
            {
                foreach (ref double slope in cells)
                {
                    slope = double.IsFinite(slope) ? slope / (typical + Math.Abs(slope)) : 0;
                }

                facing.WriteRow(row, cells);
            }
        );
        return facing;
    }

    /// <summary>A low sun lengthens the shadows. A high one darkens steep ground, whichever way it faces.</summary>
    private StoredGrid AtElevation(StoredGrid facing, Grid grid)
    {
        if (Elevation == UsualElevation)
        {
            return facing;
        }

        double slant = double.TanPi((90 - Elevation) / 180);
        var steepness = Grid.Hypot(facing, grid.Along(grid.Geometry.Towards(Azimuth + 90)));
        return (slant * facing - Math.Max(1 - slant, 0) * steepness).Store();
    }
}
