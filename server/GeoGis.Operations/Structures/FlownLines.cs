using System.Numerics;
using GeoGis.Core;
using GeoGis.Core.Lineaments;
using GeoGis.Core.Structures;
using GeoGis.Core.Surveying.Lines;
using GeoGis.IO.Rasters;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;
using GeoGis.Operations.Lineaments;
using GeoGis.Operations.Surveying;

namespace GeoGis.Operations.Structures;

/// <summary>The paths of the readings that a grid was made from, by which its artefacts are known.</summary>
internal static class FlownLines
{
    // Cells.
    private const float Tolerance = 0.3f;
    private const float Shortest = 10;

    public static Port Port { get; } =
        TablePorts.Input(
            "Readings of the grid",
            "In the order in which they were flown. With them, a stripe is an artefact only if it follows a line.",
            "readings"
        ) with
        {
            Required = false,
        };

    private static readonly Option Crs = PositionOptions.Crs with
    {
        Id = "readings-crs",
        Title = "CRS of the readings",
        Help = "By default their own, WGS 84 for columns named longitude and latitude, or else that of the grid.",
        Advanced = true,
    };

    public static IReadOnlyList<Option> Options { get; } = [.. PositionOptions.ColumnsOf(Port), Crs];

    /// <summary>On the grid's <see cref="Lattice"/>. Null if no readings are given.</summary>
    public static List<Vector2[]>? Read(Job job, Raster grid)
    {
        if (!job.Has(Port))
        {
            job.RefuseIfChanged("with --readings", [.. Options]);
            return null;
        }

        var positions = PositionOptions.Read(job, job.ReadTable(Port), Crs);
        string gridName = job.Source(Declarations.Port.Grid).Name;
        SurveyArea.RefuseUnrelated(positions.Crs, positions.Name, grid.Place.Crs, gridName);
        var (_, x, y, _) = grid.Place.Crs is { } crs ? positions.In(crs) : positions;

        var lattice = new Lattice(grid.Grid.Geometry);
        Vector2 PlaceOf(int row)
        {
            var (column, gridRow) = grid.Place.Transform.ToGrid(x[row], y[row]);
            return lattice.Place((float)column, (float)gridRow);
        }

        Vector2[] places = [.. Enumerable.Range(0, x.Length).Select(PlaceOf)];
        int[] rows = [.. Enumerable.Range(0, x.Length).Where(row => lattice.Index(places[row]) >= 0)];
        double[] east = Array.ConvertAll(places, place => (double)place.X);
        double[] north = Array.ConvertAll(places, place => (double)place.Y);
        var runs = StraightRuns.Cut(rows, east, north).Select(run => Array.ConvertAll(run, row => places[row]));
        List<Vector2[]> lines =
        [
            .. runs.Where(run => run.Span() > Shortest).Select(run => run.Resampled().Simplified(Tolerance)),
        ];
        return lines.Count > 0
            ? lines
            : throw new InputException(
                $"No line of readings in '{positions.Name}' crosses '{gridName}'. "
                    + "Give the readings that it was gridded from, in their order, and check the CRS of both."
            );
    }
}
