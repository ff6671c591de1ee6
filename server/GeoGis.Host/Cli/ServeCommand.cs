using System.CommandLine;
using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text.Json.Nodes;
using GeoGis.Core;
using GeoGis.Host.Grpc;
using GeoGis.IO.Files;
using GeoGis.Operations.Declarations;

namespace GeoGis.Host.Cli;

internal sealed class ServeCommand
{
    private const string TokenVariable = "GEOGIS_TOKEN";
    private const int ShortestToken = 16;

    private readonly string? givenToken = Environment.GetEnvironmentVariable(TokenVariable);
    private readonly Option<ushort> grpcPort = new("--grpc-port")
    {
        Description = "The port for gRPC over HTTP/2. A free one by default.",
    };
    private readonly Option<ushort> webPort = new("--web-port")
    {
        Description = "The port for gRPC-Web over HTTP/1.1. A free one by default.",
    };
    private readonly Option<bool> exitWithStdin = new("--exit-with-stdin")
    {
        Description = "Exit when standard input closes, as it does when the parent process ends.",
    };
    private readonly Option<string> listen = new("--listen")
    {
        Description = $"The IP address to listen on. Any but loopback needs TLS and {TokenVariable}.",
        DefaultValueFactory = _ => "127.0.0.1",
    };
    private readonly Option<string?> certificate = new("--certificate")
    {
        Description = "A PEM file, which turns TLS on. Clients are then confined to their own uploads.",
    };
    private readonly Option<string?> key = new("--key")
    {
        Description = "The certificate's private key as a PEM file, unless it is in the same file.",
    };
    private readonly Option<ushort> mostJobs = new("--max-jobs")
    {
        Description = "Jobs that may run or wait at one time.",
        DefaultValueFactory = _ => 32,
    };
    private readonly Option<uint> space = new("--max-space")
    {
        Description = "Megabytes for uploads and held results.",
        DefaultValueFactory = _ => 8000,
    };

    public static Command Create()
    {
        var serve = new ServeCommand();
        var command = new Command("serve", "Runs the sidecar: every operation over gRPC and gRPC-Web.")
        {
            serve.grpcPort,
            serve.webPort,
            serve.exitWithStdin,
            serve.listen,
            serve.certificate,
            serve.key,
            serve.mostJobs,
            serve.space,
        };
        HelpText.AppendTo(
            command,
            $"Every call needs the token in {TokenVariable}. Without that variable a random one is made and printed.\n"
                + "When ready, it prints one line of JSON with its ports."
        );
        command.SetAction(serve.ServeAsync);
        return command;
    }

    private static X509Certificate2Collection LoadCertificates(string file, string? keyFile)
    {
        try
        {
            string certificates = ReadPem(file);

            // Windows cannot serve with a key that was loaded from PEM, until it has been through PKCS #12.
            using var own = X509Certificate2.CreateFromPem(certificates, ReadPem(keyFile ?? file));
            var chain = new X509Certificate2Collection();
            chain.ImportFromPem(certificates);
            chain[0] = X509CertificateLoader.LoadPkcs12(own.Export(X509ContentType.Pkcs12), password: null);
            return chain;
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or CryptographicException or ArgumentException)
        {
            throw new InputException(
                $"The certificate '{file}' cannot be used ({error.Message.TrimEnd('.')}). "
                    + "Give it and its unencrypted --key as PEM files.",
                error
            );
        }
    }

    private static string ReadPem(string path)
    {
        using var reader = new StreamReader(UserFile.Open(path));
        return reader.ReadToEnd();
    }

    private SidecarSettings ReadSettings(ParseResult parsed)
    {
        if (givenToken?.Length < ShortestToken)
        {
            throw new InputException(
                $"{TokenVariable} is too short to be safe. "
                    + $"Use {ShortestToken} or more random characters, or unset it to have one made."
            );
        }

        if (!IPAddress.TryParse(parsed.GetValue(listen), out var address))
        {
            throw new InputException(
                $"--listen must be an IP address of this machine, such as 127.0.0.1, not '{parsed.GetValue(listen)}'."
            );
        }

        string? certificateFile = parsed.GetValue(certificate);
        if (!IPAddress.IsLoopback(address) && (certificateFile is null || givenToken is null))
        {
            throw new InputException(
                "Listening beyond loopback needs TLS and a token. "
                    + $"Give --certificate and --key, and set {TokenVariable}."
            );
        }

        return new(
            givenToken ?? RandomNumberGenerator.GetHexString(48, lowercase: true),
            address,
            parsed.GetValue(grpcPort),
            parsed.GetValue(webPort),
            certificateFile is null ? null : LoadCertificates(certificateFile, parsed.GetValue(key)),
            Math.Max((int)parsed.GetValue(mostJobs), 1),
            parsed.GetValue(space) * 1_000_000L
        );
    }

    private async Task ServeAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var settings = ReadSettings(parsed);
        await using var sidecar = await Sidecar.StartAsync(settings);
        var ready = new JsonObject
        {
            ["version"] = Software.Version,
            ["grpc_port"] = sidecar.GrpcPort,
            ["web_port"] = sidecar.WebPort,
        };
        if (givenToken is null)
        {
            ready["token"] = settings.Token;
        }

        Console.WriteLine(ready.ToJsonString());
        List<Task> reasonsToStop = [Task.Delay(Timeout.Infinite, cancellation)];
        if (parsed.GetValue(exitWithStdin))
        {
            reasonsToStop.Add(StandardInput.Closed());
        }

        await Task.WhenAny(reasonsToStop);
    }
}
