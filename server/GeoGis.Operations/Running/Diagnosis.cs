using System.Numerics;
using System.Runtime.InteropServices;
using GeoGis.Core;
using GeoGis.Core.Execution;
using GeoGis.IO.Gdal;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Running;

/// <summary>What "geogis doctor" finds. Each problem is a warning that names its mend.</summary>
internal static class Diagnosis
{
    public static JobReport Make()
    {
        var report = new JobReport("doctor");
        var facts = report.Results;
        facts["version"] = Software.Version;
        facts["program"] = Environment.ProcessPath;
        facts["system"] = $"{RuntimeInformation.OSDescription} ({RuntimeInformation.RuntimeIdentifier})";
        facts["cores"] = Environment.ProcessorCount;
        facts["vector_bits"] = 8 * Vector<byte>.Count;
        facts["free_memory_gb"] = Math.Round(MemoryGuard.Measure() / 1e9, 1);
        facts["temporary_folder"] = Path.GetTempPath();
        try
        {
            facts["gdal_library"] = GdalLibrary.Load();
            facts["gdal_version"] = GdalLibrary.Version;
            facts["crs_database"] = Attempt(
                report,
                () => Crs.Parse("EPSG:32633"),
                "GDAL cannot find PROJ's database, so no CRS can be read. "
                    + "Set PROJ_DATA to the folder of the proj.db that came with this GDAL."
            );
            facts["trial_job"] = Attempt(report, TrialJob, "A trial job in the temporary folder failed:");
        }
        catch (GdalMissingException error)
        {
            facts["gdal_library"] = null;
            report.Warn(error.Message);
        }

        return report;
    }

    private static string Attempt(JobReport report, Action check, string complaint)
    {
        try
        {
            check();
            return "ok";
        }
        catch (Exception error) when (error is InputException or IOException or UnauthorizedAccessException)
        {
            report.Warn(complaint.EndsWith(':') ? $"{complaint} {error.Message}" : complaint);
            return "failed";
        }
    }

    private static void TrialJob()
    {
        var folder = Directory.CreateTempSubdirectory("geogis-doctor-");
        try
        {
            string model = Path.Combine(folder.FullName, "model.tif");
            string tilt = Path.Combine(folder.FullName, "tilt.tif");
            Run("model", [], model, new() { ["preset"] = "cube" });
            Run("tilt", new() { ["input"] = new(model) }, tilt, []);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static void Run(
        string operation,
        Dictionary<string, Source> inputs,
        string output,
        Dictionary<string, string> options
    ) =>
        Runner.Run(
            new(operation, inputs, new Dictionary<string, string> { ["output"] = output }, options),
            (_, _) => { },
            default
        );
}
