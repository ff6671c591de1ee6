using GeoGis.Core.Conditioning;
using GeoGis.Core.Grids;
using GeoGis.IO.Files;
using GeoGis.IO.Rasters;

namespace GeoGis.Operations.Jobs;

/// <summary>
/// The last grid that was read and its conditioned field, for as long as its files stay as they were. One job may use
/// it at a time.
/// </summary>
/// <param name="mostCells">A larger input is not kept.</param>
internal sealed class InputCache(long mostCells)
{
    private Entry? entry;
    private Field? field;

    /// <summary>Whether the last <see cref="Read"/> needed no reading.</summary>
    public bool WasReused { get; private set; }

    /// <summary>Grids that were made from the input and are kept elsewhere, whose field may be kept here.</summary>
    public IReadOnlyList<Raster> Derived { get; set; } = [];

    /// <summary>Whether an input is kept, and its files are unchanged.</summary>
    public bool IsFresh => entry is not null && entry.Files.TrueForAll(stamp => stamp == Stamp.Of(stamp.Path));

    /// <summary>How often a file has been read. What was made from an earlier reading is out of date.</summary>
    public int Readings { get; private set; }

    /// <summary>Of the input that is kept.</summary>
    public GridGeometry? Geometry => entry?.Bands[0].Grid.Geometry;

    /// <summary>Another cache, which answers for the same files with changed bands.</summary>
    public InputCache With(Converter<Raster, Raster> change) =>
        new(mostCells) { entry = entry is null ? null : entry with { Bands = entry.Bands.ConvertAll(change) } };

    /// <param name="choose">Picks band numbers, given their names.</param>
    /// <param name="read">Reads the file, and notes its parts and any warnings in <paramref name="report"/>.</param>
    public List<Raster> Read(
        string path,
        string? crs,
        BandChoice choose,
        JobReport report,
        Func<BandChoice, List<Raster>> read
    )
    {
        WasReused =
            entry is not null
            && entry.Path == path
            && entry.Crs == crs
            && IsFresh
            && choose(entry.Names).SequenceEqual(entry.Numbers);
        if (WasReused)
        {
            entry!.Warnings.ForEach(report.Warn);
            return [.. entry.Bands];
        }

        Clear();
        Readings++;
        var before = Stamp.Of(path);
        int earlierWarnings = report.Warnings.Count;
        IReadOnlyList<string> names = [];
        List<int> numbers = [];
        var bands = read(available =>
        {
            names = available;
            numbers = [.. choose(available)];
            return numbers;
        });
        List<Stamp> files = [before, .. report.FilesRead.Select(Stamp.Of)];

        // Without a file to watch, as behind an address, a change would go unseen.
        if (files.Exists(stamp => stamp.Length >= 0) && bands.Sum(band => band.Grid.Geometry.Cells) <= mostCells)
        {
            entry = new(path, crs, names, numbers, [.. bands], files, [.. report.Warnings.Skip(earlierWarnings)]);
        }

        return bands;
    }

    /// <summary>
    /// The kept field, with its spectrum, if it has the same data and settings as <paramref name="fresh"/>.
    /// </summary>
    public Field Reuse(Field fresh)
    {
        bool isOfKeptGrid = entry is not null && entry.Bands.Concat(Derived).Any(band => band.Grid == fresh.Data);
        if (!isOfKeptGrid)
        {
            return fresh;
        }

        if (field is null || field.Data != fresh.Data || field.Settings != fresh.Settings)
        {
            field = fresh;
        }

        return field;
    }

    public void Clear()
    {
        entry = null;
        field = null;
        Derived = [];
    }

    private sealed record Entry(
        string Path,
        string? Crs,
        IReadOnlyList<string> Names,
        List<int> Numbers,
        List<Raster> Bands,
        List<Stamp> Files,
        List<string> Warnings
    );

    private sealed record Stamp(string Path, long Length, DateTime Written)
    {
        public static Stamp Of(string path)
        {
            var file = File.Exists(path) ? new FileInfo(FileIdentity.Resolve(path)) : null;
            return file is { Exists: true } ? new(path, file.Length, file.LastWriteTimeUtc) : new(path, -1, default);
        }
    }
}
