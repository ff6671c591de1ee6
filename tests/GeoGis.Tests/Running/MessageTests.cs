using System.Text.RegularExpressions;
using CsCheck;
using GeoGis.Operations.Jobs;
using GeoGis.Operations.Running;

namespace GeoGis.Tests.Running;

/// <summary>What messages refer to.</summary>
public class MessageTests
{
    private static readonly JobRequest Request = new(
        "",
        new Dictionary<string, Source>
        {
            ["input"] = new("/data/Jones' --crs farm.tif"),
            ["dem"] = new("/tmp/1f/dem.tif") { Alias = "dem.tif" },
        },
        new Dictionary<string, string> { ["output"] = "/maps/out.tif" },
        new Dictionary<string, string> { ["unit"] = "miners' --band" }
    );

    [Theory]
    [InlineData("rtp", "Give --inclination (Inclination), or the --date.", "Give <inclination>, or the <date>.")]
    [InlineData("rtp", "--date-column is not --date", "<date-column?> is not <date>")]
    [InlineData("rtp", "Try --damping 0.1, or --damping -2.5e-3.", "Try <damping=0.1>, or <damping=-2.5e-3>.")]
    [InlineData(
        "gravity-reduce",
        "Give --tide none if so, or --tide if not.",
        "Give <tide=none> if so, or <tide> if not."
    )]
    [InlineData("gravity-reduce", "a list of them (--stations).", "a list of them (<stations>).")]
    [InlineData("edges", "--filters thg,tilt and --degrees 3 times", "<filters=thg,tilt> and <degrees> 3 times")]
    [InlineData("tilt", "Name it with --crs (EPSG:4326 for degrees).", "Name it with <crs> (EPSG:4326 for degrees).")]
    [InlineData(
        "run",
        "Step 1 (rtp): rtp needs --inclination (Inclination).",
        "Step 1 (rtp): rtp needs <inclination?>."
    )]
    [InlineData("tilt", "Start it with a higher --max-jobs.", "Start it with a higher --max-jobs.")]
    [InlineData("no-such", "a--crs, ---crs", "a--crs, ---crs")]
    public void A_flag_refers_to_an_option(string operation, string message, string expected) =>
        Assert.Equal(expected, Marked(operation, message));

    [Theory]
    [InlineData("'/data/Jones' --crs farm.tif' has no --crs.", "[input] has no <crs>.")]
    [InlineData("'dem.tif' is '/tmp/1f/dem.tif', not '/maps/out.tif'.", "[dem] is [dem], not [output].")]
    [InlineData("It is not 'miners' --band'.", "It is not 'miners' --band'.")]
    [InlineData("No column 'it's --crs' or \"--band\".", "No column 'it's --crs' or \"--band\".")]
    [InlineData(
        "The grid's --crs and the stations' --band aren't 'x'.",
        "The grid's <crs> and the stations' <band> aren't 'x'."
    )]
    public void Quoted_text_is_a_file_or_the_users_own(string message, string expected) =>
        Assert.Equal(expected, Marked("tilt", message));

    [Theory]
    [InlineData(
        "tilt needs its input (Grid). For example: geogis tilt a.tif b.tif --degrees",
        "tilt needs its input (Grid)."
    )]
    [InlineData("Choose another name, or add --overwrite to replace it.", "Choose another name.")]
    [InlineData("The recipe comes first: geogis run RECIPE.json INPUT OUTPUT.", "The recipe comes first.")]
    [InlineData("There is no operation 'x'. 'geogis list' names them all.", "There is no operation 'x'.")]
    public void Advice_for_the_command_line_can_be_left_out(string message, string expected) =>
        Assert.Equal(expected, Marked("tilt", message));

    [Fact]
    public void The_parts_of_any_message_join_to_it()
    {
        var piece = Gen.OneOfConst("--", "--crs", "--denoise", " auto", " (Denoise)", "'", " ", "dem.tif", "é\n", ".");
        var splitter = new MessageSplitter("tilt", Request);
        piece
            .Array[0, 20]
            .Select(pieces => string.Concat(pieces))
            .Holds(
                message => Assert.Equal(message, string.Concat(splitter.Split(message).Select(part => part.Text))),
                count: 500
            );
    }

    [Fact]
    public void Every_flag_in_the_servers_texts_exists()
    {
        var options = Catalogue.All.SelectMany(operation => operation.Options).Select(option => option.Id);
        var ports = Catalogue.All.SelectMany(each => each.Inputs.Concat(each.Outputs)).Select(port => port.Id);
        var commandFlags = CodeLines(Path.Combine("GeoGis.Host", "Cli"))
            .SelectMany(line => Ids(line, "\"--([a-z-]+)\""));
        var known = options.Concat(ports).Concat(commandFlags).ToHashSet();

        var texts = CodeLines("").Select(line => Regex.Match(line, "\".*\"").Value);
        var mentioned = texts.SelectMany(text => Ids(text, @"(?<![\w-])--([a-z][a-z0-9]*(-[a-z0-9]+)*)")).ToList();

        Assert.Contains("inclination", mentioned);
        Assert.Empty(mentioned.Except(known));
    }

    private static IEnumerable<string> Ids(string text, string pattern) =>
        Regex.Matches(text, pattern).Select(match => match.Groups[1].Value);

    private static IEnumerable<string> CodeLines(string folder)
    {
        string root = Path.Combine(SharedData.Repository, "server", folder);
        return Directory
            .GetFiles(root, "*.cs", SearchOption.AllDirectories)
            .Where(path => !Path.GetRelativePath(root, path).Split(Path.DirectorySeparatorChar).Contains("obj"))
            .SelectMany(File.ReadLines)
            .Where(line => !line.TrimStart().StartsWith("//", StringComparison.Ordinal));
    }

    private static string Marked(string operation, string message) =>
        string.Concat(new MessageSplitter(operation, Request).Split(message).Select(Mark));

    private static string Mark(MessagePart part) =>
        part switch
        {
            { Kind: PartKind.Option, Title: "" } => $"<{part.Id}?>",
            { Kind: PartKind.Option, Value: "" } => $"<{part.Id}>",
            { Kind: PartKind.Option } => $"<{part.Id}={part.Value}>",
            { Kind: PartKind.File } => $"[{part.Id}]",
            { Kind: PartKind.CommandLineAdvice } => "",
            _ => part.Text,
        };
}
