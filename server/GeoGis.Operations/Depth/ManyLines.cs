using GeoGis.Core;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Depth;

internal static class ManyLines
{
    /// <summary>One bad line among many costs a warning, and not the job. There must be at least one line.</summary>
    /// <exception cref="InputException">That of the first line, when all are bad.</exception>
    public static List<TResult> EachThatWorks<TLine, TResult>(
        this Job job,
        IEnumerable<TLine> lines,
        Func<TLine, TResult> work
    )
    {
        List<TResult> done = [];
        List<InputException> faults = [];
        foreach (var line in lines)
        {
            try
            {
                done.Add(work(line));
            }
            catch (InputException fault)
            {
                faults.Add(fault);
            }
        }

        if (done.Count == 0)
        {
            throw faults[0];
        }

        faults.ForEach(fault => job.Warn($"{fault.Message} This line is left out."));
        return done;
    }
}
