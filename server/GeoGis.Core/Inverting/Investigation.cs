using GeoGis.Core.Grids;
using GeoGis.Core.Modelling;

namespace GeoGis.Core.Inverting;

/// <summary>
/// The depth of investigation: below it a small cube would be lost in the noise of all the readings together. It
/// depends on the survey alone, and not on the model.
/// </summary>
internal static class Investigation
{
    /// <summary>The side of the cube, in cells.</summary>
    public const int CubeCells = 2;

    // The χ² that a signal of three standard deviations adds.
    private const double Seen = 9;

    /// <summary>Metres below the ground, down to the base of the mesh at most.</summary>
    /// <param name="contrast">Of the cube.</param>
    public static Grid Depths(Ground ground, Survey survey, CellField field, double contrast, GridGeometry geometry)
    {
        // This follows an inversion, whose arrays make room for it.
        GC.Collect();
        var mesh = ground.Mesh;
        double cubeInCells = Math.Pow(CubeCells, 3) * mesh.Cell / mesh.Thickness;
        var squared = new VoxelOperator(ground, survey.Stations, new SquaredField(field, contrast * cubeInCells));
        float[][] chiSquared = mesh.NewPlanes(mesh.Layers);
        squared.ApplyTransposed(Array.ConvertAll(survey.Errors, error => 1 / (error * error)), chiSquared);

        double DepthAt(int column, int row)
        {
            int place = mesh.IndexOf(column, row);
            int first = ground.FirstLayers[place];
            int deepest = Array.FindLastIndex(chiSquared, plane => plane[place] >= Seen);
            if (deepest < first)
            {
                return 0;
            }

            if (deepest == mesh.Layers - 1)
            {
                return (mesh.Layers - first) * mesh.Thickness;
            }

            double above = chiSquared[deepest][place];
            double share = (above - Seen) / (above - chiSquared[deepest + 1][place]);
            return (deepest - first + 0.5 + share) * mesh.Thickness;
        }

        return Grid.FromCells(geometry, Precision.Single, DepthAt).Store();
    }

    /// <summary>The square of the field of a cell that holds a value.</summary>
    private sealed record SquaredField(CellField Field, double Value) : ICellKernel
    {
        public int Components => 1;

        public MirroredField Of(Prism cell, GroundVector station, int component)
        {
            var (even, x, y, both) = Field.Of(cell, station, component);
            double scale = Value * Value;
            return new(
                scale * (even * even + x * x + y * y + both * both),
                2 * scale * (even * x + y * both),
                2 * scale * (even * y + x * both),
                2 * scale * (even * both + x * y)
            );
        }
    }
}
