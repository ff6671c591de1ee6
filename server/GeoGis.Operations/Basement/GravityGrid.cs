using GeoGis.Core;
using GeoGis.Core.Basement;
using GeoGis.Core.Grids;
using GeoGis.IO.Measures;
using GeoGis.IO.Places;
using GeoGis.IO.Rasters;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Filtering;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Basement;

/// <summary>The main input as an anomaly in mGal, with the true size of its cells in every row.</summary>
internal sealed class GravityGrid
{
    public static readonly Port Input = Port.Grid with
    {
        Title = "Gravity",
        Help = "A grid of the Bouguer anomaly: a Geosoft .grd, or any format that GDAL reads.",
    };

    // No Bouguer anomaly on Earth passes about 650 mGal.
    private const double LargestAnomaly = 1000;

    // Metres. The columns' field takes no account of ground that closes round the globe.
    private const double WidestGrid = 13.5e6;

    private const double SteepestTaper = 4;
    private const int FewestCells = 4;

    private readonly Job job;

    public GravityGrid(Job job)
    {
        this.job = job;
        Name = job.Source(Input).Name;
        Raster = job.ReadRaster(Input);
        if (Math.Min(Raster.Grid.Columns, Raster.Grid.Rows) < FewestCells)
        {
            throw new InputException($"'{Name}' is too small. Give a grid of {FewestCells} cells or more each way.");
        }

        Milligals = InMilligals();
        Mesh = Measure();
    }

    public string Name { get; }

    public Raster Raster { get; }

    public StoredGrid Milligals { get; }

    public ColumnMesh Mesh { get; }

    /// <summary>For <see cref="Operation.Needs"/>.</summary>
    public static void Needs(Job job, Raster grid)
    {
        bool isField = grid.Facts.Form is Form.Plain or Form.Residual;
        if (!isField || grid.Facts.Field is not (Measured.Gravity or Measured.Unknown))
        {
            InputNeeds.Warn(job, $"holds {grid.Facts.Quantity}, but {job.Operation.Id} needs a gravity anomaly.");
        }
    }

    /// <summary>Values on the input's cells, with its gaps.</summary>
    public GridProduct Product(Port port, Ramp ramp, string unit, Grid grid) =>
        GridProduct.On(Raster, port.Id, port.Title, ramp, new RasterBand(grid, port.Title, unit));

    private StoredGrid InMilligals()
    {
        var unit = Unit.Parse(Raster.Unit);
        if (unit is { Dimension: not Dimension.Gravity })
        {
            throw new InputException(
                $"'{Name}' is in {unit}, but {job.Operation.Id} needs a gravity anomaly. Choose another grid, or "
                    + "state its --unit."
            );
        }

        if (Raster.Unit == "")
        {
            job.Warn(
                $"'{Name}' states no unit, and is taken to be in mGal. If it is in µm/s², as Australian grids are, "
                    + "the result is far out: state its --unit."
            );
        }

        var milligals = (Units.Factor(job, Input, Raster, Unit.Milligal) * Raster.Grid).Store();
        if (milligals.LargestMagnitude() is var largest and > LargestAnomaly)
        {
            throw new InputException(
                $"'{Name}' reaches {largest:G6} mGal, which no anomaly does. State its --unit, set its no-data value, "
                    + "or reduce observed gravity to an anomaly with gravity-reduce."
            );
        }

        return milligals;
    }

    private ColumnMesh Measure()
    {
        var geometry = Raster.Grid.Geometry;
        if (Raster.Place.Crs is not { IsOnGlobe: true })
        {
            return ColumnMesh.Flat(geometry);
        }

        var mesh = MeshAlong((geometry.Columns - 1) / 2.0);
        if (Math.Max(mesh.Columns * mesh.Widths.Max(), mesh.Lengths.Sum()) > WidestGrid)
        {
            throw new InputException($"'{Name}' spans more than a third of the globe. Clip it to one continent.");
        }

        if (mesh.Taper > SteepestTaper)
        {
            throw new InputException(
                $"'{Name}' reaches so near a pole that its cells narrow to less than 1/{SteepestTaper} of their width. "
                    + "Reproject it to a polar projection, or clip it."
            );
        }

        // Cells that change only from row to row are allowed for.
        var border = MeshAlong(0);
        if (mesh.Widths.Zip(border.Widths).All(pair => Math.Abs(pair.First / pair.Second - 1) < 0.03))
        {
            job.Report.Withdraw(GroundGeometry.VariationOf(Name));
        }

        return mesh;
    }

    private ColumnMesh MeshAlong(double column)
    {
        const double Half = 0.05;
        var transform = Raster.Place.Transform;
        MapPoint[] Through(int row, double across, double down) =>
            [transform.ToMap(column - across, row - down), transform.ToMap(column + across, row + down)];

        double[] Sizes(double across, double down)
        {
            var lines = Enumerable.Range(0, Raster.Grid.Rows).Select(row => Through(row, across, down));
            return [.. GroundMeasure.Steps(Raster.Place.Crs, [.. lines]).Select(steps => steps[0].Length / (2 * Half))];
        }

        return new(Raster.Grid.Columns, Sizes(Half, 0), Sizes(0, Half), ColumnMesh.EarthCurvature);
    }
}
