using GeoGis.IO.Rasters;
using GeoGis.IO.Voxels;
using GeoGis.Operations.Declarations;

namespace GeoGis.Operations.Jobs;

/// <summary>Reads a job's voxel models.</summary>
internal static class VoxelPorts
{
    /// <summary>The main input of an operation on a model.</summary>
    public static Port Model { get; } =
        new("input", "Voxel model", DataKind.Raster, "A model that invert made: a GeoTIFF with a band for each layer.");

    public static VoxelModel ReadVoxels(this Job job, Port input)
    {
        List<Raster> bands = job.ReadBands(input, names => Enumerable.Range(1, names.Count));
        return VoxelBands.Read(bands, job.Source(input).Name);
    }
}
