using GeoGis.Core;
using GeoGis.Core.Execution;
using GeoGis.Core.Inverting;
using GeoGis.IO.Rasters;
using GeoGis.Operations.Jobs;
using static GeoGis.Operations.Inverting.InvertOptions;

namespace GeoGis.Operations.Inverting;

/// <summary>The least and the greatest elevation of the ground, and of the stations.</summary>
/// <param name="Clearance">The least height of a station above the ground.</param>
internal sealed record Relief(
    (double Lowest, double Highest) Ground,
    (double Lowest, double Highest) Stations,
    double Clearance
)
{
    public static Relief Level { get; } = new((0, 0), (0, 0), 0);
}

/// <summary>Chooses the mesh of an inversion, and refuses one that the memory cannot hold.</summary>
/// <param name="components">The values in each cell.</param>
internal sealed class MeshPlan(Job job, Observations observations, bool magnetic, int components)
{
    public const int FewestReadings = 16;

    private const int UsualLayers = 32;
    private const int MostLayers = 1000;
    private const double MostCellsInLayer = 1e8;
    private const double ShareOfFree = 0.8;
    private const double ThinnestInCells = 0.5;

    private static readonly double[] RoundSizes = [1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 7.5, 10];

    private readonly double budget = Math.Min(
        ShareOfFree * MemoryGuard.Measure(),
        GridOptions.Budget(job) ?? long.MaxValue
    );

    /// <summary>The least round number that is no smaller.</summary>
    public static double RoundUp(double size)
    {
        double decade = Math.Pow(10, Math.Floor(Math.Log10(size)));
        return Math.Round(decade * RoundSizes.First(round => round * decade >= size * (1 - 1e-6)), 9);
    }

    /// <summary>The columns of the model. They are tried on level ground, before any work is spent.</summary>
    public MapCells Cells()
    {
        var cells = job.OptionalNumber(Cell) is { } size ? observations.CellsOfSize(size) : observations.Cells;
        if (IsTooSmall(cells))
        {
            throw new InputException(
                $"Cells of {cells.Geometry.Cell:G4} m would make a model of only {cells.Geometry.Columns} × "
                    + $"{cells.Geometry.Rows}. Give a smaller --cell, in metres."
            );
        }

        if (job.OptionalNumber(ModelDepth) is { } depth && depth < ThinnestInCells * cells.Geometry.Cell)
        {
            job.Warn(
                $"A --depth of {depth} m makes the model a thin sheet under cells of {cells.Geometry.Cell:G4} m. "
                    + $"If you meant {depth} km, give {1000 * depth}."
            );
        }

        RefuseIfTooLarge(cells, Relief.Level);
        return cells;
    }

    /// <summary>The mesh under those columns. What was chosen for it is reported.</summary>
    public VoxelMesh Mesh(MapCells cells, Relief relief)
    {
        RefuseIfTooLarge(cells, relief);
        var mesh = MeshOf(cells, relief);
        job.NumberOrChoose(Cell, Math.Round(mesh.Cell, 6));
        job.NumberOrChoose(ModelDepth, DepthOf(cells));
        job.NumberOrChoose(Layer, mesh.Thickness);
        job.NumberOrChoose(Padding, Math.Round(mesh.Padding * mesh.Cell, 6));
        return mesh;
    }

    private static bool IsTooSmall(MapCells cells) =>
        Math.Min(cells.Geometry.Columns, cells.Geometry.Rows) < RasterFile.SmallestSide;

    // Magnetic data hold the finer detail, and gravity sees the deeper.
    private double DepthOf(MapCells cells)
    {
        double thickestLayer = RoundUp((magnetic ? 1 : 2) * cells.Geometry.Cell);
        double halfWidth = RoundUp(0.45 * cells.Geometry.ShortSide);
        return job.OptionalNumber(ModelDepth) ?? Math.Min(halfWidth, UsualLayers * thickestLayer);
    }

    private VoxelMesh MeshOf(MapCells cells, Relief relief)
    {
        var geometry = cells.Geometry;
        var (lowest, highest) = relief.Ground;
        double depth = DepthOf(cells);
        double usualLayer = Math.Max(Math.Min(geometry.Cell / 2, depth / 4), (depth + highest - lowest) / UsualLayers);
        double layer = job.OptionalNumber(Layer) ?? RoundUp(usualLayer);
        double top = highest == lowest ? highest : layer * Math.Round(highest / layer);
        double layers = Math.Ceiling((top - lowest + depth) / layer - 1e-6);
        double padding = job.OptionalNumber(Padding) ?? Math.Min(depth / 2, geometry.ShortSide / 6);
        return new(geometry.Columns, geometry.Rows, (int)Math.Clamp(layers, 1, 1e8), cells.Width, cells.Length, layer)
        {
            Top = top,
            Padding = (int)Math.Clamp(Math.Round(padding / geometry.Cell), VoxelMesh.LeastPadding, 1e8),
        };
    }

    private double Need(MapCells cells, Relief relief)
    {
        var mesh = MeshOf(cells, relief);
        if ((double)mesh.PaddedColumns * mesh.PaddedRows > MostCellsInLayer)
        {
            return double.PositiveInfinity;
        }

        var levels = SurveyLevels.Spanning(mesh, relief.Stations.Lowest, relief.Stations.Highest, relief.Clearance);
        return MemoryNeed.Bytes(mesh, components, levels, Math.Min(observations.Count, cells.Geometry.Cells));
    }

    private void RefuseIfTooLarge(MapCells cells, Relief relief)
    {
        var mesh = MeshOf(cells, relief);
        if (mesh.Layers > MostLayers)
        {
            double thinnest = RoundUp(mesh.Layers * mesh.Thickness / MostLayers);
            throw new InputException(
                $"The model would have {mesh.Layers} layers, and the limit is {MostLayers}. "
                    + $"Give a --layer of {thinnest} m or more, or a smaller --depth."
            );
        }

        double need = Need(cells, relief);
        if (need > budget)
        {
            string amount = double.IsFinite(need) ? $"about {need / 1e9:0.0#} GB of memory" : "far more memory";
            throw new InputException(
                $"A model of {mesh.Columns} × {mesh.Rows} × {mesh.Layers} cells needs {amount}, and "
                    + $"{budget / 1e9:0.0#} GB can be used. {Mend(cells, relief)}"
            );
        }
    }

    // The free memory changes from one run to the next, so the size that is offered leaves some room.
    private string Mend(MapCells cells, Relief relief)
    {
        double size = cells.Geometry.Cell;
        while (!IsTooSmall(cells))
        {
            size = RoundUp(1.01 * size);
            cells = observations.CellsOfSize(size);
            if (!IsTooSmall(cells) && Need(cells, relief) <= 0.9 * budget)
            {
                return $"A --cell of {size} m would fit. Or clip the survey to the part of interest.";
            }
        }

        return "Give a thicker --layer or less --padding, or close other programs.";
    }
}
