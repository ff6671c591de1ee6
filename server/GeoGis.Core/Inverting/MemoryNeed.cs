namespace GeoGis.Core.Inverting;

/// <summary>What an inversion will take, known before any of it is taken.</summary>
internal static class MemoryNeed
{
    // Arrays of single precision that hold each component of a cell, and those that components share.
    private const int ComponentArrays = 7;
    private const int SharedArrays = 3;

    // Its neighbours in the preconditioner, its stencil and the solver's vectors.
    private const int BytesPerReading = 700;

    // The collector frees the garbage of each step late.
    private const double Overhead = 1.2;

    /// <param name="levels">Those that the survey needs.</param>
    public static double Bytes(VoxelMesh mesh, int components, SurveyLevels levels, double readings)
    {
        var (width, height) = PlaneConvolution.Periods(mesh);
        double plane = (double)mesh.PaddedRows * mesh.Stride;
        double planes = (double)components * mesh.Layers;
        double arrays = plane * (ComponentArrays * planes + SharedArrays * mesh.Layers + levels.Count);
        double halfway = (double)height * mesh.Stride * Math.Max(planes, levels.Count);
        double pairs = (double)mesh.Layers * levels.Count;
        double separations = Math.Min(
            pairs,
            (double)mesh.Layers * levels.UnitsPerLayer + (double)levels.Count * levels.UnitsPerLevel
        );
        double gains = (double)width * height * components * separations;
        return Overhead * (sizeof(float) * (arrays + halfway + gains) + BytesPerReading * readings);
    }
}
