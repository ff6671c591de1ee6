using System.CommandLine;
using System.Security.Cryptography;
using System.Text.Json.Nodes;
using GeoGis.Core;
using GeoGis.Host.Grpc;
using GeoGis.Operations;

namespace GeoGis.Host.Cli;

internal static class ServeCommand
{
    private const string TokenVariable = "GEOGIS_TOKEN";
    private const int ShortestToken = 16;

    public static Command Create()
    {
        var grpcPort = new Option<ushort>("--grpc-port") { Description = "The port for gRPC over HTTP/2. A free one by default." };
        var webPort = new Option<ushort>("--web-port") { Description = "The port for gRPC-Web over HTTP/1.1. A free one by default." };
        var exitWithStdin = new Option<bool>("--exit-with-stdin") { Description = "Exit when standard input closes, as it does when the parent process ends." };
        var command = new Command("serve", "Runs the sidecar: every operation over gRPC and gRPC-Web, on loopback.") { grpcPort, webPort, exitWithStdin };
        HelpText.AppendTo(command, $"Every call needs the token in {TokenVariable}. Without that variable a random one is made and printed.\n"
            + "When ready, it prints one line of JSON with its ports.");
        command.SetAction((parsed, cancellation) => ServeAsync(parsed.GetValue(grpcPort), parsed.GetValue(webPort), parsed.GetValue(exitWithStdin), cancellation));
        return command;
    }

    private static async Task ServeAsync(int grpcPort, int webPort, bool exitWithStdin, CancellationToken cancellation)
    {
        string? given = Environment.GetEnvironmentVariable(TokenVariable);
        if (given?.Length < ShortestToken)
        {
            throw new InputException($"{TokenVariable} is too short to be safe. Use {ShortestToken} or more random characters, or unset it to have one made.");
        }

        string token = given ?? RandomNumberGenerator.GetHexString(48, lowercase: true);
        await using var sidecar = await Sidecar.StartAsync(token, grpcPort, webPort);
        var ready = new JsonObject { ["version"] = Catalogue.Version, ["grpc_port"] = sidecar.GrpcPort, ["web_port"] = sidecar.WebPort };
        if (given is null)
        {
            ready["token"] = token;
        }

        Console.WriteLine(ready.ToJsonString());
        var stopped = Task.Delay(Timeout.Infinite, cancellation);
        await Task.WhenAny(stopped, exitWithStdin ? Task.Factory.StartNew(
            () => Console.OpenStandardInput().CopyTo(Stream.Null), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default) : stopped);
    }
}
