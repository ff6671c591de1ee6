using System.Numerics;
using GeoGis.Core;
using GeoGis.Core.Lineaments;
using GeoGis.IO.Gdal;
using GeoGis.IO.Places;
using GeoGis.IO.Rasters;
using GeoGis.IO.Vectors;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Lineaments;

/// <summary>The grid that tells an operation on lines which ground was surveyed.</summary>
internal static class SurveyArea
{
    // Enough to know a share to half a percent.
    private const int Trials = 40_000;

    public static Port Port { get; } =
        new(
            "grid",
            "Survey grid",
            DataKind.Raster,
            "The grid that the lines came from. Its outline and gaps tell where lines could have been found."
        )
        {
            Required = false,
        };

    /// <summary>
    /// Refuses two layers of which only one has a place on the globe, unless the other can borrow it.
    /// </summary>
    public static void RefuseUnrelated(Crs? source, string sourceName, Crs? target, string targetName)
    {
        static bool OnGlobe(Crs? crs) => crs is { IsGeographic: true } or { IsProjected: true };
        if (source is null)
        {
            return;
        }

        bool unrelated = target is null ? source.IsGeographic : OnGlobe(source) != OnGlobe(target);
        if (unrelated)
        {
            string targetCrs = target?.Name ?? "no CRS";
            throw new InputException(
                $"'{sourceName}' is in {source.Name}, but '{targetName}' has {targetCrs}, "
                    + "so one cannot be laid over the other. Give both their right CRS."
            );
        }
    }

    /// <summary>The corners of the grid in the lines' CRS. Refuses a grid that lies elsewhere.</summary>
    public static MapPoint[] Corners(Job job, Raster grid, FeatureLayer lines)
    {
        string gridName = job.Source(Port).Name;
        string linesName = job.Source(Declarations.Port.Grid).Name;
        RefuseUnrelated(grid.Place.Crs, gridName, lines.Crs ?? grid.Place.Crs, linesName);
        var box = grid.Extent;
        int onGrid = lines.In(grid.Place.Crs, box).Features.Count;
        if (lines.Features.Count > 0 && onGrid == 0)
        {
            throw new InputException(
                $"No line of '{linesName}' lies on '{gridName}'. "
                    + "Choose the grid that they came from, and check the CRS of both."
            );
        }

        if (2 * onGrid < lines.Features.Count)
        {
            job.Warn($"Most lines of '{linesName}' lie off '{gridName}'. Check that it is the grid they came from.");
        }

        MapPoint[] corners =
        [
            new(box.West, box.South),
            new(box.East, box.South),
            new(box.East, box.North),
            new(box.West, box.North),
        ];
        var outline = new FeatureLayer("", Shape.Line, grid.Place.Crs, [], [new Feature(corners, [])]);
        return [.. outline.In(lines.Crs).Features.SelectMany(feature => feature.Points)];
    }

    /// <summary>Evenly spread points on the surveyed ground, or else in the box, in the box's CRS.</summary>
    public static FeatureLayer Anywhere(Raster? grid, Crs? crs, Extent box)
    {
        static FeatureLayer Layer(Crs? crs, IEnumerable<MapPoint> places) =>
            new("", Shape.Point, crs, [], [.. places.Select(place => new Feature([place], []))]);

        if (grid is null)
        {
            return Layer(crs, SpreadOver(box));
        }

        var footprint = new Footprint(grid.Grid);
        var cells = SpreadOver(new(-0.5, -0.5, grid.Grid.Columns - 0.5, grid.Grid.Rows - 0.5));
        var surveyed = cells.Where(cell => footprint.Holds(footprint.Lattice.Place((float)cell.X, (float)cell.Y)));
        return Layer(grid.Place.Crs, surveyed.Select(cell => (MapPoint)grid.Place.Transform.ToMap(cell.X, cell.Y)))
            .In(crs);
    }

    /// <summary>Lines in columns and rows of the grid, cut to its box.</summary>
    public static IEnumerable<Vector2[]> InCells(Raster grid, FeatureLayer layer) =>
        layer
            .In(grid.Place.Crs, grid.Extent)
            .Features.Select(feature =>
                feature
                    .Points.Select(point => grid.Place.Transform.ToGrid(point.X, point.Y))
                    .Select(cell => new Vector2((float)cell.Column, (float)cell.Row))
                    .ToArray()
            );

    /// <summary>
    /// The stretches of a layer's lines that lie on surveyed ground, in the grid's CRS and without attributes.
    /// </summary>
    public static FeatureLayer Within(Raster grid, FeatureLayer layer)
    {
        var footprint = new Footprint(grid.Grid);
        var runs = InCells(grid, layer)
            .Select(line => line.Resampled(0.5f))
            .SelectMany(line => line.Runs(i => footprint.Holds(footprint.Lattice.Place(line[i].X, line[i].Y))));
        MapPoint OnMap(Vector2 cell) => grid.Place.Transform.ToMap(cell.X, cell.Y);
        var features = runs.Select(run => new Feature(Array.ConvertAll(run, OnMap), []));
        return new(layer.Name, Shape.Line, grid.Place.Crs ?? layer.Crs, [], [.. features]);
    }

    // Steps by powers of the plastic number never line up with a grid, or with lines.
    private static IEnumerable<MapPoint> SpreadOver(Extent box) =>
        from i in Enumerable.Range(0, Trials)
        let east = double.Lerp(box.West, box.East, i * 0.7548776662466927 % 1)
        let north = double.Lerp(box.South, box.North, i * 0.5698402909980532 % 1)
        select new MapPoint(east, north);
}
