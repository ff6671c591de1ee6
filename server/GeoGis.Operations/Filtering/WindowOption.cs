using GeoGis.Core;
using GeoGis.Core.Grids;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Filtering;

/// <summary>The width of a moving window: in metres like every length, although papers give it in cells.</summary>
internal static class WindowOption
{
    private const int FewestCells = 3;

    public static Option Declare(string help) => Option.Number("window", "Window", "m", help) with { Positive = true };

    public static double Metres(Job job, Option option, GridGeometry geometry, int defaultCells)
    {
        double smallest = (FewestCells - 1) * geometry.Cell;
        if (job.OptionalNumber(option) is not { } width)
        {
            return defaultCells * geometry.Cell;
        }

        if (width >= smallest)
        {
            return width;
        }

        if (!double.IsInteger(width) || width < FewestCells || width > Math.Min(geometry.Columns, geometry.Rows))
        {
            throw new InputException(
                $"--{option.Id} is in metres, and {width} m does not span {FewestCells} cells of this grid. "
                    + $"Use {FewestCells * geometry.Cell:G4} or more."
            );
        }

        job.Warn(
            $"--{option.Id} is in metres, and {width} m does not span {FewestCells} cells of this grid. "
                + $"It is taken as {width} cells, or {width * geometry.Cell:G6} m."
        );
        return width * geometry.Cell;
    }
}
