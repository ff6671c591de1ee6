using GeoGis.Core.Execution;
using GeoGis.Core.Inverting;
using GeoGis.IO.Rasters;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Inverting;

/// <summary>A grid, each of whose cells is a reading.</summary>
internal sealed class GridObservations : Observations
{
    private readonly Raster raster;

    public GridObservations(Job job)
        : base(job.Source(GridInput).Name)
    {
        job.RefuseIfChanged("to a table of readings", [.. TableObservations.Options]);
        raster = job.ReadRaster(GridInput);
        Cells = MapCells.Of(raster.Place, raster.Grid.Geometry, Name);
    }

    public override MapCells Cells { get; }

    public override string Unit => raster.Unit;

    public override GridFacts Facts => raster.Facts;

    public override double Count => raster.Grid.Geometry.Cells - raster.Gaps;

    public override bool Fills(MapCells cells) =>
        cells.Width >= 0.999 * Cells.Width && cells.Length >= 0.999 * Cells.Length;

    public override CellMeans On(MapCells cells)
    {
        var means = new CellMeans(cells.Geometry.Columns, cells.Geometry.Rows);
        double across = Cells.Width / cells.Width;
        double down = Cells.Length / cells.Length;
        var values = new double[raster.Grid.Columns];
        for (int row = 0; row < raster.Grid.Rows; row++)
        {
            Work.ThrowIfCancelled();
            raster.Grid.ReadRow(row, values);
            for (int column = 0; column < values.Length; column++)
            {
                if (!double.IsNaN(values[column]))
                {
                    var station = new Station((column + 0.5) * across - 0.5, (row + 0.5) * down - 0.5, double.NaN);
                    means.Add(station, values[column], double.NaN);
                }
            }
        }

        return means;
    }
}
