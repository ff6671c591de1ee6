using GeoGis.Core;
using GeoGis.IO;
using GeoGis.Operations.Jobs;

namespace GeoGis.Host.Grpc;

/// <summary>
/// Translates one Run call to the runner and back. Disposing it drops the room reserved for results that never came.
/// </summary>
internal sealed class RemoteJob(FileStore store) : IDisposable
{
    private readonly Dictionary<string, string> held = [];

    public JobRequest ToRequest(V1.RunRequest request)
    {
        var inputs = request.Inputs.ToDictionary(input => input.Key, input => ToSource(input.Value));
        var outputs = request.Outputs.ToDictionary(output => output.Key, output => ToPath(output.Key, output.Value));
        return new(request.Operation, inputs, outputs, request.Options, request.Overwrite)
        {
            Colouring = ToColouring(request.Colouring ?? new()),
        };
    }

    public V1.Result ToResult(JobReport report, JobRequest request)
    {
        var result = new V1.Result
        {
            Files = { report.Files.Select(ToMessage) },
            Warnings = { report.Warnings },
            WarningWordings = { Wordings.OfWarnings(report, request) },
        };

        // The path of a held file means nothing to the client.
        for (int i = 0; i < report.Files.Count; i++)
        {
            if (held.ContainsKey(report.Files[i].Port))
            {
                report.Files[i] = report.Files[i] with { Path = result.Files[i].FileName };
            }
        }

        result.Json = report.ToJson().ToJsonString();
        return result;
    }

    public void Dispose()
    {
        foreach (string path in held.Values)
        {
            store.DropIfUnused(path);
        }
    }

    private static Colouring ToColouring(V1.Colouring asked)
    {
        var ramp = (Ramp)asked.Ramp;
        bool suitsGrids = Enum.IsDefined(ramp) && ramp != Ramp.Veil;
        return new(suitsGrids ? ramp : null, asked.Stretch == V1.Stretch.Linear ? Stretch.Linear : Stretch.Equalised);
    }

    private static string Absolute(string path)
    {
        Confinement.Refuse("paths on its own disk", "Use Upload and Download.");

        // The sidecar's working folder is not the client's. A name with a driver's prefix is GDAL's to judge.
        bool standsAlone = Path.IsPathRooted(path) || path.IndexOf(':', StringComparison.Ordinal) > 1;
        if (!standsAlone || path.Contains('\0', StringComparison.Ordinal))
        {
            throw new InputException(
                $"'{path}' is not an absolute path. "
                    + "Give the whole path on the sidecar's machine, or use Upload and Download."
            );
        }

        return path;
    }

    private string ToPath(string port, V1.Target target)
    {
        if (target.LocationCase != V1.Target.LocationOneofCase.FileName)
        {
            return Absolute(target.Path);
        }

        held[port] = store.NewPath(target.FileName);
        return held[port];
    }

    private Source ToSource(V1.Source source)
    {
        bool uploaded = source.LocationCase == V1.Source.LocationOneofCase.FileId;
        string path = uploaded ? store.PathOf(source.FileId) : Absolute(source.Path);
        return new(path)
        {
            Alias = uploaded ? Path.GetFileName(path) : null,
            Crs = source.Crs == "" ? null : source.Crs,
        };
    }

    private V1.OutputFile ToMessage(WrittenFile file)
    {
        var message = new V1.OutputFile
        {
            Port = file.Port,
            FileName = Path.GetFileName(file.Path),
            Title = file.Title,
            Kind = (V1.DataKind)file.Kind,
            Unit = file.Unit,
            Quantity = file.Quantity,
            Display = file.Display is { } display
                ? new() { Ramp = (V1.Ramp)display.Ramp, Stops = { display.Stops } }
                : null,
        };
        if (held.ContainsKey(file.Port))
        {
            message.FileId = store.Hold(file.Path);
            message.Companions.AddRange(
                file.Companions.Select(path => new V1.Companion
                {
                    FileName = Path.GetFileName(path),
                    FileId = store.Hold(path),
                })
            );
        }
        else
        {
            message.Path = file.Path;
        }

        return message;
    }
}
