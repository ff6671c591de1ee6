using GeoGis.Core.Conditioning;
using GeoGis.Core.Edges;
using GeoGis.Core.Grids;
using GeoGis.IO.Gdal;

namespace GeoGis.Operations.Running;

/// <summary>Puts a second core to use while a process starts.</summary>
internal static class WarmUp
{
    private static int started;

    /// <summary>GDAL and the libraries under it take as long to load as the command line takes to read.</summary>
    public static Thread LoadGdal() =>
        InBackground(() =>
        {
            try
            {
                GdalLibrary.Load();
            }
            catch (GdalMissingException)
            {
                // The job meets it again, and reports it.
            }
        });

    /// <summary>
    /// Vector code cannot be compiled ahead of time. Filtering a tiny grid compiles it while the real one is read.
    /// </summary>
    public static void CompileFilters()
    {
        if (Interlocked.Exchange(ref started, 1) == 0)
        {
            InBackground(Filter);
        }
    }

    // Without the job's context, so that it moves no progress bar.
    private static Thread InBackground(ThreadStart work)
    {
        var thread = new Thread(work) { IsBackground = true };
        thread.UnsafeStart();
        return thread;
    }

    private static void Filter()
    {
        var small = Grid.FromCells(GridGeometry.NorthUp(12, 10, 1), Precision.Single, (column, row) => column * row)
            .Store();
        new Gradients(new Field(small, new(Pad: Padding.Predict), hasGaps: false)).Z.Store();

        // Its padded sides, 60 and 48, need every radix.
        var grid = Grid.FromCells(GridGeometry.NorthUp(40, 32, 1), Precision.Single, (column, row) => column * row)
            .Store();
        EdgeFilters.Tilt(new Gradients(new Field(grid, hasGaps: false))).Store();
    }
}
