using System.Security.Cryptography;
using GeoGis.Core;
using GeoGis.IO;
using GeoGis.IO.Files;

namespace GeoGis.Host.Grpc;

/// <summary>
/// Uploads and held results, in a private temporary folder that goes when the sidecar does. Clients know them by random
/// ids.
/// </summary>
internal sealed class FileStore : IDisposable
{
    private const string FolderPrefix = "geogis-sidecar";
    private const int LongestName = 200;

    // Every file is charged this much more, so that empty ones cannot fill the disk either.
    private const int BytesPerFile = 16 << 10;

    // A client that has gone never releases its files.
    private static readonly TimeSpan Patience = TimeSpan.FromDays(1);

    private readonly Lock gate = new();
    private readonly Lazy<string> root = new(
        () => OwnedFolders.Create(Path.GetTempPath(), FolderPrefix, isPrivate: true),
        LazyThreadSafetyMode.PublicationOnly
    );
    private readonly Dictionary<string, HeldFile> files = [];
    private readonly long space;
    private long used;

    public FileStore(SidecarSettings settings)
    {
        space = settings.SpaceBytes;
        if (Directory.Exists(Path.GetTempPath()))
        {
            OwnedFolders.RemoveAbandoned(Path.GetTempPath(), FolderPrefix);
        }
    }

    /// <summary>A path for a new file in a folder of its own.</summary>
    public string NewPath(string name)
    {
        CheckName(name);
        lock (gate)
        {
            RequireSpace(BytesPerFile);
            return Path.Combine(Directory.CreateDirectory(Path.Combine(root.Value, NewId())).FullName, name);
        }
    }

    /// <summary>Starts an upload with its first chunk, and returns its id.</summary>
    public string Create(string name, string? besideId, ReadOnlySpan<byte> data)
    {
        CheckName(name);
        Confinement.CheckUpload(name, isCompanion: besideId is not null);
        lock (gate)
        {
            RequireSpace(BytesPerFile + data.Length);
            string path = besideId is null
                ? NewPath(name)
                : Path.Combine(Path.GetDirectoryName(PathOf(besideId))!, name);
            if (Path.Exists(path))
            {
                throw new InputException($"'{name}' has been uploaded there already. Give each file its own name.");
            }

            File.WriteAllBytes(path, data);
            return Hold(path);
        }
    }

    public void Append(string id, long offset, ReadOnlySpan<byte> data)
    {
        lock (gate)
        {
            var held = Find(id);
            if (held.Bytes != offset)
            {
                throw new InputException(
                    $"This chunk starts at byte {offset}, but {held.Bytes} bytes have arrived. "
                        + "Send the chunks in order, each once."
                );
            }

            RequireSpace(data.Length);
            using var file = File.OpenHandle(held.Path, access: FileAccess.Write);
            RandomAccess.Write(file, data, offset);
            held.Bytes += data.Length;
            used += data.Length;
        }
    }

    public string Hold(string path)
    {
        string id = NewId();
        var held = new HeldFile(path) { Bytes = new FileInfo(path).Length };
        lock (gate)
        {
            files[id] = held;
            used += BytesPerFile + held.Bytes;
        }

        return id;
    }

    public string PathOf(string id)
    {
        lock (gate)
        {
            return Find(id).Path;
        }
    }

    /// <summary>An unknown id is no fault, so that a client can release twice.</summary>
    public void Release(string id)
    {
        lock (gate)
        {
            if (files.Remove(id, out var held))
            {
                used -= BytesPerFile + held.Bytes;
                File.Delete(held.Path);
                DropIfUnused(held.Path);
            }
        }
    }

    /// <summary>Deletes the folder that <see cref="NewPath"/> made, unless a held file is in it.</summary>
    public void DropIfUnused(string path)
    {
        lock (gate)
        {
            string folderName = Path.GetRelativePath(root.Value, path).Split(Path.DirectorySeparatorChar)[0];
            string folder = Path.Combine(root.Value, folderName);
            bool inUse = files.Values.Any(held => held.Path.StartsWith(folder, StringComparison.Ordinal));
            if (!inUse && Directory.Exists(folder))
            {
                Directory.Delete(folder, recursive: true);
            }
        }
    }

    public void Dispose()
    {
        if (root.IsValueCreated && Directory.Exists(root.Value))
        {
            Directory.Delete(root.Value, recursive: true);
        }
    }

    private static string NewId() => RandomNumberGenerator.GetHexString(32, lowercase: true);

    private static void CheckName(string name)
    {
        if (
            name.Trim('.', ' ') == ""
            || System.Text.Encoding.UTF8.GetByteCount(name) > LongestName
            || name.Any(letter => char.IsControl(letter) || "/\\:*?\"<>|".Contains(letter, StringComparison.Ordinal))
        )
        {
            throw new InputException(
                $"'{name}' is not a plain file name. Give a short name without a folder, such as survey.tif."
            );
        }
    }

    private HeldFile Find(string id)
    {
        if (!files.TryGetValue(id, out var held))
        {
            throw new InputException(
                "The sidecar holds no file with that id: it was released, or the sidecar has restarted. "
                    + "Upload it again."
            );
        }

        held.LastUse = DateTime.UtcNow;
        return held;
    }

    private void RequireSpace(long bytes)
    {
        if (used + bytes > space)
        {
            var forgotten = files.Keys.Where(id => DateTime.UtcNow - files[id].LastUse > Patience).ToList();
            forgotten.ForEach(Release);
        }

        if (used + bytes > space)
        {
            throw new LimitException(
                $"The sidecar's {space / 1e6:0} MB for uploads and results are used up. "
                    + "Release files, send a smaller one, or start it with a higher --max-space."
            );
        }
    }

    private sealed class HeldFile(string path)
    {
        public string Path => path;

        public long Bytes { get; set; }

        public DateTime LastUse { get; set; } = DateTime.UtcNow;
    }
}
