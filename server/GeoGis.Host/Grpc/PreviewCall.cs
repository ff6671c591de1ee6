using GeoGis.Core.Pictures;
using GeoGis.IO.Gdal;
using GeoGis.IO.Places;
using GeoGis.IO.Rasters;
using GeoGis.Operations.Jobs;
using GeoGis.Operations.Previewing;
using Google.Protobuf;
using Grpc.Core;

namespace GeoGis.Host.Grpc;

/// <summary>Translates Preview calls to the previewer and back.</summary>
internal sealed class PreviewCall(SidecarSettings settings) : IDisposable
{
    // Well under the 4 MiB that gRPC clients accept in one message.
    private const int PartBytes = 1 << 20;

    // The client takes the draft in before every core is busy again. In a drag it hangs up, and no work is wasted.
    private static readonly TimeSpan PauseAfterDraft = TimeSpan.FromMilliseconds(20);

    private readonly PreviewQueue queue = new(
        new Previewer(Previewer.UsualCells),
        TimeSpan.FromMinutes(5),
        TimeProvider.System
    );
    private int admitted;

    /// <summary>The same job as a Run call, so that its sources pass the same checks.</summary>
    public static V1.RunRequest AsRun(V1.PreviewRequest request) =>
        new()
        {
            Operation = request.Operation,
            Inputs = { request.Inputs },
            Options = { request.Options },
            Colouring = request.Colouring,
        };

    public async Task AnswerAsync(
        V1.PreviewRequest request,
        JobRequest job,
        IServerStreamWriter<V1.PreviewResponse> responses,
        CancellationToken cancellation
    )
    {
        try
        {
            // Each holds its picture until the client has read it. One more may be a superseded call that is just
            // ending.
            if (Interlocked.Increment(ref admitted) > settings.MostJobs + 1)
            {
                throw new LimitException(
                    "The sidecar has too many previews under way. "
                        + "Cancel those that are superseded, or start it with a higher --max-jobs."
                );
            }

            await DrawAndSendAsync(request, job, responses, cancellation);
        }
        finally
        {
            Interlocked.Decrement(ref admitted);
        }
    }

    public void Dispose() => queue.Dispose();

    private async Task DrawAndSendAsync(
        V1.PreviewRequest request,
        JobRequest job,
        IServerStreamWriter<V1.PreviewResponse> responses,
        CancellationToken cancellation
    )
    {
        var sun = request.Sun is null ? null : ToSun(request.Sun);
        List<RecipeStep> before = [.. request.Before.Select(step => new RecipeStep(step.Operation, step.Options))];
        var drawn = request.Veil ? Previewer.Veiled(job) : job;
        var view = ToView(request.View ?? new());
        Preview? Draft(Previewer previewer) => previewer.Draft(drawn, view, sun, cancellation, before);
        Preview Draw(Previewer previewer) => previewer.Draw(drawn, view, sun, cancellation, before);

        // No picture is sent within a turn, where a client that does not read would hold up the others.
        if (request.WantDraft && await queue.InTurnAsync(Draft, cancellation) is { } draft)
        {
            await SendAsync(draft, job, responses, cancellation);
            await Task.Delay(PauseAfterDraft, cancellation);
        }

        await SendAsync(await queue.InTurnAsync(Draw, cancellation), job, responses, cancellation);
        if (request.WantDraft)
        {
            await queue.InTurnAsync(previewer => previewer.PrepareDrafts(drawn, view, sun, cancellation), cancellation);
        }
    }

    private static async Task SendAsync(
        Preview preview,
        JobRequest job,
        IServerStreamWriter<V1.PreviewResponse> responses,
        CancellationToken cancellation
    )
    {
        var legend = preview.IsDraft ? new() { Draft = true } : ToLegend(preview, job);
        await responses.WriteAsync(new() { Legend = legend }, cancellation);
        var pixels = preview.Picture.Pixels;
        byte[] part = new byte[Math.Min(PartBytes, pixels.Bytes)];
        for (long start = 0; start < pixels.Bytes; start += PartBytes)
        {
            int length = (int)Math.Min(PartBytes, pixels.Bytes - start);
            pixels.Slice<byte>(start, length).CopyTo(part);
            await responses.WriteAsync(
                new() { Pixels = UnsafeByteOperations.UnsafeWrap(part.AsMemory(0, length)) },
                cancellation
            );
        }
    }

    private static Sun ToSun(V1.Sun sun) =>
        new(sun.Azimuth, sun.Relief, sun.HasElevation ? sun.Elevation : Sun.UsualElevation);

    private static View ToView(V1.View view)
    {
        GeoTransform? transform = view.Transform is { Count: 6 } t ? new(t[0], t[1], t[2], t[3], t[4], t[5]) : null;
        var crs = view.Crs == "" ? null : Crs.Parse(view.Crs);
        return new(int.CreateSaturating(view.Columns), int.CreateSaturating(view.Rows), new(transform, crs));
    }

    private static V1.PreviewLegend ToLegend(Preview preview, JobRequest job) =>
        new()
        {
            Title = preview.Title,
            Unit = preview.Unit,
            Display = new() { Ramp = (V1.Ramp)preview.Display.Ramp, Stops = { preview.Display.Stops } },
            Warnings = { preview.Report.Warnings },
            WarningWordings = { Wordings.OfWarnings(preview.Report, job) },
            Json = preview.Report.ToJson().ToJsonString(),
            ReusedInput = preview.ReusedInput,
        };
}
