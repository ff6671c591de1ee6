using GeoGis.Core.Grids;
using GeoGis.Core.Slicing;
using GeoGis.IO.Places;
using GeoGis.IO.Vectors;
using GeoGis.IO.Voxels;
using NetTopologySuite.Geometries;

namespace GeoGis.Operations.Slicing;

/// <summary>The cells of one body in a voxel model, and what they add up to.</summary>
internal sealed class ModelBody(VoxelModel model, List<Voxel> cells)
{
    public static IReadOnlyList<FeatureField> Fields { get; } =
    [
        FeatureField.Integer("body"),
        .. "top_depth base_depth top base volume mass mean peak area x y z".Split(' ').Select(FeatureField.Real),
        FeatureField.Text("open"),
    ];

    /// <summary>m³.</summary>
    public double Volume { get; } = cells.Sum(cell => VolumeOf(model, cell));

    /// <summary>The sum of value × volume: kilograms in a density model.</summary>
    public double Content { get; } = cells.Sum(cell => ContentOf(model, cell));

    /// <summary>The borders of the model that cut it off, in words.</summary>
    public string Open
    {
        get
        {
            var size = model.Geometry;
            bool atSide = cells.Any(cell =>
                cell.Column == 0 || cell.Row == 0 || cell.Column == size.Columns - 1 || cell.Row == size.Rows - 1
            );
            bool atBase = cells.Any(cell => cell.Layer == model.Layers.Count - 1);
            return (atSide, atBase) switch
            {
                (true, true) => "side and base",
                (true, false) => "side",
                (false, true) => "base",
                _ => "",
            };
        }
    }

    public Feature ToFeature(int number)
    {
        var outline = CellOutline.Of(cells);
        var grounds = cells
            .Select(cell => (cell.Column, cell.Row))
            .Distinct()
            .ToDictionary(at => at, at => model.Ground(at.Column, at.Row));
        double Ground(Voxel cell) => grounds[(cell.Column, cell.Row)];
        double Centre(Func<Voxel, double> place) => cells.Sum(cell => place(cell) * ContentOf(model, cell)) / Content;

        var (x, y) = model.Place.Transform.ToMap(Centre(cell => cell.Column), Centre(cell => cell.Row));
        object?[] values =
        [
            number,
            cells.Min(cell => Ground(cell) - LayerOf(cell).Top),
            cells.Max(cell => Ground(cell) - LayerOf(cell).Base),
            cells.Max(cell => LayerOf(cell).Top),
            cells.Min(cell => LayerOf(cell).Base),
            Volume,
            model.Property == VoxelProperty.Density ? Content / 1000 : null,
            Content / Volume,
            cells.Select(cell => ValueOf(model, cell)).MaxBy(Math.Abs),
            grounds.Count * AreaOf(model.Geometry),
            x,
            y,
            Centre(cell => LayerOf(cell).Middle),
            Open,
        ];
        return new(OnMap(outline.ExteriorRing), values) { Holes = Array.ConvertAll(outline.InteriorRings, OnMap) };
    }

    private static double AreaOf(GridGeometry cells) => cells.Cell * cells.Cell;

    private static double ValueOf(VoxelModel model, Voxel cell) =>
        model.Layers[cell.Layer].Values[cell.Column, cell.Row];

    private static double VolumeOf(VoxelModel model, Voxel cell) =>
        AreaOf(model.Geometry) * model.Layers[cell.Layer].Thickness;

    private static double ContentOf(VoxelModel model, Voxel cell) => ValueOf(model, cell) * VolumeOf(model, cell);

    private VoxelLayer LayerOf(Voxel cell) => model.Layers[cell.Layer];

    private MapPoint[] OnMap(LineString ring) =>
        Array.ConvertAll(ring.Coordinates, corner => (MapPoint)model.Place.Transform.ToMap(corner.X, corner.Y));
}
