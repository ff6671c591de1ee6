using GeoGis.Core;
using GeoGis.Core.Grids;
using GeoGis.IO.Places;
using GeoGis.IO.Rasters;
using GeoGis.Operations.Declarations;

namespace GeoGis.Operations.Jobs;

/// <summary>A GeoTIFF of one or more bands.</summary>
/// <param name="Gaps">The number of gaps that each band must have, where that is known.</param>
internal sealed record GridProduct(
    string Port,
    string Title,
    IReadOnlyList<RasterBand> Bands,
    Georeference Place,
    Ramp Ramp,
    long? Gaps
) : Product(Port, Title, DataKind.Raster)
{
    public override string Unit => Bands[0].Unit;

    public override string Quantity => Facts?.Quantity ?? "";

    /// <summary>Compresses it even if the job that writes it has no --compress.</summary>
    public bool Compress { get; init; }

    /// <summary>Null leaves them to what the operation declares.</summary>
    public GridFacts? Facts { get; init; }

    /// <summary>How to draw it, where the values of its first band are no guide.</summary>
    public Display? Display { get; init; }

    /// <summary>Results that lie exactly on an input, with exactly its gaps.</summary>
    public static GridProduct On(
        Raster input,
        string port,
        string title,
        Ramp ramp,
        params IEnumerable<RasterBand> bands
    ) =>
        new(
            port,
            title,
            [.. bands.Select(band => input.Gaps == 0 ? band : band with { Grid = band.Grid.WithGapsOf(input.Grid) })],
            input.Place,
            ramp,
            input.Gaps
        );

    public override Display Write(string path, Job job)
    {
        var first = Bands[0].Grid;
        var sample = new ValueSample(first.Geometry, Display.SampleSize);
        double largest = first.Precision == Precision.Single ? float.MaxValue : double.MaxValue;
        long gaps = 0;
        long overflows = 0;
        RowReader Observe(int band) =>
            (row, cells) =>
            {
                Interlocked.Add(ref gaps, RowMath.CountGaps<double>(cells));
                Interlocked.Add(ref overflows, RowMath.CountBeyond(cells, largest));
                if (band == 0)
                {
                    sample.Add(row, cells);
                }
            };

        GeoTiffWriter.Write(
            path,
            [.. Bands.Select(band => band with { Ramp = Ramp.ToString(), Facts = Facts })],
            Place,
            (Recipe ?? job.RecipeFor(Port)).ToJson(),
            Compress || job.Flag(GridOptions.Compress),
            Observe
        );
        if (overflows > 0 || (Gaps is { } expected && gaps != expected * Bands.Count))
        {
            throw Overflow();
        }

        return Display ?? job.Request.Colouring.Of(Ramp, sample.Sorted());
    }

    /// <summary>Its bands in memory, rounded as their file would be, for the next step to read.</summary>
    /// <param name="name">What messages call it.</param>
    public Source Hold(string name) => new(name) { Bands = [.. Bands.Select(Hold)] };

    /// <summary>Refuses cells that its file could not hold. Returns the number of gaps.</summary>
    public long Check(StoredGrid cells)
    {
        long gaps = cells.CountGaps();
        bool finite = cells.LargestMagnitude() < double.PositiveInfinity;
        bool gapsAsExpected = Gaps is null || Gaps == gaps;
        return finite && gapsAsExpected ? gaps : throw Overflow();
    }

    private Raster Hold(RasterBand band)
    {
        var cells = band.Grid.Store();
        return new(cells, Place, band.Unit, Check(cells))
        {
            Name = band.Name,
            Items = band.Items,
            Ramp = Ramp.ToString(),
            Facts = Facts ?? GridFacts.None,
        };
    }

    private InputException Overflow() =>
        new(
            $"The result ({Title}) is too large for the file's numbers in some cells. "
                + "Use gentler options, such as more damping or a lower order."
        );
}
