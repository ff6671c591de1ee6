using GeoGis.Core.Execution;
using GeoGis.Core.Grids;
using GeoGis.IO.Gdal;
using GeoGis.IO.Rasters;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Running;

/// <summary>Puts a second core to use while a process starts.</summary>
internal static class WarmUp
{
    private static readonly ManualResetEventSlim FiltersWanted = new(initialState: false, spinCount: 0);
    private static readonly Lazy<Thread> Compiler = new(() => InBackground(CompileWhenWanted));

    /// <summary>Loading GDAL and the libraries under it is the longest part of a small job.</summary>
    public static Thread LoadGdal()
    {
        // No thread can start while the system loads a library, so the other one starts now.
        _ = Compiler.Value;
        return InBackground(TryToLoadGdal);
    }

    /// <summary>A filter of a tiny grid loads and compiles the code, while the real grid is still on its way.</summary>
    public static void CompileFilters()
    {
        _ = Compiler.Value;
        FiltersWanted.Set();
    }

    // Without the job's context, so that it moves no progress bar.
    private static Thread InBackground(ThreadStart work)
    {
        var thread = new Thread(work) { IsBackground = true };
        thread.UnsafeStart();
        return thread;
    }

    private static void TryToLoadGdal()
    {
        try
        {
            GdalLibrary.Load();
        }
        catch (GdalMissingException)
        {
            // The job meets it again, and reports it.
        }
    }

    private static void CompileWhenWanted()
    {
        FiltersWanted.Wait();
        Work.Alone(Rehearse);

        // The pool's threads are slow to start, and so is the first collection.
        Work.For(Environment.ProcessorCount, _ => { });
        MemoryGuard.Measure();
    }

    private static JobReport Rehearse()
    {
        var geometry = GridGeometry.NorthUp(12, 10, 1);
        var grid = Grid.FromCells(geometry, Precision.Single, (column, row) => column * row).Store();
        new CellDecoder<float>(grid, "", _ => { }).Decode(new(double.NaN), isModel: false);

        var source = new Source("rehearsal")
        {
            Alias = "rehearsal",
            Bands = [new(grid, new(null, null), "nT", Gaps: 0)],
        };
        var request = new JobRequest(
            "derivative",
            new Dictionary<string, Source> { [Port.Grid.Id] = source },
            new Dictionary<string, string> { ["output"] = "unwritten.tif" },
            new Dictionary<string, string>()
        );
        var job = new Job(Catalogue.Find(request.Operation), request, new((_, _) => { }));
        job.Run(product =>
        {
            var result = ((GridProduct)product).Bands[0].Grid;
            Display.Equalised(Ramp.Diverging, [result.Quantile(0.5)]);
            job.RecipeFor(product.Port).ToJson();
        });
        return job.Report;
    }
}
