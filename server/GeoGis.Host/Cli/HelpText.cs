using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace GeoGis.Host.Cli;

/// <summary>Adds text, such as an example, below a command's generated help.</summary>
internal sealed class HelpText(string text) : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public static void AppendTo(Command command, string text)
    {
        if (command.Options.OfType<HelpOption>().FirstOrDefault() is not { } help)
        {
            help = new HelpOption();
            command.Add(help);
        }

        help.Action = new HelpText(text);
    }

    public override int Invoke(ParseResult parseResult)
    {
        new HelpAction().Invoke(parseResult);
        parseResult.InvocationConfiguration.Output.WriteLine(text);
        return 0;
    }
}
