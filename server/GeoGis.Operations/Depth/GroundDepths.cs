using GeoGis.Core;
using GeoGis.IO.Gdal;
using GeoGis.IO.Places;
using GeoGis.IO.Rasters;
using GeoGis.IO.Vectors;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;
using static GeoGis.Operations.Depth.GroundOptions;

namespace GeoGis.Operations.Depth;

/// <summary>
/// Turns depths below the survey into depths below ground and elevations. An operation lists <see cref="Inputs"/> and
/// <see cref="Options"/>, makes one of these after it has read its grid, and passes its points or lines through
/// <see cref="AddTo(FeatureLayer, string)"/>. Without any height given, nothing changes.
/// </summary>
internal sealed class GroundDepths
{
    public const string BelowGroundField = "depth_bgl";
    public const string AboveGroundField = "above_gnd";
    public const string ElevationField = "elevation";

    private const int PlacesOnLine = 32;
    private const int PlacesEachWay = 100;

    private readonly Job job;
    private readonly SurveyHeights? heights;

    public GroundDepths(Job job)
    {
        this.job = job;
        Check(job);
        heights = IsAsked(job) ? new SurveyHeights(job) : null;
    }

    public static IReadOnlyList<Port> Inputs { get; } = [Dem, SensorHeights];

    public static IReadOnlyList<Option> Options { get; } = [FlyingHeight, SensorElevation, HeightUnit, DemCrs];

    public bool KnowsGround => heights is { KnowsClearance: true };

    public bool KnowsElevation => heights is { KnowsElevation: true };

    /// <summary>For an operation that gives depths only on request: refuses heights without that request.</summary>
    /// <param name="condition">Completes "applies only ...".</param>
    public static void RefuseIfGiven(Job job, string condition)
    {
        job.RefuseIfChanged(condition, [.. Options]);
        if (Inputs.FirstOrDefault(job.Has) is { } idle)
        {
            throw new InputException(
                $"--{idle.Id} ({idle.Title}) applies only {condition}. Leave it out, or change the other option."
            );
        }
    }

    /// <summary>
    /// Adds depth_bgl and above_gnd, and elevation, as far as the heights tell them. A line takes the mean heights
    /// along it. A feature without a depth gets none.
    /// </summary>
    public FeatureLayer AddTo(FeatureLayer layer, string depthField = "depth") =>
        AddTo(layer, LevelsOver(layer), depthField);

    /// <param name="levels">One for each feature.</param>
    public FeatureLayer AddTo(FeatureLayer layer, SensorLevel[] levels, string depthField = "depth")
    {
        if (heights is null)
        {
            return layer;
        }

        int column = layer.IndexOf(depthField);
        double[] depths = [.. layer.Features.Select(feature => feature.Values[column] as double? ?? double.NaN)];
        Report(levels, depths);
        if (KnowsGround)
        {
            layer = layer.With(FeatureField.Real(BelowGroundField), i => levels[i].BelowGround(depths[i]));
            layer = layer.With(FeatureField.Integer(AboveGroundField), i => levels[i].AboveGround(depths[i]));
        }

        return KnowsElevation
            ? layer.With(FeatureField.Real(ElevationField), i => levels[i].ElevationAt(depths[i]))
            : layer;
    }

    /// <summary>One for each point or line.</summary>
    public SensorLevel[] LevelsOver(FeatureLayer layer)
    {
        if (layer.Shape == Shape.Point)
        {
            return LevelsAt([.. layer.Features.Select(feature => feature.Points[0])], layer.Crs);
        }

        var levels = LevelsAt([.. layer.Features.SelectMany(feature => Along(feature.Points))], layer.Crs);
        return [.. levels.Chunk(PlacesOnLine).Select(SensorLevel.Mean)];
    }

    public SensorLevel[] LevelsAt(IReadOnlyList<MapPoint> places, Crs? crs) =>
        heights?.At(places, crs) ?? [.. places.Select(_ => new SensorLevel(double.NaN, double.NaN))];

    /// <summary>The mean over the data of a grid.</summary>
    public SensorLevel MeanLevel(Raster raster)
    {
        if (heights is null)
        {
            return SensorLevel.Mean([]);
        }

        var grid = raster.Grid;
        var cells = new double[grid.Columns];
        List<MapPoint> places = [];
        for (int row = 0; row < grid.Rows; row += 1 + grid.Rows / PlacesEachWay)
        {
            grid.ReadRow(row, cells);
            for (int column = 0; column < grid.Columns; column += 1 + grid.Columns / PlacesEachWay)
            {
                if (!double.IsNaN(cells[column]))
                {
                    places.Add(raster.Place.Transform.ToMap(column, row));
                }
            }
        }

        return SensorLevel.Mean(LevelsAt(places, raster.Place.Crs));
    }

    /// <summary>Refuses grids of heights for a profile that is not on the map.</summary>
    public void RefuseIfUnplaced(SampledLine line)
    {
        if (line.Places is null && HasGrid(job))
        {
            throw new InputException(
                $"{line.Name} has no x and y, so no grid of heights can be read along it. "
                    + "Add those columns, or give --flying-height alone."
            );
        }
    }

    /// <summary>Counts the sources above ground, and warns of them and of those without heights.</summary>
    public void Report(SensorLevel[] levels, double[] depths)
    {
        var sources = levels.Zip(depths).Where(source => double.IsFinite(source.Second)).ToList();
        int uncovered = sources.Count(source => IsIncomplete(source.First));
        if (uncovered > 0)
        {
            job.Warn(
                $"The grids of heights do not cover {uncovered} of {sources.Count} sources, "
                    + "so what needs those heights is left empty."
            );
        }

        if (!KnowsGround)
        {
            return;
        }

        int above = sources.Count(source => source.First.BelowGround(source.Second) < 0);
        job.Report.Results["above_ground"] = above;
        if (above > 0)
        {
            job.Warn(
                $"{above} of {sources.Count} sources lie above the ground, and are marked in {AboveGroundField}. "
                    + "A little above, they may crop out. Far above, they are noise, "
                    + "or the heights or the assumed shape are wrong."
            );
        }
    }

    private static bool IsAsked(Job job) => SensorsGiven(job) > 0 || job.Has(Dem);

    // At even steps of length, since a straight line has few vertices.
    private static IEnumerable<MapPoint> Along(MapPoint[] line)
    {
        double[] lengths = [.. line.Zip(line.Skip(1), (from, to) => double.Hypot(to.X - from.X, to.Y - from.Y))];
        double step = lengths.Sum() / PlacesOnLine;
        int segment = 0;
        double start = 0;
        for (int place = 0; place < PlacesOnLine; place++)
        {
            double distance = (place + 0.5) * step;
            while (segment < lengths.Length - 1 && start + lengths[segment] < distance)
            {
                start += lengths[segment];
                segment++;
            }

            if (step == 0)
            {
                yield return line[0];
                continue;
            }

            double share = (distance - start) / lengths[segment];
            var from = line[segment];
            var to = line[segment + 1];
            yield return new(double.Lerp(from.X, to.X, share), double.Lerp(from.Y, to.Y, share));
        }
    }

    private bool IsIncomplete(SensorLevel level) =>
        (KnowsGround && double.IsNaN(level.Clearance)) || (KnowsElevation && double.IsNaN(level.Elevation));
}
