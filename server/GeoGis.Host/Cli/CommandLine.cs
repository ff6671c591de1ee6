using System.CommandLine;
using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using GeoGis.Core;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;
using GeoGis.Operations.Running;

namespace GeoGis.Host.Cli;

/// <summary>Parses the arguments, runs the command, and turns every fault into one message and an exit code.</summary>
internal static class CommandLine
{
    public const int OurFault = 1;
    public const int BadInput = 2;
    public const int Cancelled = 130;

    public static async Task<int> RunAsync(string[] args)
    {
        // The process must not end while GDAL is half loaded, so this thread is waited for.
        bool readsFiles = args.Length >= 3 && args[0] is not ("list" or "serve");
        var loading = readsFiles ? WarmUp.LoadGdal() : null;
        using var cancellation = new CancellationTokenSource();
        void Stop(PosixSignalContext signal)
        {
            // A second signal ends the process at once.
            signal.Cancel = !cancellation.IsCancellationRequested;
            cancellation.Cancel();
        }

        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);

        try
        {
            return await Parse(args)
                .InvokeAsync(
                    new() { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null },
                    cancellation.Token
                );
        }
        catch (InputException error)
        {
            return Fail(args, error.Message, BadInput);
        }
        catch (OperationCanceledException)
        {
            return Fail(args, "Cancelled. Nothing was written.", Cancelled);
        }
        catch (Exception error)
        {
            return Fail(
                args,
                $"A fault in geogis {Software.Version} itself. "
                    + $"Please report it with this text:{Environment.NewLine}{error}",
                OurFault
            );
        }
        finally
        {
            loading?.Join();
        }
    }

    private static ParseResult Parse(string[] args)
    {
        var root = new RootCommand("Gravity and magnetic processing for QGIS and the command line.")
        {
            ListCommand.Create(),
            ServeCommand.Create(),
            DoctorCommand.Create(),
            SplitCommands.Split(),
            SplitCommands.RunTask(),
        };
        HelpText.AppendTo(
            root,
            "Examples:\n  geogis tilt survey.tif tilt.tif\n"
                + "  geogis rtp tmi.tif rtp.tif --inclination -53 --declination 7\n"
                + "  geogis tilt --help\n\n"
                + "Exit codes: 0 done, 2 bad input or usage, 1 a fault in geogis, 130 cancelled."
        );

        string? commandName = args is [[not '-', ..] first, ..] ? first : null;
        foreach (var operation in OperationsToOffer(root, commandName))
        {
            root.Add(OperationCommand.Create(operation));
        }

        var parsed = root.Parse(args.Length == 0 ? ["--help"] : args, new() { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count == 0)
        {
            return parsed;
        }

        string cause = parsed.UnmatchedTokens is [var stray, ..]
            ? $"'{stray}' is not expected here."
            : parsed.Errors[0].Message;
        string help = commandName is null ? "geogis --help" : $"geogis {commandName} --help";
        throw new InputException($"{cause} See '{help}'.");
    }

    // Only the command that is asked for is built, unless help is to list them all.
    private static IReadOnlyList<Operation> OperationsToOffer(RootCommand root, string? commandName)
    {
        if (commandName is null)
        {
            return Catalogue.All;
        }

        bool isBuiltIn = root.Subcommands.Any(command => command.Name == commandName);
        return isBuiltIn ? [] : [Catalogue.Find(commandName)];
    }

    private static int Fail(string[] args, string message, int exitCode)
    {
        Console.Error.WriteLine($"geogis: {message}");
        if (args.Contains("--json"))
        {
            Console.WriteLine(new JsonObject { ["error"] = message }.ToJsonString());
        }

        return exitCode;
    }
}
