using GeoGis.Core.Grids;
using GeoGis.Core.Pictures;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Exporting;

/// <summary>
/// The ramps' colours. The plugin's styles/ramps.py has the same, and a test compares what the two draw.
/// </summary>
internal static class Colours
{
    private static readonly int[] Field =
    [
        0x1a1a9e,
        0x1262f0,
        0x17c3e8,
        0x2fcf6a,
        0xb5e42b,
        0xffe021,
        0xff9614,
        0xf2331c,
        0xee2a9b,
        0xffb0f0,
    ];
    private static readonly int[] Diverging =
    [
        0x14306e,
        0x2c6cb5,
        0x74b0dc,
        0xc6e0ee,
        0xfaf8f2,
        0xfbd3ac,
        0xf0905c,
        0xcf4232,
        0x7d1128,
    ];
    private static readonly int[] Sequential =
    [
        0x0b0b26,
        0x1f1a54,
        0x45217d,
        0x772a86,
        0xad3877,
        0xe0585a,
        0xfa9c4e,
        0xfff3b0,
    ];
    private static readonly int[] Grey = [0x000000, 0xffffff];
    private static readonly int[] VeilOnWhite = [0xffffff, 0xe1e1e1];

    public static ColourScale Scale(this Display display) =>
        new(
            display.Ramp switch
            {
                Ramp.Diverging => Diverging,
                Ramp.Sequential => Sequential,
                Ramp.Grey => Grey,
                Ramp.Veil => VeilOnWhite,
                _ => Field,
            },
            display.Stops
        );

    /// <summary>Works a grid out, and samples the same cells as writing it would.</summary>
    public static (StoredGrid Cells, double[] Sorted) Sample(Grid grid)
    {
        var sample = new ValueSample(grid.Geometry, Display.SampleSize);
        var stored = grid as StoredGrid ?? new StoredGrid(grid.Geometry, grid.Precision);
        grid.ForEachRow(
            (row, cells) =>
            {
                sample.Add(row, cells);
                if (stored != grid)
                {
                    stored.WriteRow(row, cells);
                }
            }
        );
        return (stored, sample.Sorted());
    }

    /// <summary>Each stop with its colour as #rrggbb.</summary>
    public static List<(double Value, string Colour)> Legend(this Display display)
    {
        var scale = display.Scale();
        int interval = 0;
        return
        [
            .. display.Stops.Select(stop =>
            {
                var colour = scale.At(stop, ref interval);
                return (stop, $"#{(int)(colour.X + 0.5f):x2}{(int)(colour.Y + 0.5f):x2}{(int)(colour.Z + 0.5f):x2}");
            }),
        ];
    }
}
