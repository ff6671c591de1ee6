using GeoGis.Core;

namespace GeoGis.IO.Files;

/// <summary>
/// A job's outputs, written in a hidden folder beside their targets and moved into place only when all are
/// complete. Disposing it before <see cref="Commit"/> leaves nothing behind.
/// </summary>
internal sealed class StagedOutputs : IDisposable
{
    private const string StagePrefix = ".geogis-partial";

    // Statistics, overviews and masks of an earlier file would be drawn in place of the new one's.
    private static readonly string[] DerivedEndings = [".aux.xml", ".gi", ".ovr", ".msk", "-wal", "-shm", "-journal"];

    // An earlier Shapefile's CRS and spatial indexes would be taken for the new one's.
    private static readonly string[] ShapefileEndings = ["prj", "qpj", "cpg", "qix", "sbn", "sbx", "shp.xml"];

    private readonly List<Output> outputs = [];
    private readonly List<string> newFolders = [];

    /// <summary>
    /// The path to write in place of <paramref name="target"/>. Files written beside it travel with it.
    /// </summary>
    public string Stage(string target)
    {
        string folder = Path.GetDirectoryName(target)!;
        if (!Directory.Exists(folder))
        {
            Directory.CreateDirectory(folder);
            newFolders.Add(folder);
        }

        OwnedFolders.RemoveAbandoned(folder, StagePrefix);
        string stage = OwnedFolders.Create(folder, StagePrefix);
        new DirectoryInfo(stage).Attributes |= FileAttributes.Hidden;
        outputs.Add(new(target, stage));
        return Path.Combine(stage, Path.GetFileName(target));
    }

    /// <summary>Where the files that were written beside a staged output will go.</summary>
    public List<string> Companions(string target) =>
        [
            .. outputs
                .Where(output => output.Target == target)
                .SelectMany(Moves)
                .Select(move => move.To)
                .Where(path => path != target),
        ];

    public void Commit()
    {
        var moves = outputs.SelectMany(Moves).ToList();
        var stale = outputs.SelectMany(output => Derived(output.Target)).Except(moves.Select(move => move.To)).ToList();

        // Windows cannot replace a file that is open, so all are tried before the first is touched.
        var touched = moves.Select(move => move.To).Concat(stale);
        foreach (string old in touched.Where(path => OperatingSystem.IsWindows() && File.Exists(path)))
        {
            Replacing(old, () => File.OpenHandle(old, access: FileAccess.ReadWrite, share: FileShare.None).Dispose());
        }

        moves.ForEach(move => Replacing(move.To, () => File.Move(move.From, move.To, overwrite: true)));
        stale.ForEach(old => Replacing(old, () => File.Delete(old)));
        newFolders.Clear();
    }

    public void Dispose()
    {
        foreach (var (_, stage) in outputs.Where(output => Directory.Exists(output.Stage)))
        {
            Directory.Delete(stage, recursive: true);
        }

        foreach (string folder in newFolders.Where(IsEmptyFolder))
        {
            Directory.Delete(folder);
        }
    }

    private static bool IsEmptyFolder(string path) =>
        Directory.Exists(path) && !Directory.EnumerateFileSystemEntries(path).Any();

    private static void Replacing(string path, Action change)
    {
        try
        {
            change();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                $"'{path}' cannot be replaced ({error.Message.TrimEnd('.')}). "
                    + "Close it in other programs, or choose another name.",
                error
            );
        }
    }

    private static IEnumerable<string> Derived(string target)
    {
        var derived = DerivedEndings.Select(ending => target + ending);
        if (!target.EndsWith(".shp", StringComparison.OrdinalIgnoreCase))
        {
            return derived;
        }

        return derived.Concat(ShapefileEndings.Select(ending => Path.ChangeExtension(target, ending)));
    }

    private static List<Move> Moves(Output output)
    {
        string folder = Path.GetDirectoryName(output.Target)!;
        return
        [
            .. Directory
                .GetFiles(output.Stage)
                .Select(file => new Move(file, Path.Combine(folder, Path.GetFileName(file)))),
        ];
    }

    private sealed record Output(string Target, string Stage);

    private sealed record Move(string From, string To);
}
