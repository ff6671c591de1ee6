using GeoGis.Core.Grids;
using GeoGis.IO.Files;
using GeoGis.IO.Rasters;
using GeoGis.IO.Voxels;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Depth;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Slicing;

/// <summary>Follows a job's lines over the ground of a voxel model.</summary>
internal static class ModelLines
{
    public static readonly Option Spacing = GridLines.Spacing with
    {
        Help = "The width of the section's cells. By default a quarter of the model's.",
    };

    /// <summary>The values of each line are the ground's elevation, and NaN off the model.</summary>
    public static IReadOnlyList<SampledLine> Read(Job job, VoxelModel model)
    {
        double spacing = job.NumberOrChoose(Spacing, NumberText.Known($"{model.Geometry.Cell / 4:G4}"));
        var ground = Grid.FromCells(model.Geometry, Precision.Double, model.Ground);
        var held = job.Source(Port.Grid) with { Bands = [new Raster(ground, model.Place, "m", Gaps: 0)] };

        // The lines are read and sampled just as `profile` would on a grid of the ground.
        var inputs = new Dictionary<string, Source>
        {
            [Port.Grid.Id] = held,
            [GridLines.Line.Id] = job.Source(GridLines.Line),
        };
        var options = new Dictionary<string, string> { [Spacing.Id] = $"{spacing}" };
        var request = new JobRequest(ProfileOperation.Profile.Id, inputs, new Dictionary<string, string>(), options);
        var profile = new Job(ProfileOperation.Profile, request, job.Meter, requireOutputs: false);
        var sampled = new GridLines(profile);
        job.Report.FilesRead.AddRange(profile.Report.FilesRead);
        var holes = sampled.Lines.Select(sampled.Holes).OfType<string>();
        foreach (
            string warning in profile.Report.Warnings.Concat(
                holes.Select(text => $"{text} The section is empty there.")
            )
        )
        {
            job.Warn(warning);
        }

        return sampled.Lines;
    }
}
