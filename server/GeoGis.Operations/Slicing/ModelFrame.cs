using GeoGis.Core.Depth;
using GeoGis.Core.Grids;
using GeoGis.IO.Places;
using GeoGis.IO.Voxels;

namespace GeoGis.Operations.Slicing;

/// <summary>Places in metres from the centre of a voxel model's first cell.</summary>
internal static class ModelFrame
{
    public static GroundVector PlaceOf(this VoxelModel model, MapPoint point)
    {
        var transform = model.Place.Transform;
        var (column, row) = transform.ToGrid(model.Place.EastingNear(point.X, transform.X), point.Y);
        return model.Geometry.Offset(column, row);
    }

    public static bool Covers(this VoxelModel model, GroundVector place) =>
        model.Layers[0].Values.Covers(place.Dot(model.Geometry.ColumnGradient), place.Dot(model.Geometry.RowGradient));

    /// <summary>The ground's elevation at the nearest column.</summary>
    public static double GroundAt(this VoxelModel model, GroundVector place)
    {
        var cells = model.Geometry;
        int column = (int)Math.Clamp(Math.Round(place.Dot(cells.ColumnGradient)), 0, cells.Columns - 1);
        int row = (int)Math.Clamp(Math.Round(place.Dot(cells.RowGradient)), 0, cells.Rows - 1);
        return model.HasElevations ? model.Ground(column, row) : 0;
    }
}
