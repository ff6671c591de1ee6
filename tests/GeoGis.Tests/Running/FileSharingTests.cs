using System.Text.RegularExpressions;

namespace GeoGis.Tests.Running;

/// <summary>
/// Only Windows refuses to read a file that another program holds for writing, so a reader that forgets
/// <c>UserFile</c> would pass every other test here.
/// </summary>
public partial class FileSharingTests
{
    // Beside UserFile itself, these open only what geogis has written.
    private static readonly string[] Allowed =
    [
        "FileStore.cs",
        "KmzWriter.cs",
        "MappedFile.cs",
        "OperationService.cs",
        "SharedStorage.cs",
        "SplitJob.cs",
        "StagedOutputs.cs",
        "UserFile.cs",
    ];

    [Fact]
    public void Every_reader_of_a_users_file_shares_it()
    {
        var openers =
            from path in Directory.GetFiles(
                Path.Combine(SharedData.Repository, "server"),
                "*.cs",
                SearchOption.AllDirectories
            )
            where !path.Contains("/obj/", StringComparison.Ordinal) && Opening().IsMatch(File.ReadAllText(path))
            select Path.GetFileName(path);

        Assert.Equal(Allowed, openers.Order(StringComparer.Ordinal));
    }

    [GeneratedRegex(
        @"\b(File|ZipFile)\.(Open|Read|Copy)|FileMode\.Open|\.Open(Read|Text)\(|FromPemFile|FromFile\("
            + @"|(StreamReader|XmlReader\.Create|XDocument\.Load)\(\w*([pP]ath|[fF]ile)[,)]"
    )]
    private static partial Regex Opening();
}
