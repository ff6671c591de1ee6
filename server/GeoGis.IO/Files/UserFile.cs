namespace GeoGis.IO.Files;

/// <summary>
/// The one way to read a user's file. Excel and Oasis montaj hold theirs open for writing, and Windows then refuses
/// every reader that does not allow for that, such as those of <see cref="File"/>.
/// </summary>
internal static class UserFile
{
    public static FileStream Open(string path) =>
        new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);

    public static byte[] ReadBytes(string path)
    {
        using var file = Open(path);
        if (!file.CanSeek || file.Length == 0)
        {
            // A pipe does not know its length.
            using var copy = new MemoryStream();
            file.CopyTo(copy);
            return copy.ToArray();
        }

        byte[] bytes = new byte[file.Length];
        file.ReadExactly(bytes);
        return bytes;
    }
}
