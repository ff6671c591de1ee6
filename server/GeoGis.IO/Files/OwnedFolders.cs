using System.Diagnostics;

namespace GeoGis.IO.Files;

/// <summary>
/// Working folders named after the process that made them. A killed process cannot tidy up, so whoever next
/// works in the same place does it.
/// </summary>
internal static class OwnedFolders
{
    // A shared drive may hold the folders of other machines, whose process numbers mean nothing here.
    private static readonly string Machine =
        $"{Environment.MachineName.Aggregate(2166136261, (hash, letter) => unchecked((hash ^ letter) * 16777619)):x8}";

    /// <summary>Makes PREFIX-machine-process-random, which only this user can enter if it is private.</summary>
    public static string Create(string parent, string prefix, bool isPrivate = false)
    {
        string path = Path.Combine(parent, $"{prefix}-{Machine}-{Environment.ProcessId}-{Guid.NewGuid():N}");
        return isPrivate && !OperatingSystem.IsWindows()
            ? Directory
                .CreateDirectory(path, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute)
                .FullName
            : Directory.CreateDirectory(path).FullName;
    }

    public static void RemoveAbandoned(string parent, string prefix)
    {
        foreach (
            string path in Directory.EnumerateDirectories(
                parent,
                $"{prefix}-{Machine}-*",
                new EnumerationOptions { AttributesToSkip = FileAttributes.ReparsePoint }
            )
        )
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
