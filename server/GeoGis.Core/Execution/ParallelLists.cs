namespace GeoGis.Core.Execution;

/// <summary>List operations that use every core, and keep the order.</summary>
internal static class ParallelLists
{
    public static List<TResult> ConvertInParallel<T, TResult>(this IReadOnlyList<T> items, Func<T, TResult> convert)
    {
        var results = new TResult[items.Count];
        Work.For(results.Length, i => results[i] = convert(items[i]));
        return [.. results];
    }

    /// <summary>Two results that do not depend on each other, worked out side by side.</summary>
    public static (TFirst First, TSecond Second) Both<TFirst, TSecond>(Func<TFirst> first, Func<TSecond> second)
    {
        (TFirst First, TSecond Second) results = default;
        Action[] tasks = [() => results.First = first(), () => results.Second = second()];
        Work.For(tasks.Length, task => tasks[task]());
        return results;
    }

    /// <summary>What some tasks find, in their order. It counts as a pass.</summary>
    /// <param name="search">Adds the finds of a task to the list.</param>
    public static T[] Collect<T>(int tasks, Action<int, List<T>> search)
        where T : unmanaged
    {
        // A list for each thread, which need not grow anew for each task.
        using var lists = new ThreadLocal<List<T>>(() => []);
        var parts = new T[tasks][];
        Work.Pass(tasks, task =>
        {
            var found = lists.Value!;
            found.Clear();
            search(task, found);
            parts[task] = GC.AllocateUninitializedArray<T>(found.Count);
            found.CopyTo(parts[task]);
        });
        return Joined(parts);
    }

    private static T[] Joined<T>(T[][] parts)
        where T : unmanaged
    {
        int[] starts = new int[parts.Length + 1];
        for (int part = 0; part < parts.Length; part++)
        {
            starts[part + 1] = starts[part] + parts[part].Length;
        }

        var all = Block.LargeArray<T>(starts[^1]);
        Work.For(parts.Length, part => parts[part].CopyTo(all, starts[part]));
        return all;
    }
}
