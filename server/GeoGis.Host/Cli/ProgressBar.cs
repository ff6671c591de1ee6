namespace GeoGis.Host.Cli;

/// <summary>One line on a terminal's standard error, wiped when the job ends. Logs and pipes get none of it.</summary>
internal sealed class ProgressBar : IDisposable
{
    private const int BarWidth = 30;
    private const int LineWidth = 60;

    private readonly bool visible = !Console.IsErrorRedirected;

    public void Show(double fraction, string stage)
    {
        int filled = (int)(fraction * BarWidth);
        string bar = new string('#', filled).PadRight(BarWidth, '.');
        Draw($"[{bar}] {100 * fraction, 3:0}% {stage}");
    }

    public void Dispose() => Draw("");

    private void Draw(string line)
    {
        if (visible)
        {
            Console.Error.Write($"\r{line, -LineWidth}\r");
        }
    }
}
