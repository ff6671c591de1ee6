using System.Text;
using GeoGis.Host.Cli;

if (OperatingSystem.IsWindows())
{
    Console.OutputEncoding = new UTF8Encoding(false);
}

return await CommandLine.RunAsync(args);
