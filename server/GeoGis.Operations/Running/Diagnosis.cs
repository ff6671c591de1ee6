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
            var gdal = GdalLibrary.Found;
            facts["gdal_library"] = gdal.Path;
            facts["gdal_version"] = gdal.Version;
            if (gdal.CrsFault is { } fault)
            {
                facts["crs_database"] = "failed";
                facts["trial_job"] = "failed";
                report.Warn(fault);
                return report;
            }

            facts["crs_database"] = "ok";
            facts["trial_job"] = AttemptTrialJob(report);
        }
        catch (GdalMissingException error)
        {
            facts["gdal_library"] = null;
            report.Warn(error.Message);
        }

        return report;
    }

    private static string AttemptTrialJob(JobReport report)
    {
        try
        {
            TrialJob();
            return "ok";
        }
        catch (Exception error) when (error is InputException or IOException or UnauthorizedAccessException)
        {
            report.Warn($"A trial job in the temporary folder failed: {error.Message}");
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
