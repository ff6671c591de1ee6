using System.Runtime.InteropServices;
using System.Runtime.Versioning;

namespace GeoGis.Host.Cli;

/// <summary>Tells when standard input closes, as it does when the parent process ends.</summary>
internal static class StandardInput
{
    private const int InputHandle = -10;
    private const char ControlZ = '\x1A';

    private static readonly TimeSpan BetweenLooks = TimeSpan.FromMilliseconds(100);

    public static Task Closed() =>
        Task.Factory.StartNew(
            WaitForEnd,
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );

    // Windows runs one call at a time on a synchronous handle. A DLL that looks at standard input while it loads,
    // as C runtimes do, would wait for ever behind a pending read. So there we read only what has already come.
    private static void WaitForEnd()
    {
        if (OperatingSystem.IsWindows() && !Console.IsInputRedirected)
        {
            PollKeyboard();
            return;
        }

        using var input = Console.OpenStandardInput();
        if (OperatingSystem.IsWindows())
        {
            PollPipe(input);
        }

        // On Windows this is now a closed pipe, a file or NUL, and none of those keeps a read waiting.
        input.CopyTo(Stream.Null);
    }

    private static void PollKeyboard()
    {
        while (!Console.KeyAvailable || Console.ReadKey(intercept: true).KeyChar != ControlZ)
        {
            Thread.Sleep(BetweenLooks);
        }
    }

    [SupportedOSPlatform("windows")]
    private static void PollPipe(Stream input)
    {
        nint pipe = GetStdHandle(InputHandle);
        byte[] unwanted = new byte[4096];
        while (PeekNamedPipe(pipe, 0, 0, 0, out uint waiting, 0) != 0)
        {
            if (waiting == 0)
            {
                Thread.Sleep(BetweenLooks);
                continue;
            }

            _ = input.Read(unwanted);
        }
    }

    // DllImport, since LibraryImport would need unsafe code to be allowed in the whole project.
    [DllImport("kernel32")]
    private static extern nint GetStdHandle(int which);

    [DllImport("kernel32")]
    private static extern int PeekNamedPipe(nint pipe, nint buffer, uint size, nint read, out uint waiting, nint left);
}
