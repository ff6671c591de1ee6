using System.Collections.ObjectModel;
using System.Text;
using GeoGis.Core;
using GeoGis.Core.Execution;
using GeoGis.Core.Grids;
using GeoGis.IO.Gdal;
using GeoGis.IO.Places;

namespace GeoGis.IO.Rasters;

/// <summary>A raster opened for reading: a Geosoft grid, or any format that GDAL knows.</summary>
/// <param name="name">The name that messages use.</param>
internal abstract class RasterFile(string name) : IDisposable
{
    public const int SmallestSide = 4;
    public const int LongestSide = 1_000_000;
    public const long MostCells = 50_000_000_000;

    private StatedPlace? stated;

    public string Name => name;

    public abstract int Columns { get; }

    public abstract int Rows { get; }

    public abstract int Bands { get; }

    /// <summary>Each band's own name, or empty.</summary>
    public virtual IReadOnlyList<string> BandNames => [.. Enumerable.Repeat("", Bands)];

    /// <summary>The CRS that the file states.</summary>
    public Crs? OwnCrs => Stated.Crs;

    public abstract string Format { get; }

    public virtual string Ramp => "";

    /// <summary>Every file that the raster is made of.</summary>
    public abstract List<string> Files { get; }

    public virtual string? History => null;

    /// <summary>As <see cref="FactsRecord"/> writes them.</summary>
    public virtual string? RecordedFacts => null;

    private StatedPlace Stated => stated ??= Locate();

    public static InputException Damaged(string name, string detail) =>
        new($"'{name}' is damaged or cut short ({detail}). Copy or download it again.");

    /// <param name="crs">Replaces the file's own.</param>
    public Georeference Place(Crs? crs = null, Action<string>? warn = null) =>
        Stated.Settle(Columns, Rows, crs, Name, warn ?? (_ => { }));

    /// <summary>Whether a CRS only repeats what the file states, as QGIS does when it sends a layer.</summary>
    public virtual bool States(Crs crs) => OwnCrs is { } own && (own.IsSameAs(crs) || own.Horizontal().IsSameAs(crs));

    /// <param name="number">The band, from 1.</param>
    /// <param name="crs">Replaces the file's own.</param>
    public Raster Read(int number, Crs? crs, Action<string> warn)
    {
        if (!HasBand(number))
        {
            throw new InputException($"'{Name}' has no band {number}. Choose a --band from 1 to {Bands}.");
        }

        var band = Describe(number, warn);
        RefuseSize(band.Precision);
        var place = Place(crs, warn);
        place = place with { Crs = place.Crs?.WithItsCode(place.Transform.X, place.Transform.Y) };
        var geometry = GroundGeometry.Measure(Columns, Rows, place, Name, warn);
        if (place.Crs is { HasWesting: true })
        {
            geometry = geometry.TurnedNorthward();
        }

        var kept = Work.Storage.Once(() => Decode(number, band, geometry));
        var grid = new StoredGrid(geometry, band.Precision, kept[0]);
        string[] notes = Encoding.UTF8.GetString(kept[1].Slice<byte>(0, (int)kept[1].Bytes)).Split('\0');
        long gaps = long.Parse(notes[0]);
        Array.ForEach(notes[1..], warn);

        // A layer of a voxel model may lie wholly above the ground.
        if (gaps == grid.Geometry.Cells && !band.Items.ContainsKey(MetadataKeys.Voxels))
        {
            throw new InputException(
                $"'{Name}' has no values: every cell is a gap. "
                    + "Check its no-data value, and that this is the right band."
            );
        }

        // GDAL labels any band with the unit of a compound CRS's heights, be it heights or not.
        bool isImplied = band.Unit == OwnCrs?.HeightUnit();
        string unit = band.Unit == "" || isImplied ? FactsRecord.UnitIn(RecordedFacts) : band.Unit;
        return new(grid, place, unit, gaps)
        {
            HeightUnit = isImplied ? band.Unit : "",
            History = History,
            Facts = FactsRecord.Read(RecordedFacts, History, Name, warn),
            Ramp = Ramp,
            Name = band.Name,
            Items = band.Items,
        };
    }

    public abstract void Dispose();

    protected virtual bool HasBand(int number) => number >= 1 && number <= Bands;

    /// <summary>
    /// Where the file says that its cells lie, in the order in which <see cref="ReadCells"/> gives them.
    /// </summary>
    protected abstract StatedPlace Locate();

    /// <summary>Refuses a band that holds no measurements, or a file that is cut short.</summary>
    protected abstract BandFacts Describe(int number, Action<string> warn);

    /// <summary>Fills the grid with the values as they are stored.</summary>
    protected abstract void ReadCells(int number, StoredGrid grid);

    protected InputException ColouredPicture() =>
        new(
            $"'{Name}' is a coloured picture, whose cells hold colours and not measurements. "
                + "Filtering it would map the colour scale. Use the grid that it was made from."
        );

    /// <summary>
    /// The cells, and then the number of gaps and any warnings as text, since a cluster keeps both in files.
    /// </summary>
    private Block[] Decode(int number, BandFacts band, GridGeometry geometry)
    {
        var grid = new StoredGrid(geometry, band.Precision);
        var warnings = new List<string>();
        ReadCells(number, grid);
        bool isModel = band.Items.ContainsKey(MetadataKeys.Voxels);
        long gaps =
            band.Precision == Precision.Double
                ? new CellDecoder<double>(grid, Name, warnings.Add).Decode(band.Encoding, isModel)
                : new CellDecoder<float>(grid, Name, warnings.Add).Decode(band.Encoding, isModel);
        byte[] text = Encoding.UTF8.GetBytes(string.Join('\0', [$"{gaps}", .. warnings]));
        var notes = new Block(text.Length);
        text.CopyTo(notes.Slice<byte>(0, text.Length));
        return [grid.Cells, notes];
    }

    private void RefuseSize(Precision precision)
    {
        long cells = (long)Columns * Rows;
        if (Math.Min(Columns, Rows) < SmallestSide)
        {
            throw new InputException(
                $"'{Name}' has only {Columns} × {Rows} cells. Use a grid of at least {SmallestSide} × {SmallestSide}."
            );
        }

        if (cells > MostCells || Math.Max(Columns, Rows) > LongestSide)
        {
            throw new InputException(
                $"'{Name}' has {Columns} × {Rows} cells, and the limit is {MostCells:N0} in all and {LongestSide:N0} "
                    + "along a side. Clip it, or resample it to larger cells."
            );
        }

        Work.Storage.Admit(cells * precision.Bytes(), $"'{Name}' ({Columns} × {Rows} cells)");
    }

    internal sealed record BandFacts(Precision Precision, CellEncoding Encoding, string Unit, string Name)
    {
        public IReadOnlyDictionary<string, string> Items { get; init; } = ReadOnlyDictionary<string, string>.Empty;
    }
}
