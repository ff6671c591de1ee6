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

    /// <summary>One part after the other, in an array that is made once.</summary>
    public static T[] Joined<T>(this T[][] parts)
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
