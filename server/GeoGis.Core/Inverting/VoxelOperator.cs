using GeoGis.Core.Execution;
using GeoGis.Core.Grids;
using GeoGis.Core.Modelling;
using GeoGis.Core.Surveying;

namespace GeoGis.Core.Inverting;

/// <summary>
/// The matrix A from a model to its field at some stations, which is never stored: each layer's part of it is a
/// convolution with one prism's field (Hogue, Renaut and Vatankhah 2020). A model has a plane for each layer of its
/// first component, then of the next.
/// </summary>
internal sealed class VoxelOperator
{
    private readonly VoxelMesh mesh;
    private readonly SurveyLevels levels;
    private readonly StationSampler sampler;
    private readonly PlaneConvolution convolution;
    private readonly float[][] onLevels;

    // By component and separation.
    private readonly Block[,] gains;

    public VoxelOperator(Ground ground, Station[] stations, ICellKernel field)
    {
        mesh = ground.Mesh;
        levels = LevelsFor(ground, stations);
        sampler = new(ground, levels, stations);
        convolution = new(mesh, Math.Max(field.Components * mesh.Layers, levels.Count));
        onLevels = mesh.NewPlanes(levels.Count);

        int[] separations = levels.Separations(mesh.Layers);
        gains = new Block[field.Components, separations.Max() + 1];
        Work.Pass(field.Components * separations.Length, kernel =>
        {
            int component = kernel / separations.Length;
            int separation = separations[kernel % separations.Length];
            var cell = CellUnderLevel(separation);
            gains[component, separation] = convolution.Gains(
                (columns, rows) => field.Of(cell, new GroundVector(columns * mesh.Width, rows * mesh.Length), component)
            );
        });
    }

    /// <summary>A m.</summary>
    public double[] Apply(float[][] model)
    {
        convolution.Apply(model, onLevels, Gains);
        return sampler.Sample(onLevels);
    }

    /// <summary>Fills a model with Aᵀ times values at the stations.</summary>
    public void ApplyTransposed(double[] values, float[][] model)
    {
        sampler.Spread(values, onLevels);
        convolution.ApplyTransposed(onLevels, model, Gains);
    }

    private static SurveyLevels LevelsFor(Ground ground, Station[] stations)
    {
        var (lowest, highest) = Array.ConvertAll(stations, station => station.Elevation).Range();
        double clearance = stations.Min(station => station.Elevation - ground.TopBeside(station));
        return SurveyLevels.Spanning(ground.Mesh, lowest, highest, clearance);
    }

    private Block Gains(int plane, int level) =>
        gains[plane / mesh.Layers, levels.Separation(plane % mesh.Layers, level)];

    // A level on a face must count as just above it, whatever the rounding.
    private Prism CellUnderLevel(int separation)
    {
        double top = levels.Lowest - mesh.Top + (separation + 1e-7) * levels.Unit;
        return new(mesh.Width, mesh.Length, top, top + mesh.Thickness);
    }
}
