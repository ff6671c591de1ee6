using GeoGis.Core.Basement;
using GeoGis.Core.Depth;
using GeoGis.Core.Execution;
using GeoGis.Core.Grids;
using GeoGis.Core.Surveying;
using GeoGis.IO.Places;
using GeoGis.IO.Rasters;
using GeoGis.Operations.Jobs;
using GeoGis.Operations.Surveying.Gravity;

namespace GeoGis.Operations.Basement;

/// <summary>A DEM's mean heights on coarse columns that lie along the gravity grid, and reach far round it.</summary>
internal sealed class SurroundingGround
{
    // In distances from the stations to the Moho. Its field has no finer detail, and 95% of it comes from so near.
    private const double ColumnWidth = 1 / 8.0;
    private const double Reach = 20;

    private const double MostSamples = 3e6;

    private readonly GravityGrid gravity;
    private readonly int block;
    private readonly int margin;

    /// <param name="distance">Metres from the stations down to the Moho.</param>
    public SurroundingGround(Job job, GravityGrid gravity, double distance)
    {
        this.gravity = gravity;
        block = Math.Max((int)(ColumnWidth * distance / gravity.Mesh.Cell), gravity.Mesh.AffordableBlock);
        margin = 2 + (int)(Reach * distance / (block * gravity.Mesh.Cell));

        // A Bouguer slab is flat, and only on a flat Earth do the roots of far ground balance it.
        Mesh = gravity.Mesh.InBlocks(block).WithMargin(margin) with { Curvature = 0 };
        Name = job.Source(TerrainDem.Input).Name;
        string? crs = job.OptionalText(TerrainDem.Crs)
            ?? TerrainDem.BorrowedCrs(job, gravity.Raster.Place.Crs, "the grid's");
        var dem = job.ReadRaster(TerrainDem.Input, crs);
        job.Report.Withdraw(GroundGeometry.VariationOf(Name));
        Heights = Sample(dem, TerrainDem.InMetres(job, dem).Store());
    }

    public string Name { get; }

    public ColumnMesh Mesh { get; }

    /// <summary>Metres above sea level on the mesh, with gaps where the DEM has none.</summary>
    public StoredGrid Heights { get; }

    /// <summary>Values on the mesh, read on the gravity grid's cells.</summary>
    public Grid OnGravity(StoredGrid values) =>
        Grid.FromCells(gravity.Milligals.Geometry, gravity.Milligals.Precision, (column, row) =>
                values.AtFine(column, row, block, margin)
            )
            .WithGapsOf(gravity.Milligals);

    private StoredGrid Sample(Raster dem, StoredGrid metres)
    {
        TerrainDem.RefuseOtherThanHeights(Name, metres);
        double wanted = Math.Ceiling(2 * Mesh.Cell / dem.Grid.Geometry.Cell);
        double affordable = Math.Sqrt(MostSamples / Mesh.Columns / Mesh.Rows);
        int side = (int)Math.Max(Math.Min(wanted, affordable), 1);
        double middle = dem.Extent.Centre.X;
        var heights = new double[Mesh.Columns * Mesh.Rows];
        Work.Pass(Mesh.Rows, row =>
        {
            var (x, y) = Places(row, side, dem.Place);
            double HeightAt(int sample)
            {
                var (across, down) = dem.Place.Transform.ToGrid(dem.Place.EastingNear(x[sample], middle), y[sample]);
                return metres.HasValueAt(across, down) ? metres.Nearest(across, down) : double.NaN;
            }

            for (int column = 0; column < Mesh.Columns; column++)
            {
                var samples = Enumerable.Range(column * side * side, side * side);
                heights[row * Mesh.Columns + column] = samples.Select(HeightAt).Mean();
            }
        });
        return heights.AsGrid(GridGeometry.NorthUp(Mesh.Columns, Mesh.Rows, Mesh.Cell));
    }

    // Side × side places in each column of one row, in the DEM's CRS.
    private (double[] X, double[] Y) Places(int row, int side, Georeference target)
    {
        double Fine(int coarse, int part) => (coarse - margin + (part + 0.5) / side) * block - 0.5;
        var place = gravity.Raster.Place;
        var x = new double[Mesh.Columns * side * side];
        var y = new double[x.Length];
        for (int sample = 0; sample < x.Length; sample++)
        {
            var point = place.Transform.ToMap(
                Fine(sample / (side * side), sample % side),
                Fine(row, sample / side % side)
            );
            x[sample] = point.X;
            y[sample] = point.Y;
        }

        if (place.Crs is { } from && target.Crs is { } to && !from.IsSameAs(to))
        {
            from.Transform(to, x, y);
        }

        return (x, y);
    }
}
