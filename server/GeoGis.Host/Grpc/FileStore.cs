using System.Collections.Concurrent;
using System.Security.Cryptography;
using GeoGis.Core;

namespace GeoGis.Host.Grpc;

/// <summary>Uploads and held results, in a private temporary folder that goes when the sidecar does. Clients know them by random ids.</summary>
internal sealed class FileStore : IDisposable
{
    private const int LongestName = 200;

    private readonly Lazy<string> root = new(() => Directory.CreateTempSubdirectory("geogis-").FullName);
    private readonly ConcurrentDictionary<string, string> paths = new();

    /// <summary>A path for a new file in a folder of its own.</summary>
    public string NewPath(string name)
    {
        CheckName(name);
        return Path.Combine(Directory.CreateDirectory(Path.Combine(root.Value, NewId())).FullName, name);
    }

    /// <summary>Starts an empty upload, and returns its id.</summary>
    public string Create(string name, string? besideId)
    {
        CheckName(name);
        string path = besideId is null ? NewPath(name) : Path.Combine(Path.GetDirectoryName(PathOf(besideId))!, name);
        if (Path.Exists(path))
        {
            throw new InputException($"'{name}' has been uploaded there already. Give each file its own name.");
        }

        File.Create(path).Dispose();
        return Hold(path);
    }

    /// <summary>Returns the file's new length.</summary>
    public long Append(string id, long offset, ReadOnlySpan<byte> data)
    {
        using var file = new FileStream(PathOf(id), FileMode.Append, FileAccess.Write, FileShare.None);
        if (file.Length != offset)
        {
            throw new InputException($"This chunk starts at byte {offset}, but {file.Length} bytes have arrived. Send the chunks in order, each once.");
        }

        file.Write(data);
        return offset + data.Length;
    }

    public string Hold(string path)
    {
        string id = NewId();
        paths[id] = path;
        return id;
    }

    public string PathOf(string id) => paths.GetValueOrDefault(id)
        ?? throw new InputException("The sidecar holds no file with that id: it was released, or the sidecar has restarted. Upload it again.");

    /// <summary>An unknown id is no fault, so that a client can release twice.</summary>
    public void Release(string id)
    {
        if (paths.TryRemove(id, out string? path))
        {
            File.Delete(path);
            DropIfUnused(path);
        }
    }

    /// <summary>Deletes the folder that <see cref="NewPath"/> made, unless a held file is in it.</summary>
    public void DropIfUnused(string path)
    {
        string folder = Path.Combine(root.Value, Path.GetRelativePath(root.Value, path).Split(Path.DirectorySeparatorChar)[0]);
        if (Directory.Exists(folder) && !paths.Values.Any(held => held.StartsWith(folder, StringComparison.Ordinal)))
        {
            Directory.Delete(folder, recursive: true);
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
        if (name.Trim('.', ' ') == "" || System.Text.Encoding.UTF8.GetByteCount(name) > LongestName || name.Any(letter => char.IsControl(letter) || "/\\:*?\"<>|".Contains(letter, StringComparison.Ordinal)))
        {
            throw new InputException($"'{name}' is not a plain file name. Give a short name without a folder, such as survey.tif.");
        }
    }
}
