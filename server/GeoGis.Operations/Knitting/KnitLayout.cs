using GeoGis.Core;
using GeoGis.Core.Execution;
using GeoGis.Core.Grids;
using GeoGis.Core.Knitting;
using GeoGis.IO.Gdal;
using GeoGis.IO.Places;
using GeoGis.IO.Rasters;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Knitting;

/// <summary>The cells of the result: north up, and round all the surveys.</summary>
internal sealed class KnitLayout
{
    private const double MostCells = 400e6;

    // Unless the cell is given, a large result may have only so many times the cells of the surveys.
    private const double LargeResult = 25e6;
    private const double MostGrowth = 50;

    // The mosaic, its sheets and the distances for blending one of them.
    private const int BytesPerCell = 44;

    // A survey that reaches less than this far into a cell does not add it.
    private const double Slack = 0.01;

    private readonly Dictionary<Survey, Extent> extents;

    /// <param name="surveys">The finest first.</param>
    public KnitLayout(Job job, IReadOnlyList<Survey> surveys)
    {
        var crs = ChooseCrs(job, surveys);
        var centre = ExtentOf(surveys[0], crs, near: null).Centre;
        extents = surveys.ToDictionary(survey => survey, survey => ExtentOf(survey, crs, centre.X));
        var lattice = Lattice(job, surveys[0], crs, centre);
        var (left, top) = lattice.ToGrid(extents.Values.Min(box => box.West), extents.Values.Max(box => box.North));
        var (right, bottom) = lattice.ToGrid(extents.Values.Max(box => box.East), extents.Values.Min(box => box.South));
        double firstColumn = Math.Floor(left + 0.5 + Slack);
        double firstRow = Math.Floor(top + 0.5 + Slack);
        double columns = Math.Ceiling(right + 0.5 - Slack) - firstColumn;
        double rows = Math.Ceiling(bottom + 0.5 - Slack) - firstRow;
        RefuseSize(job, surveys, columns, rows);

        var (x, y) = lattice.ToMap(firstColumn - 0.5, firstRow - 0.5);
        Place = new(lattice with { X = x, Y = y }, crs);
        Geometry = GroundGeometry.Measure((int)columns, (int)rows, Place, KnitOptions.Output.Title, _ => { });
        if (!job.Changed(KnitOptions.Cell))
        {
            job.Chosen["cell"] = Geometry.Cell;
        }
    }

    public Georeference Place { get; }

    public GridGeometry Geometry { get; }

    /// <summary>Resamples a survey.</summary>
    public Sheet SheetOf(Survey survey)
    {
        var extent = extents[survey];
        var (left, top) = Place.Transform.ToGrid(extent.West, extent.North);
        var (right, bottom) = Place.Transform.ToGrid(extent.East, extent.South);
        int fringe = (int)Math.Ceiling(Sheet.Fringe * Math.Max(survey.Cell / Geometry.Cell, 1));
        var box = new CellBox((int)left, (int)top, (int)right + 1, (int)bottom + 1)
            .Grown(fringe)
            .Within(new(0, 0, Geometry.Columns, Geometry.Rows));
        var sheet = new Sheet(survey.Raster.Grid, box, MapChange.Locator(Place, box, survey));
        if (sheet.Area == 0)
        {
            throw new InputException(
                $"{survey.Quoted} is too small to fill one cell of {Geometry.Cell:G4} m. "
                    + "Give a smaller --cell, or leave that survey out."
            );
        }

        return sheet;
    }

    private static Crs? ChooseCrs(Job job, IReadOnlyList<Survey> surveys)
    {
        var placed = surveys.FirstOrDefault(survey => survey.Crs is { IsOnGlobe: true });
        if (surveys.FirstOrDefault(survey => survey.Raster.Place.Stated is null) is { } lost)
        {
            throw new InputException($"{lost.Quoted} has no origin or cell size. Georeference it, or leave it out.");
        }

        if (placed is not null && surveys.FirstOrDefault(survey => survey.Crs is not { IsOnGlobe: true }) is { } local)
        {
            throw new InputException(
                $"{local.Quoted} has no CRS that places it on the globe, so it cannot be laid beside {placed.Quoted}. "
                    + "Name a missing CRS with --crs, or replace a local one with convert."
            );
        }

        if (job.OptionalText(KnitOptions.TargetCrs) is { } given)
        {
            var asked = Crs.Parse(given);
            if (asked.IsOnGlobe != (placed is not null))
            {
                throw new InputException(
                    $"The surveys cannot be brought into {asked.Name}, since only one side has a place on the globe. "
                        + "Leave --target-crs out, or name the surveys' own CRS with --crs."
                );
            }

            return asked;
        }

        var systems = surveys.Select(survey => survey.Crs).OfType<Crs>().ToList();
        var chosen = systems.Find(crs => crs.IsProjected) ?? systems.FirstOrDefault();
        if (chosen is not null)
        {
            job.Chosen["target_crs"] = chosen.Name;
        }

        return chosen;
    }

    private static Extent ExtentOf(Survey survey, Crs? crs, double? near)
    {
        var extent = MapChange.ExtentIn(survey, crs, near);
        if (!double.IsFinite(extent.East - extent.West))
        {
            throw new InputException(
                $"{survey.Quoted} cannot be brought into {crs?.Name}. Check its CRS, or give another --target-crs."
            );
        }

        return extent;
    }

    /// <summary>The finest survey's own cells where they will do, so that it needs no resampling.</summary>
    private static GeoTransform Lattice(Job job, Survey finest, Crs? crs, MapPoint centre)
    {
        var own = finest.Raster.Place.Transform;
        double? given = job.OptionalNumber(KnitOptions.Cell);
        bool keepsSize = given is null || Math.Abs(given.Value / finest.Cell - 1) < 1e-9;
        if (keepsSize && own is { XPerRow: 0, YPerColumn: 0 } && MapChange.AreSame(finest.Crs, crs))
        {
            return own with { XPerColumn = Math.Abs(own.XPerColumn), YPerRow = -Math.Abs(own.YPerRow) };
        }

        double cell = given ?? NumberRounding.Significant(finest.Cell, 3);
        if (crs is not { IsGeographic: true })
        {
            double side = cell / (crs?.MetresPerUnit ?? 1);
            return new(0, side, 0, 0, 0, -side);
        }

        double height = cell / crs.SemiMajor / crs.RadiansPerUnit;
        return new(0, height / Math.Cos(centre.Y * crs.RadiansPerUnit), 0, 0, 0, -height);
    }

    private static void RefuseSize(Job job, IReadOnlyList<Survey> surveys, double columns, double rows)
    {
        string size = $"The result would have {columns:N0} × {rows:N0} cells";
        if (Math.Min(columns, rows) < RasterFile.SmallestSide)
        {
            throw new InputException($"{size}, which is too few. Give a smaller --cell, in metres.");
        }

        double held = surveys.Sum(survey => (double)survey.Raster.Grid.Geometry.Cells);
        double limit = job.Changed(KnitOptions.Cell)
            ? MostCells
            : Math.Clamp(MostGrowth * held, LargeResult, MostCells);
        if (columns * rows > limit || Math.Max(columns, rows) > RasterFile.LongestSide)
        {
            double cell = job.OptionalNumber(KnitOptions.Cell) ?? surveys[0].Cell;
            double enough = Math.Ceiling(cell * Math.Sqrt(columns * rows / LargeResult));
            throw new InputException(
                $"{size}, from surveys of {held:N0} cells in all. Give a larger cell, such as --cell {enough}. "
                    + "If the surveys should lie close together, check the CRS of each."
            );
        }

        MemoryGuard.Require((long)(columns * rows * BytesPerCell), $"A result of {columns:N0} × {rows:N0} cells");
    }
}
