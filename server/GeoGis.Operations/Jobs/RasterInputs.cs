using GeoGis.Core;
using GeoGis.IO.Gdal;
using GeoGis.IO.GridFormats;
using GeoGis.IO.Rasters;
using GeoGis.Operations.Declarations;

namespace GeoGis.Operations.Jobs;

/// <summary>Picks band numbers, from 1, given the name of each band.</summary>
internal delegate IEnumerable<int> BandChoice(IReadOnlyList<string> names);

/// <summary>Reads the grids of a job. The main one obeys <see cref="GridOptions"/>.</summary>
internal static class RasterInputs
{
    /// <summary>Reads one band.</summary>
    /// <param name="crs">For another input than the main one: the CRS to take it in.</param>
    public static Raster ReadRaster(this Job job, Port input, string? crs = null) =>
        job.ReadBands(input, names => [job.BandOf(input, names)], crs)[0];

    public static List<Raster> ReadBands(this Job job, Port input, BandChoice choose, string? crs = null)
    {
        var source = job.Source(input);
        job.Meter.BeginStage("Reading", 0.15);
        var bands = IsMain(input)
            ? MainBands(job, source, choose)
            : Bands(job, source, crs ?? source.Crs, choose, cache: null).ConvertAll(AsHeights);
        job.Meter.BeginStage("Computing", 0.8);
        return bands;
    }

    /// <summary>Reads the first band of one of the files of a port that takes several.</summary>
    public static Raster ReadOneOfMany(this Job job, Source source, string? crs) =>
        Bands(job, source, crs, names => [BandPicker.First(source.Name, names, "", job.Warn)], cache: null)[0];

    /// <summary>The band's own name, or else its file's.</summary>
    public static string TitleIn(this Raster raster, Source source) =>
        raster.Name != "" ? raster.Name : Path.GetFileNameWithoutExtension(source.Name);

    public static bool IsMain(this Port input) => input.Id == Port.Grid.Id;

    // A further grid is a DEM or a surface, so a compound CRS does give its unit.
    private static Raster AsHeights(Raster band) => band.Unit == "" ? band with { Unit = band.HeightUnit } : band;

    private static List<Raster> MainBands(Job job, Source source, BandChoice choose)
    {
        var bands = Bands(job, source, job.OptionalText(GridOptions.Crs) ?? source.Crs, choose, job.Cache);
        job.EarlierHistory = bands[0].History;
        job.Facts = FactOptions.Stated(job, bands[0].Facts);
        bands = bands.ConvertAll(band => band with { Unit = FactOptions.UnitFor(job, band.Unit), Facts = job.Facts });
        job.Operation.Needs?.Invoke(job, bands[0]);
        return bands;
    }

    private static List<Raster> Bands(Job job, Source source, string? crs, BandChoice choose, InputCache? cache)
    {
        if (source.Bands is { } held)
        {
            string[] names = [.. held.Select(band => band.Name)];
            return [.. choose(names).Select(number => HeldBand(source.Name, held, number))];
        }

        List<Raster> Read(BandChoice choice) => ReadFile(job, source, crs, choice);
        return cache is null ? Read(choose) : cache.Read(source.Path, crs, choose, job.Report, Read);
    }

    private static Raster HeldBand(string name, IReadOnlyList<Raster> held, int number) =>
        held.ElementAtOrDefault(number - 1)
        ?? throw new InputException($"{name} has no band {number}. Choose a --band from 1 to {held.Count}.");

    private static List<Raster> ReadFile(Job job, Source source, string? crs, BandChoice choose)
    {
        using var file = GridFiles.Open(source.Path, source.Name);
        job.Report.FilesRead.AddRange(file.Files);
        var replacement = crs is null ? null : Replacement(job, file, Crs.Parse(crs));
        return [.. choose(file.BandNames).Select(number => file.Read(number, replacement, job.Warn))];
    }

    // The file's own wording of the same system is kept, so that every front end writes the same output.
    private static Crs? Replacement(Job job, RasterFile file, Crs asked)
    {
        if (file.States(asked))
        {
            return null;
        }

        if (file.OwnCrs is { } own && own.Name != asked.Name)
        {
            job.Warn(
                $"'{file.Name}' states the CRS {own.Name}, but {asked.Name} is used as asked. "
                    + "The cells are not reprojected."
            );
        }

        return asked;
    }
}
