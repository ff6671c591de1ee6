using GeoGis.Core;
using GeoGis.IO.Files;
using GeoGis.IO.Gdal;
using GeoGis.IO.Rasters;

namespace GeoGis.IO.Voxels;

/// <summary>Turns a <see cref="VoxelModel"/> into the bands of its GeoTIFF, and back.</summary>
internal static class VoxelBands
{
    private const string FormatVersion = "1";
    private const string LevelGround = "ground";
    private const string SurveyDatum = "survey";

    // Metres by which a layer's top may miss the base above it.
    private const double Seam = 1e-3;

    /// <summary>What <see cref="GeoTiffWriter"/> takes.</summary>
    public static List<RasterBand> Of(VoxelModel model) => [.. model.Layers.Select(layer => BandOf(model, layer))];

    /// <param name="bands">Every band of the file, in order.</param>
    /// <param name="name">What messages call the file.</param>
    public static VoxelModel Read(IReadOnlyList<Raster> bands, string name)
    {
        var first = bands[0];
        if (!first.Items.TryGetValue(MetadataKeys.Voxels, out string? version))
        {
            throw new InputException(
                $"'{name}' is not a voxel model: its bands record no elevations. Choose a model that invert made."
            );
        }

        string? word = first.Items.GetValueOrDefault(MetadataKeys.Property);
        var property = VoxelProperty.All.FirstOrDefault(known => known.Word == word);
        if (version != FormatVersion || property is null)
        {
            throw new InputException($"'{name}' is a voxel model from a later release. Update GeoGisBridge.");
        }

        List<VoxelLayer> layers = [.. bands.Select(band => LayerOf(band, name))];
        if (layers.Zip(layers.Skip(1)).Any(pair => Math.Abs(pair.First.Base - pair.Second.Top) > Seam))
        {
            throw new InputException(
                $"The layers of '{name}' do not follow each other from the top down. Use the model with all its bands."
            );
        }

        return new(layers, first.Place, property)
        {
            HasElevations = first.Items.GetValueOrDefault(MetadataKeys.Datum) == SurveyDatum,
            Direction = first.Facts.Direction,
            Intensity = Number(first, MetadataKeys.Intensity),
        };
    }

    private static RasterBand BandOf(VoxelModel model, VoxelLayer layer)
    {
        var items = new Dictionary<string, string>
        {
            [MetadataKeys.Voxels] = FormatVersion,
            [MetadataKeys.Property] = model.Property.Word,
            [MetadataKeys.Top] = Metres(layer.Top),
            [MetadataKeys.Base] = Metres(layer.Base),
            [MetadataKeys.Datum] = model.HasElevations ? SurveyDatum : LevelGround,
        };
        if (model.Intensity is { } intensity)
        {
            items[MetadataKeys.Intensity] = $"{intensity}";
        }

        return new(layer.Values, $"{Metres(layer.Top)} to {Metres(layer.Base)} m", model.Property.Unit)
        {
            Items = items,
            Facts = GridFacts.None with { Direction = model.Direction },
        };
    }

    private static VoxelLayer LayerOf(Raster band, string name)
    {
        double top = Number(band, MetadataKeys.Top) ?? double.NaN;
        double bottom = Number(band, MetadataKeys.Base) ?? double.NaN;
        return top > bottom
            ? new(band.Grid.Store(), top, bottom)
            : throw RasterFile.Damaged(name, "a layer has no top above its base");
    }

    private static double? Number(Raster band, string key) => NumberText.Parse(band.Items.GetValueOrDefault(key));

    // Adding zero turns -0 into 0.
    private static string Metres(double elevation) => $"{Math.Round(elevation, 6) + 0.0:0.######}";
}
