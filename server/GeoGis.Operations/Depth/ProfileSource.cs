using GeoGis.Core;
using GeoGis.IO.Tables;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Depth;

/// <summary>The unbroken profiles of a job that takes either a table, or a grid and lines.</summary>
internal sealed class ProfileSource
{
    private static readonly Port Input = Port.Grid with
    {
        Required = false,
        Help = "A gravity or magnetic grid, to sample along the lines. On the command line also a profile table.",
    };

    private static readonly string[] GridEndings =
    [
        ".tif",
        ".tiff",
        ".grd",
        ".gxf",
        ".ers",
        ".nc",
        ".asc",
        ".vrt",
        ".img",
    ];

    private readonly Job job;

    /// <param name="wholeGrid">A sentence on what to use for a grid without lines.</param>
    /// <param name="part">Picks the stretch of each line that is wanted.</param>
    public ProfileSource(Job job, string wholeGrid, Func<SampledLine, SampledLine>? part = null)
    {
        this.job = job;
        part ??= line => line;
        if (job.Has(GridLines.Line))
        {
            var grid = ReadGrid();
            Lines = job.EachThatWorks(grid.Lines, line => UnbrokenPart(grid, part(line)));
            Grid = grid;
        }
        else
        {
            var table = ReadTable(wholeGrid);
            Lines = job.EachThatWorks(table.Read(), part);
            ValueColumn = table.ValueColumn;
        }
    }

    public static IReadOnlyList<Port> Inputs { get; } =
    [Input, GridLines.Line with { Required = false }, TableLines.Port];

    public List<SampledLine> Lines { get; }

    /// <summary>Null for a table.</summary>
    public GridLines? Grid { get; }

    /// <summary>Null for a grid.</summary>
    public Column? ValueColumn { get; }

    private static bool NamesGrid(string path) =>
        GridEndings.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase);

    private TableLines ReadTable(string wholeGrid)
    {
        string id = job.Operation.Id;
        if (job.Has(Input) == job.Has(TableLines.Port))
        {
            throw new InputException(
                $"{id} needs either a profile table, or a grid and its --line. "
                    + $"For example: geogis {id} {job.Operation.About.Example}"
            );
        }

        if (job.Has(Input) && NamesGrid(job.Source(Input).Path))
        {
            throw new InputException(
                $"'{job.Source(Input).Name}' is a grid, so {id} needs --line (Lines) to say "
                    + $"where the profile runs. {wholeGrid}"
            );
        }

        job.RefuseIfChanged("to a grid with --line", GridLines.Spacing, GridOptions.Band, GridOptions.BandName);
        return new(job, job.Has(Input) ? Input : TableLines.Port);
    }

    private GridLines ReadGrid()
    {
        if (!job.Has(Input) || job.Has(TableLines.Port))
        {
            throw new InputException(
                "--line (Lines) says where to sample a grid. Give a grid with it, or give a profile table alone."
            );
        }

        job.RefuseIfChanged("to a profile table", TableLines.Distance, TableLines.Value, TablePorts.Encoding);
        return new(job);
    }

    private SampledLine UnbrokenPart(GridLines sampled, SampledLine line)
    {
        var kept = line.Profile.Values.Any(double.IsFinite) ? line.Trimmed() : line;
        if (sampled.Holes(kept) is { } inside)
        {
            throw new InputException($"{inside} A section needs an unbroken profile: move or shorten the line.");
        }

        if (sampled.Holes(line) is { } atEnds)
        {
            double end = kept.Profile.Start + kept.Profile.Length;
            job.Warn($"{atEnds} Only the part from {kept.Profile.Start:0.#} to {end:0.#} m is used.");
        }

        return kept;
    }
}
