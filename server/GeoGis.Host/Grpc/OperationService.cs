using System.Threading.Channels;
using GeoGis.Core;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;
using GeoGis.Operations.Running;
using GeoGis.V1;
using Google.Protobuf;
using Grpc.Core;
using Microsoft.Extensions.Hosting;

namespace GeoGis.Host.Grpc;

/// <summary>The gRPC face of the catalogue and the runner.</summary>
internal sealed class OperationService(
    FileStore store,
    JobSlots slots,
    PreviewCall previews,
    SectionCall sections,
    IHostApplicationLifetime lifetime
) : GeoGisService.GeoGisServiceBase
{
    private const int ChunkBytes = 1 << 20;

    public override Task<GetVersionResponse> GetVersion(GetVersionRequest request, ServerCallContext context) =>
        Task.FromResult(new GetVersionResponse { Version = Software.Version });

    public override Task<ListOperationsResponse> ListOperations(
        ListOperationsRequest request,
        ServerCallContext context
    ) => Task.FromResult(CatalogueMessages.Listing());

    public override async Task Run(
        RunRequest request,
        IServerStreamWriter<RunResponse> responseStream,
        ServerCallContext context
    )
    {
        using var cancellation = CancellationTokenSource.CreateLinkedTokenSource(
            context.CancellationToken,
            lifetime.ApplicationStopping
        );
        using var job = new RemoteJob(store);
        var translated = job.ToRequest(request);
        var progress = Channel.CreateUnbounded<Progress>();
        var work = RunToEndAsync(translated, progress.Writer, cancellation.Token);
        try
        {
            await foreach (var step in progress.Reader.ReadAllAsync(CancellationToken.None))
            {
                await responseStream.WriteAsync(new() { Progress = step }, context.CancellationToken);
            }
        }
        finally
        {
            // If the client has gone, the call still lasts until the work has stopped and cleaned up.
            await cancellation.CancelAsync();
            await Task.WhenAny(work);
        }

        await WordRefusalAsync(work, translated, context);
        var result = job.ToResult(await work, translated);
        await responseStream.WriteAsync(new() { Result = result }, context.CancellationToken);
    }

    public override async Task Preview(
        PreviewRequest request,
        IServerStreamWriter<PreviewResponse> responseStream,
        ServerCallContext context
    )
    {
        using var cancellation = CancellationTokenSource.CreateLinkedTokenSource(
            context.CancellationToken,
            lifetime.ApplicationStopping
        );
        using var job = new RemoteJob(store);
        var translated = job.ToRequest(PreviewCall.AsRun(request));
        var work = previews.AnswerAsync(request, translated, responseStream, cancellation.Token);
        await WordRefusalAsync(work, translated, context);
    }

    public override Task<ComputeSectionResponse> ComputeSection(
        ComputeSectionRequest request,
        ServerCallContext context
    ) => sections.AnswerAsync(request, context.CancellationToken);

    public override Task<UploadResponse> Upload(UploadRequest request, ServerCallContext context)
    {
        string id = request.FileId;
        if (id != "")
        {
            store.Append(id, (long)request.Offset, request.Data.Span);
        }
        else if (request.Offset == 0)
        {
            string? beside = request.BesideFileId == "" ? null : request.BesideFileId;
            id = store.Create(request.FileName, beside, request.Data.Span);
        }
        else
        {
            throw new InputException("A chunk after the first needs the file_id that the first returned.");
        }

        return Task.FromResult(new UploadResponse { FileId = id, Size = request.Offset + (ulong)request.Data.Length });
    }

    public override async Task Download(
        DownloadRequest request,
        IServerStreamWriter<DownloadResponse> responseStream,
        ServerCallContext context
    )
    {
        await using var file = File.OpenRead(store.PathOf(request.FileId));
        byte[] chunk = new byte[ChunkBytes];
        int length = await file.ReadAsync(chunk, context.CancellationToken);
        while (length > 0)
        {
            var data = UnsafeByteOperations.UnsafeWrap(chunk.AsMemory(0, length));
            await responseStream.WriteAsync(new() { Data = data }, context.CancellationToken);
            length = await file.ReadAsync(chunk, context.CancellationToken);
        }
    }

    public override Task<ReleaseResponse> Release(ReleaseRequest request, ServerCallContext context)
    {
        foreach (string id in request.FileIds)
        {
            store.Release(id);
        }

        return Task.FromResult(new ReleaseResponse());
    }

    /// <summary>Waits for the work. If it is refused, the call also carries the message in parts.</summary>
    private static async Task WordRefusalAsync(Task work, JobRequest request, ServerCallContext context)
    {
        try
        {
            await work;
        }
        catch (InputException error)
        {
            Wordings.AddTrailer(context, error, request);
            throw;
        }
    }

    private async Task<JobReport> RunToEndAsync(
        JobRequest request,
        ChannelWriter<Progress> progress,
        CancellationToken cancellation
    )
    {
        void Report(double fraction, string stage) => progress.TryWrite(new() { Fraction = fraction, Stage = stage });
        try
        {
            return await slots.RunAsync(() => Runner.Run(request, Report, cancellation), cancellation);
        }
        finally
        {
            progress.Complete();
        }
    }
}
