using GeoGis.Core;
using GeoGis.IO.Gdal;
using GeoGis.Operations.Declarations;
using Grpc.Core;
using Grpc.Core.Interceptors;

namespace GeoGis.Host.Grpc;

/// <summary>Gives every fault a status code and a message that a client can show as it is.</summary>
internal sealed class FaultTranslator : Interceptor
{
    public override async Task<TResponse> UnaryServerHandler<TRequest, TResponse>(
        TRequest request,
        ServerCallContext context,
        UnaryServerMethod<TRequest, TResponse> continuation
    )
    {
        try
        {
            return await continuation(request, context);
        }
        catch (Exception error) when (error is not RpcException)
        {
            throw Translate(error, context);
        }
    }

    public override async Task ServerStreamingServerHandler<TRequest, TResponse>(
        TRequest request,
        IServerStreamWriter<TResponse> responseStream,
        ServerCallContext context,
        ServerStreamingServerMethod<TRequest, TResponse> continuation
    )
    {
        try
        {
            await continuation(request, responseStream, context);
        }
        catch (Exception error) when (error is not RpcException)
        {
            throw Translate(error, context);
        }
    }

    private static RpcException Translate(Exception error, ServerCallContext context)
    {
        var (code, message) = error switch
        {
            GdalMissingException => (StatusCode.FailedPrecondition, error.Message),
            LimitException => (StatusCode.ResourceExhausted, error.Message),
            InputException => (StatusCode.InvalidArgument, error.Message),
            _ when error is OperationCanceledException || context.CancellationToken.IsCancellationRequested => (
                StatusCode.Cancelled,
                "Cancelled. Nothing was written."
            ),
            IOException => (
                StatusCode.ResourceExhausted,
                $"The sidecar cannot use its temporary folder ({error.Message.TrimEnd('.')}). "
                    + "Check the free space there."
            ),
            _ => (
                StatusCode.Internal,
                $"A fault in geogis {Software.Version} itself: {error.Message} Please report it, "
                    + "with the sidecar's log."
            ),
        };
        if (code == StatusCode.Internal)
        {
            Console.Error.WriteLine(error);
        }

        return new(new Status(code, message));
    }
}
