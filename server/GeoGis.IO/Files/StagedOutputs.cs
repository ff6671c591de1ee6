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
    private static readonly string[] DerivedEndings = [".aux.xml", ".ovr", ".msk", "-wal", "-shm", "-journal"];

    // An earlier Shapefile's CRS and spatial indexes would be taken for the new one's.
    private static readonly string[] ShapefileEndings = ["prj", "qpj", "cpg", "qix", "sbn", "sbx", "shp.xml"];

    private readonly List<(string Target, string Stage)> outputs = [];
    private readonly List<string> newFolders = [];

    /// <summary>The path to write in place of <paramref name="target"/>. Files written beside it travel with it.</summary>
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
        outputs.Add((target, stage));
        return Path.Combine(stage, Path.GetFileName(target));
    }

    /// <summary>Where the files that were written beside a staged output will go.</summary>
    public List<string> Companions(string target) =>
        [.. outputs.Where(output => output.Target == target).SelectMany(Moves).Select(move => move.To).Where(path => path != target)];

    public void Commit()
    {
        foreach (var output in outputs)
        {
            var moves = Moves(output);
            try
            {
                // The main file goes first: if QGIS holds the old one open, nothing has changed yet.
                foreach (var (from, to) in moves.OrderBy(move => move.To != output.Target))
                {
                    File.Move(from, to, overwrite: true);
                }

                foreach (string stale in Derived(output.Target).Except(moves.Select(move => move.To)))
                {
                    File.Delete(stale);
                }
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                throw new InputException($"'{output.Target}' cannot be replaced ({error.Message.TrimEnd('.')}). Close it in other programs, or choose another name.", error);
            }
        }

        newFolders.Clear();
    }

    public void Dispose()
    {
        foreach (var (_, stage) in outputs.Where(output => Directory.Exists(output.Stage)))
        {
            Directory.Delete(stage, recursive: true);
        }

        foreach (string folder in newFolders.Where(folder => Directory.Exists(folder) && !Directory.EnumerateFileSystemEntries(folder).Any()))
        {
            Directory.Delete(folder);
        }
    }

    private static IEnumerable<string> Derived(string target) => DerivedEndings.Select(ending => target + ending)
        .Concat(target.EndsWith(".shp", StringComparison.OrdinalIgnoreCase) ? ShapefileEndings.Select(ending => Path.ChangeExtension(target, ending)) : []);

    private static List<(string From, string To)> Moves((string Target, string Stage) output) =>
        [.. Directory.GetFiles(output.Stage).Select(file => (file, Path.Combine(Path.GetDirectoryName(output.Target)!, Path.GetFileName(file))))];
}
