using GeoGis.Core;
using GeoGis.Operations.Jobs;
using GeoGis.Operations.Running;
using Google.Protobuf;
using Grpc.Core;

namespace GeoGis.Host.Grpc;

/// <summary>Sends messages in parts beside their plain text, so that a client can use its own names in them.</summary>
internal static class Wordings
{
    private const string Trailer = "geogis-wording-bin";

    // gRPC clients drop a call whose trailers pass 8 KiB, and the status message may take three bytes for each one
    // here.
    private const int LargestTrailerBytes = 1800;

    /// <summary>One for each warning.</summary>
    public static IEnumerable<V1.Wording> OfWarnings(JobReport report, JobRequest request)
    {
        var splitter = new MessageSplitter(request.Operation, request);
        return report.Warnings.Select(warning => ToMessage(splitter.Split(warning)));
    }

    /// <summary>Null for a text that refers to nothing, as most do.</summary>
    public static V1.Wording? OfHelp(string help, Operation operation)
    {
        var parts = new MessageSplitter(operation.Id).Split(help);
        return parts.TrueForAll(part => part.Kind == PartKind.Words) ? null : ToMessage(parts);
    }

    public static void AddTrailer(ServerCallContext context, InputException error, JobRequest request)
    {
        byte[] wording = ToMessage(new MessageSplitter(request.Operation, request).Split(error.Message)).ToByteArray();
        if (wording.Length <= LargestTrailerBytes)
        {
            context.ResponseTrailers.Add(Trailer, wording);
        }
    }

    private static V1.Wording ToMessage(List<MessagePart> parts) => new() { Parts = { parts.Select(ToMessage) } };

    private static V1.WordingPart ToMessage(MessagePart part) =>
        new()
        {
            Kind = (V1.PartKind)part.Kind,
            Text = part.Text,
            Id = part.Id,
            Title = part.Title,
            Value = part.Value,
        };
}
