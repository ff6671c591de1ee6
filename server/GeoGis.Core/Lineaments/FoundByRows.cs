using GeoGis.Core.Execution;

namespace GeoGis.Core.Lineaments;

/// <summary>Searches the rows of a map in parallel.</summary>
internal static class FoundByRows
{
    // Neighbouring rows read the same cells, so they go to one thread.
    private const int MostRowsPerTask = 128;
    private const int FewestTasks = 32;

    /// <summary>What is found from the first row up to the end, in order.</summary>
    /// <param name="search">Adds what it finds in a row to the list.</param>
    public static T[] Collect<T>(int first, int end, Action<int, List<T>> search)
        where T : unmanaged
    {
        int rowsPerTask = Math.Clamp((end - first) / FewestTasks, 1, MostRowsPerTask);
        return ParallelLists.Collect<T>((end - first + rowsPerTask - 1) / rowsPerTask, (task, found) =>
        {
            int top = first + task * rowsPerTask;
            for (int row = top; row < Math.Min(top + rowsPerTask, end); row++)
            {
                search(row, found);
            }
        });
    }
}
