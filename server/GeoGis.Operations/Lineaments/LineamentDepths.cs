using GeoGis.Core.Depth;
using GeoGis.Core.Edges;
using GeoGis.Core.Execution;
using GeoGis.Core.Filters;
using GeoGis.IO.Vectors;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Depth;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Lineaments;

/// <summary>The options of `lineaments` that attach a depth to each line.</summary>
internal static class LineamentDepths
{
    public static readonly Option Method = Option.Choice(
        "depth",
        "Depth of each line",
        "Adds the median depth along each line, in metres below the survey. "
            + "euler needs a structural index; tilt assumes a vertical contact.",
        "none",
        "euler",
        "tilt"
    );

    private static readonly Option Index = EulerOperation.Index with
    {
        Required = false,
        Help = $"For the depth by euler. {EulerOperation.Index.Help}",
    };

    private static readonly Option Gravity = TiltDepthOperation.Gravity with
    {
        Advanced = true,
        Help = $"For the depth by tilt. {TiltDepthOperation.Gravity.Help}",
    };

    public static IReadOnlyList<Option> Options { get; } = [Method, Index, Gravity, .. GroundDepths.Options];

    /// <summary>Refuses options that do not go together, before any work is spent.</summary>
    public static void Check(Job job)
    {
        if (job.Text(Method) == "euler")
        {
            _ = job.Number(Index);
        }
        else
        {
            job.RefuseIfChanged("with --depth euler", Index);
        }

        if (!job.Changed(Method))
        {
            GroundDepths.RefuseIfGiven(job, "with --depth euler or tilt");
        }

        if (job.Text(Method) != "tilt")
        {
            job.RefuseIfChanged("with --depth tilt", Gravity);
        }
    }

    /// <summary>The layer with depth, depth_err and dep_guess, if they are asked for.</summary>
    public static FeatureLayer WithDepths(this FeatureLayer layer, Tracing tracing)
    {
        var job = tracing.Input.Job;
        if (!job.Changed(Method))
        {
            return layer;
        }

        var ground = new GroundDepths(job);
        var finder = new LineDepth(Solutions(tracing), tracing.Input.Field.Geometry);
        var transform = tracing.Input.Raster.Place.Transform;
        var depths = new DepthSolution?[layer.Features.Count];
        Work.For(depths.Length, i =>
        {
            var cells = Array.ConvertAll(layer.Features[i].Points, point => transform.ToGrid(point.X, point.Y));
            depths[i] = finder.Along(cells);
        });
        int found = depths.Count(depth => depth is not null);
        job.Report.Results["with_depth"] = found;
        if (found < depths.Length)
        {
            job.Warn(
                $"{depths.Length - found} of {depths.Length} lines have no sound depth estimate beside them, "
                    + "so their depth is empty."
            );
        }

        layer = layer
            .With(FeatureField.Real("depth"), i => depths[i]?.Depth)
            .With(FeatureField.Real("depth_err"), i => depths[i]?.DepthError)
            .With(FeatureField.Real("dep_guess"), i => depths[i]?.Guess);
        return ground.AddTo(layer);
    }

    private static List<DepthSolution> Solutions(Tracing tracing)
    {
        var job = tracing.Input.Job;
        var field = tracing.Input.Field;

        // Lines are traced on a smoother field than the noise demands, which would cost the shallow depths.
        var denoise =
            job.Text(Tracing.Denoise) == "auto" ? new NoiseFilter(field.RadialSpectrum).Filter : Filter.Identity;
        var gradients = new Gradients(field, tracing.Gradients.Settings with { Denoise = denoise });
        if (job.Text(Method) == "tilt")
        {
            return TiltDepthOperation.Solutions(job, gradients);
        }

        var terms = EulerOperation.Terms(job, gradients);
        List<DepthSolution> solutions = [.. new LocatedEuler(terms).Solve().Solutions];
        return solutions.Reviewed(terms).WithGuess(gradients, terms.Z);
    }
}
