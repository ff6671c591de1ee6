using GeoGis.Core;
using GeoGis.Core.Conditioning;
using GeoGis.Core.Filters;
using GeoGis.Core.Grids;
using GeoGis.IO.Measures;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Filtering;

internal static class ContinuationOperations
{
    private static readonly Option Height = Option.Number(
        "height",
        "Height",
        "m",
        "How far above the survey to continue."
    ) with
    {
        Required = true,
        Minimum = 0,
    };

    private static readonly Option Depth = Option.Number(
        "depth",
        "Depth",
        "m",
        "How far below the survey to continue. Stay above the shallowest source."
    ) with
    {
        Required = true,
        Positive = true,
    };

    private static readonly Option Damping = Option.Number(
        "damping",
        "Damping",
        "",
        "α in E / (1 + α (E - 1)²), where E = exp(k × depth). Larger is smoother. "
            + "By default it is chosen from the grid's spectrum."
    ) with
    {
        Minimum = 0,
        Advanced = true,
    };

    private static readonly Port Heights = new(
        "heights",
        "Heights of the readings",
        DataKind.Raster,
        "A grid on the same cells, above a fixed datum such as sea level. In metres, unless it states another unit."
    );

    private static readonly Option Level = Option.Number(
        "level",
        "Level",
        "m",
        "The height of the result, above the same datum. By default the mean height of the readings."
    );

    public static IEnumerable<Operation> All =>
        [
            GridFilter.DeclareLinear(
                new("upward", "Upward continuation", Groups.Transforms)
                {
                    Summary = "The field as it would be measured higher up.",
                    Shows =
                        "Deep and broad sources, with noise and shallow ones faded. "
                        + "The result is still a true potential field, so any other filter can follow.",
                    Input = "Gravity or a magnetic field, measured on a roughly level surface.",
                    Unit = "The input's.",
                    Weakness =
                        "Within a few heights of the border, the result depends on the unknown field "
                        + "outside the survey.",
                    Example = "survey.tif up500.tif --height 500",
                    Aliases = ["UC", "upward continuation"],
                },
                [Height],
                Upward
            ),
            GridFilter.DeclareLinear(
                new("downward", "Downward continuation", Groups.Transforms)
                {
                    Summary = "The field as it would be measured nearer to its sources.",
                    Shows =
                        "Sharper anomalies, which may part close bodies. "
                        + "Wavelengths that would drown in noise are damped.",
                    Input = "Gravity or a magnetic field, measured on a roughly level surface.",
                    Unit = "The input's.",
                    Weakness =
                        "Below the top of a source the result has no meaning, and rings. "
                        + "Borders and the rims of gaps suffer first.",
                    Example = "survey.tif down100.tif --depth 100",
                    Aliases = ["DC", "downward continuation"],
                },
                [Depth, Damping],
                Downward
            ),
            GridFilter.Declare(
                new("drape-to-level", "Drape to level", Groups.Transforms)
                {
                    Summary = "Moves a field that was measured on an uneven surface to a level one.",
                    Shows =
                        "The field without the false highs and lows that come from flying nearer to or further from "
                        + "the sources. Other filters assume such a level.",
                    Input = "Gravity or a magnetic field, and the height of the sensor: terrain plus clearance.",
                    Unit = "The input's.",
                    Weakness =
                        "Wavelengths shorter than about 1.5 times the relief are corrected only in part. "
                        + "A level inside the rock has no meaning: in rugged ground choose one above the peaks.",
                    Example = "draped.tif level.tif --heights altitude.tif",
                    Aliases = ["chessboard", "surface to plane"],
                },
                [Level],
                ToLevel
            ) with
            {
                Inputs = [Port.Grid, Heights],
            },
        ];

    private static void Upward(InputField input, Port output)
    {
        double height = input.Job.Number(Height);
        input.AddFiltered(output, Continuation.Upward(height), Ramp.Field, $"Continued up {height} m");
    }

    private static void Downward(InputField input, Port output)
    {
        double depth = input.Job.Number(Depth);
        double damping = input.Job.OptionalNumber(Damping) ?? AutomaticDamping(input, depth);
        input.AddFiltered(output, Continuation.Downward(depth, damping), Ramp.Field, $"Continued down {depth} m");
    }

    private static double AutomaticDamping(InputField input, double depth)
    {
        double damping = Continuation.AutomaticDamping(input.Field.RadialSpectrum, depth);
        input.Job.Chosen["damping"] = damping;
        if (damping >= 1 && depth > input.Geometry.Cell)
        {
            input.Job.Warn(
                $"The spectrum suggests sources or noise above {depth} m, "
                    + "so the filter is damped until it hardly sharpens. Try a smaller --depth."
            );
        }

        return damping;
    }

    private static void ToLevel(InputField input, Port output)
    {
        var job = input.Job;
        var heights = ReadHeights(input);
        var measured = heights.WithGapsOf(input.Field.Data);
        double level = (job.OptionalNumber(Level) ?? measured.Mean()) + job.Number(FilterOptions.ContinueUp);
        var (lowest, highest) = measured.Range();
        if (level < lowest)
        {
            throw new InputException(
                $"The --level {level} m lies below every reading ({lowest:0} to {highest:0} m). "
                    + "Choose one in that range or above it, and then use downward."
            );
        }

        job.Chosen["level"] = level;
        double shortest = Drape.ShortestWavelength(lowest, highest, level);
        if (shortest > 8 * input.Geometry.Cell)
        {
            job.Warn(
                $"The readings span {highest - lowest:0} m of height, "
                    + $"so wavelengths below about {shortest:0} m are corrected only in part."
            );
        }

        input.Add(
            output,
            Drape.ToLevel(input.Field, heights, level),
            input.Unit(),
            Ramp.Field,
            $"Field at the level of {level:0} m"
        );
    }

    /// <summary>In metres, with its gaps filled.</summary>
    private static Grid ReadHeights(InputField input)
    {
        var heights = input.Job.ReadRaster(Heights);
        var field = input.Raster;
        string name = input.Job.Source(Heights).Name;
        if (!heights.HasCellsOf(field))
        {
            throw new InputException(
                $"'{name}' does not lie on the same cells as the field. "
                    + "Resample it to the field's CRS, extent and cell size (Raster > Align Rasters in QGIS)."
            );
        }

        long unknown = heights.Gaps == 0 ? 0 : field.Grid.WithGapsOf(heights.Grid).CountGaps() - field.Gaps;
        if (unknown > 0)
        {
            input.Job.Warn($"'{name}' has no height for {unknown} cells of the field. Their heights are interpolated.");
        }

        double metres = Units.Factor(input.Job, Heights, heights, Unit.Metre);
        return metres * new Field(heights.Grid, hasGaps: heights.Gaps > 0).Filled;
    }
}
