using GeoGis.Core.Execution;

namespace GeoGis.Core.Lineaments;

/// <summary>Searches the rows of a map in parallel.</summary>
internal static class FoundByRows
{
    // Neighbouring rows read the same cells, so they go to one thread.
    private const int RowsPerTask = 32;

    /// <summary>What is found from the first row up to the end, in order.</summary>
    /// <param name="search">Adds what it finds in a row to the list.</param>
    public static T[] Collect<T>(int first, int end, Action<int, List<T>> search)
        where T : unmanaged =>
        ParallelLists.Collect<T>((end - first + RowsPerTask - 1) / RowsPerTask, (task, found) =>
        {
            int top = first + task * RowsPerTask;
            for (int row = top; row < Math.Min(top + RowsPerTask, end); row++)
            {
                search(row, found);
            }
        });
}
