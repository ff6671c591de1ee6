namespace GeoGis.Tests.Support;

/// <summary>The real surveys in ../shared/data, beside the repository. GEOGIS_SHARED names another place.</summary>
internal static class SharedData
{
    public static string Repository { get; } = FindRepository();

    private static string Folder =>
        Path.Combine(
            Environment.GetEnvironmentVariable("GEOGIS_SHARED") ?? Path.Combine(Repository, "..", "shared"),
            "data"
        );

    /// <summary>Null where the tests are to run. In CI they always do, and fail without the data.</summary>
    public static string? SkipReason =>
        Directory.Exists(Folder) || Environment.GetEnvironmentVariable("CI") == "true"
            ? null
            : $"Needs the real surveys in {Folder}";

    public static string File(string name) => Path.GetFullPath(Path.Combine(Folder, name));

    /// <summary>One of the small inputs in ../shared/cases, such as "readings/feet/ft.csv".</summary>
    public static string Case(string name) => File(Path.Combine("..", "cases", name));

    private static string FindRepository()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!System.IO.File.Exists(Path.Combine(folder.FullName, "Directory.Build.props")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("The tests must run inside the repository.");
        }

        return folder.FullName;
    }
}

public sealed class SharedDataFactAttribute : FactAttribute
{
    public SharedDataFactAttribute() => Skip = SharedData.SkipReason;
}

public sealed class SharedDataTheoryAttribute : TheoryAttribute
{
    public SharedDataTheoryAttribute() => Skip = SharedData.SkipReason;
}
