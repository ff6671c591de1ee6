using System.Diagnostics;

namespace GeoGis.IO.Files;

/// <summary>
/// Working folders named after the process that made them. A killed process cannot tidy up, so whoever next
/// works in the same place does it.
/// </summary>
internal static class OwnedFolders
{
    // A shared drive may hold the folders of other machines, whose process numbers mean nothing here.
    private static readonly string Machine = ShortHash(Environment.MachineName);

    /// <summary>Makes PREFIX-machine-process-random, which only this user can enter if it is private.</summary>
    public static string Create(string parent, string prefix, bool isPrivate = false)
    {
        string path = Path.Combine(parent, $"{prefix}-{Machine}-{Environment.ProcessId}-{Guid.NewGuid():N}");
        if (isPrivate && !OperatingSystem.IsWindows())
        {
            const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;
            return Directory.CreateDirectory(path, OwnerOnly).FullName;
        }

        return Directory.CreateDirectory(path).FullName;
    }

    public static void RemoveAbandoned(string parent, string prefix)
    {
        var withoutLinks = new EnumerationOptions { AttributesToSkip = FileAttributes.ReparsePoint };
        foreach (string path in Directory.EnumerateDirectories(parent, $"{prefix}-{Machine}-*", withoutLinks))
        {
            if (int.TryParse(path.Split('-')[^2], out int owner) && !IsRunning(owner))
            {
                try
                {
                    Directory.Delete(path, recursive: true);
                }
                catch (Exception error) when (error is IOException or UnauthorizedAccessException)
                {
                    // It is another user's, or another job is removing it.
                }
            }
        }
    }

    // FNV-1a, since string.GetHashCode differs from one process to the next.
    private static string ShortHash(string text)
    {
        uint hash = 2166136261;
        foreach (char letter in text)
        {
            hash = unchecked((hash ^ letter) * 16777619);
        }

        return $"{hash:x8}";
    }

    private static bool IsRunning(int processId)
    {
        try
        {
            Process.GetProcessById(processId).Dispose();
            return true;
        }
        catch (ArgumentException)
        {
            return false;
        }
    }
}
