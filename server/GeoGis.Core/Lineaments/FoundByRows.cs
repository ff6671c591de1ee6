using GeoGis.Core.Execution;

namespace GeoGis.Core.Lineaments;

/// <summary>Searches the rows of a map in parallel.</summary>
internal static class FoundByRows
{
    // Neighbouring rows read the same cells, so they go to one thread.
    private const int RowsPerTask = 32;

    /// <summary>What is found from the first row up to the end, in order.</summary>
    /// <param name="search">Adds what it finds in a row to the list.</param>
    public static T[] Gather<T>(int first, int end, Action<int, List<T>> search)
        where T : unmanaged
    {
        // A list for each thread, which need not grow anew for each task.
        using var lists = new ThreadLocal<List<T>>(() => []);
        var parts = new T[(end - first + RowsPerTask - 1) / RowsPerTask][];
        Work.Pass(parts.Length, task =>
        {
            var found = lists.Value!;
            found.Clear();
            int top = first + task * RowsPerTask;
            for (int row = top; row < Math.Min(top + RowsPerTask, end); row++)
            {
                search(row, found);
            }

            parts[task] = [.. found];
        });
        return parts.Joined();
    }
}
