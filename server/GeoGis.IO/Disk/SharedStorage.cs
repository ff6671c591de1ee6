using GeoGis.Core;
using GeoGis.Core.Execution;

namespace GeoGis.IO.Disk;

/// <summary>One independent piece of a job: a part of one of its passes.</summary>
internal sealed record PassPart(int Pass, int Part);

/// <summary>Ends a replay at the first pass that is not complete, once any part that was asked for is done.</summary>
internal sealed class PassPendingException(IReadOnlyList<PassPart> missing) : Exception
{
    public IReadOnlyList<PassPart> Missing => missing;
}

/// <summary>
/// Shares a job's passes between processes through a folder. Each process runs the whole job from its start,
/// which costs little: a finished pass is only mapped from its file. At the first unfinished pass it does its
/// own part and stops. A part always writes the same bytes to the same place and is marked done only when they
/// are on disk, so it can be repeated, or be run twice at once.
/// </summary>
/// <param name="partBytes">About how much one part writes.</param>
/// <param name="own">The part to do, or null to find out what is missing.</param>
internal sealed class SharedStorage(string folder, long partBytes, PassPart? own, long? budget)
    : BudgetedStorage(budget)
{
    private int passes;
    private bool insidePart;

    public override bool IsShared => !insidePart;

    /// <summary>Writes a file so that a reader finds all of it or none.</summary>
    public static void Publish(string path, Action<FileStream> write)
    {
        string draft = $"{path}.{Guid.NewGuid():N}.draft";
        using (var file = File.Create(draft))
        {
            write(file);
            file.Flush(flushToDisk: true);
        }

        File.Move(draft, path, overwrite: true);
    }

    public override Block Build(int items, int itemBytes, ItemFiller fill)
    {
        if (insidePart)
        {
            return base.Build(items, itemBytes, fill);
        }

        int pass = passes++;

        // A pass that only sums the rows writes little but reads all, so the number of items is capped too.
        int perPart = (int)Math.Clamp(partBytes / Math.Max(itemBytes, 1 << 18), 1, items);
        Reach(pass, (items + perPart - 1) / perPart, part =>
        {
            using var file = new FileStream(
                DataFile(pass, 0),
                FileMode.OpenOrCreate,
                FileAccess.Write,
                FileShare.ReadWrite | FileShare.Delete,
                bufferSize: 0
            );
            var handle = file.SafeFileHandle;
            Work.For(Math.Min(perPart, items - part * perPart), index =>
            {
                using var target = new Scratch<byte>(itemBytes);
                fill(part * perPart + index, target.Span);
                RandomAccess.Write(handle, target.Span, (long)(part * perPart + index) * itemBytes);
            });
            file.Flush(flushToDisk: true);
        });
        var kept = new FileInfo(DataFile(pass, 0));
        if (!kept.Exists || kept.Length != (long)items * itemBytes)
        {
            throw new InputException(
                $"'{DataFile(pass, 0)}' is missing or has the wrong size. Delete the work folder, and start again."
            );
        }

        return Adopt(MappedFile.Open(kept.FullName));
    }

    public override Block[] Once(Func<Block[]> compute)
    {
        if (insidePart)
        {
            return compute();
        }

        int pass = passes++;
        Reach(pass, parts: 1, _ =>
        {
            foreach (var (index, block) in compute().Index())
            {
                Publish(DataFile(pass, index), file => WriteInChunks(block, file));
            }
        });
        List<Block> blocks = [];
        for (int index = 0; File.Exists(DataFile(pass, index)); index++)
        {
            blocks.Add(Adopt(MappedFile.Open(DataFile(pass, index))));
        }

        return [.. blocks];
    }

    private static void WriteInChunks(Block block, FileStream file)
    {
        const int Chunk = 4 << 20;
        for (long start = 0; start < block.Bytes; start += Chunk)
        {
            Work.ThrowIfCancelled();
            file.Write(block.Slice<byte>(start, (int)Math.Min(Chunk, block.Bytes - start)));
        }
    }

    private string DataFile(int pass, int index) => Path.Combine(folder, $"{pass}-{index}.cells");

    private string DoneFile(PassPart part) => Path.Combine(folder, $"{part.Pass}-{part.Part}.done");

    /// <summary>Returns only if the pass is complete and this process has no business in it.</summary>
    private void Reach(int pass, int parts, Action<int> doPart)
    {
        var missing = Enumerable
            .Range(0, parts)
            .Select(part => new PassPart(pass, part))
            .Where(part => !File.Exists(DoneFile(part)))
            .ToList();
        if (own is not null && missing.Remove(own))
        {
            insidePart = true;
            doPart(own.Part);
            Publish(DoneFile(own), _ => { });
        }

        if (missing.Count > 0 || own?.Pass == pass)
        {
            throw new PassPendingException(missing);
        }
    }
}
