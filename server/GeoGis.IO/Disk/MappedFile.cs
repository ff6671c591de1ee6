using System.IO.MemoryMappedFiles;
using System.Runtime.InteropServices;

namespace GeoGis.IO.Disk;

/// <summary>A whole file in the address space. The system pages it in and out, so it may exceed the memory.</summary>
internal sealed partial class MappedFile : IDisposable
{
    private const int AdviseDontNeed = 4;

    private readonly MemoryMappedFile mapping;
    private readonly MemoryMappedViewAccessor view;

    private MappedFile(FileStream file, MemoryMappedFileAccess access)
    {
        Bytes = file.Length;
        mapping = MemoryMappedFile.CreateFromFile(file, null, 0, access, HandleInheritability.None, leaveOpen: false);
        view = mapping.CreateViewAccessor(0, 0, access);
    }

    public long Bytes { get; }

    public nint Address => view.SafeMemoryMappedViewHandle.DangerousGetHandle();

    public static MappedFile Open(string path) =>
        new(
            new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete),
            MemoryMappedFileAccess.Read
        );

    /// <summary>A new file that vanishes with this process, however that ends.</summary>
    /// <exception cref="IOException">The folder has no room.</exception>
    public static MappedFile Temporary(string folder, long bytes)
    {
        // The room is reserved now: a full disk would later show only as a crash on some write to memory.
        string path = Path.Combine(folder, $"geogis-scratch-{Guid.NewGuid():N}");
        var file = new FileStream(
            path,
            new FileStreamOptions
            {
                Mode = FileMode.CreateNew,
                Access = FileAccess.ReadWrite,
                PreallocationSize = bytes,
                BufferSize = 0,
                Options = OperatingSystem.IsWindows() ? FileOptions.DeleteOnClose : FileOptions.None,
            }
        );
        try
        {
            if (!OperatingSystem.IsWindows())
            {
                File.Delete(path);
            }

            file.SetLength(bytes);
            return new(file, MemoryMappedFileAccess.ReadWrite);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    /// <summary>
    /// Hands the pages over to the system's cache. Their contents stay, and any thread may go on using them.
    /// </summary>
    public void Trim() =>
        _ = OperatingSystem.IsWindows()
            ? VirtualUnlock(Address, (nuint)Bytes)
            : Advise(Address, (nuint)Bytes, AdviseDontNeed);

    public void Dispose()
    {
        // Closing the handle itself skips the accessor's flush, which would write out what nobody will read.
        view.SafeMemoryMappedViewHandle.Dispose();
        view.Dispose();
        mapping.Dispose();
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(nint address, nuint length, int advice);

    // On pages that are not locked, this takes them out of the working set.
    [LibraryImport("kernel32")]
    private static partial int VirtualUnlock(nint address, nuint length);
}
