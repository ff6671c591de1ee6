using GeoGis.IO.Gdal;
using GeoGis.IO.Places;
using GeoGis.IO.Voxels;
using GeoGis.Tests.Surveying;

namespace GeoGis.Tests.Slicing;

/// <summary>Tests on voxel models of 20 × 16 cells of 50 m, whose south-west corner is at 500000, 4000000.</summary>
public abstract class SlicingTests : SurveyTests
{
    private protected static readonly double[] EvenSeams = [0, -25, -50, -75, -100, -125, -150, -175, -200];

    /// <param name="value">From metres east and north of the corner, and the elevation.</param>
    /// <param name="seams">The elevations of the layers' tops, and then of the last base.</param>
    private protected string Model(
        Func<double, double, double, double> value,
        double[]? seams = null,
        VoxelProperty? property = null
    )
    {
        seams ??= EvenSeams;
        VoxelLayer LayerOf(double top, double bottom)
        {
            var values = Grid.FromCells(GridGeometry.NorthUp(20, 16, 50), Precision.Single, (column, row) =>
                value(25 + 50 * column, 775 - 50 * row, (top + bottom) / 2)
            );
            return new(values.Store(), top, bottom);
        }

        var place = new Georeference(new(500_000, 50, 0, 4_000_800, 0, -50), Crs.Parse("EPSG:32613"));
        var model = new VoxelModel([.. seams.Zip(seams.Skip(1), LayerOf)], place, property ?? VoxelProperty.Density)
        {
            HasElevations = seams[0] != 0,
        };
        return Here.Save(VoxelBands.Of(model), place);
    }
}
