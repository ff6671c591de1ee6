using GeoGis.Core;
using GeoGis.Core.Execution;
using GeoGis.Core.Modelling;
using GeoGis.Operations.Sections;
using GeoGis.V1;
using Grpc.Core;

namespace GeoGis.Host.Grpc;

/// <summary>Translates ComputeSection calls, and remembers the last few sections.</summary>
internal sealed class SectionCall(SidecarSettings settings) : IDisposable
{
    private const int MostKept = 8;

    private readonly List<(string Id, OpenSection Section)> kept = [];

    // Opening is the only costly step, so one at a time keeps the cores free for jobs.
    private readonly SemaphoreSlim opening = new(1);
    private int admitted;

    public async Task<ComputeSectionResponse> AnswerAsync(ComputeSectionRequest request, CancellationToken cancellation)
    {
        try
        {
            // Each holds its text while it waits. One more lets an editor open a file while a curve is computed.
            if (Interlocked.Increment(ref admitted) > settings.MostJobs + 1)
            {
                throw new LimitException(
                    "The sidecar has too many sections under way. "
                        + "Wait for one to end, or start it with a higher --max-jobs."
                );
            }

            return await ComputeAsync(request, cancellation);
        }
        finally
        {
            Interlocked.Decrement(ref admitted);
        }
    }

    public void Dispose() => opening.Dispose();

    private static (SectionPoint, SectionPoint) ToMove(VertexMove move) =>
        Math.Abs(move.ToDistance) + Math.Abs(move.ToDepth) < 1e15
            ? (new(move.FromDistance, move.FromDepth), new(move.ToDistance, move.ToDepth))
            : throw new InputException("A vertex must be moved to a finite distance and depth.");

    private static V1.SectionCurve ToMessage(Operations.Sections.SectionCurve curve)
    {
        var (survey, misfit) = curve;
        double[] computed = new double[misfit.Length];
        double squares = 0;
        for (int i = 0; i < misfit.Length; i++)
        {
            computed[i] = survey.Values[i] - misfit[i];
            squares += misfit[i] * misfit[i];
        }

        return new()
        {
            Field = OpenSection.FieldOf(survey),
            Computed = { computed },
            Misfit = { misfit },
            Rms = Math.Sqrt(squares / misfit.Length),
            RegionalEnds = { survey.Regional(0), survey.Regional(survey.Count - 1) },
            Level = survey.Level,
            Slope = survey.Slope,
        };
    }

    private static void Describe(OpenSection open, ComputeSectionResponse response)
    {
        var section = open.File.Section;
        response.Warnings.AddRange(open.Doubts);
        response.Readings.AddRange(
            section.Surveys.Select(survey => new SectionReadings
            {
                Field = OpenSection.FieldOf(survey),
                Distances = { survey.Distances },
                Elevations = { survey.Elevations },
                Values = { survey.Values },
            })
        );
        if (section.Ground is { } ground)
        {
            response.GroundDistances.AddRange(ground.Distances);
            response.GroundElevations.AddRange(ground.Elevations);
        }
    }

    private static T Cancellable<T>(Func<T> work, CancellationToken cancellation) =>
        Work.Run(work, new((_, _) => { }), cancellation);

    private async Task<ComputeSectionResponse> ComputeAsync(
        ComputeSectionRequest request,
        CancellationToken cancellation
    )
    {
        (SectionPoint, SectionPoint)? move = request.Move is null ? null : ToMove(request.Move);
        var response = new ComputeSectionResponse { SectionId = request.SectionId };
        var section =
            request.SectionId == "" ? await OpenAsync(request, response, cancellation) : Find(request.SectionId);
        var (curves, fault) = Cancellable(() => section.Curves(move), cancellation);
        response.Fault = fault ?? "";
        response.Curves.AddRange(curves.Select(ToMessage));
        return response;
    }

    private async Task<OpenSection> OpenAsync(
        ComputeSectionRequest request,
        ComputeSectionResponse response,
        CancellationToken cancellation
    )
    {
        await opening.WaitAsync(cancellation);
        try
        {
            var section = Cancellable(() => new OpenSection(request.Model, request.Name), cancellation);
            response.SectionId = Guid.NewGuid().ToString("N");
            response.PlainModel = request.WantPlainModel ? section.PlainText : "";
            Describe(section, response);
            lock (kept)
            {
                kept.Add((response.SectionId, section));
                kept.RemoveRange(0, Math.Max(kept.Count - MostKept, 0));
            }

            return section;
        }
        finally
        {
            opening.Release();
        }
    }

    private OpenSection Find(string id)
    {
        lock (kept)
        {
            return kept.Find(each => each.Id == id).Section
                ?? throw new RpcException(
                    new(StatusCode.NotFound, "That section is no longer held. Send its model again.")
                );
        }
    }
}
