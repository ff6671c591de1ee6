using GeoGis.Core;
using GeoGis.IO.Files;
using GeoGis.Operations.Declarations;

namespace GeoGis.Operations.Jobs;

/// <summary>Checks where a job's products may go, and puts them there: all of them, or none.</summary>
internal sealed class OutputWriter(Job job) : IDisposable
{
    private readonly StagedOutputs staged = new();

    /// <summary>Finds what is wrong with the outputs before any work is spent.</summary>
    public void CheckTargets()
    {
        var taken = new List<string>();
        foreach (var port in job.Operation.Outputs.Where(job.Wants))
        {
            string given = job.Request.Outputs[port.Id];
            if (string.IsNullOrWhiteSpace(given) || given.Contains('\0', StringComparison.Ordinal))
            {
                throw new InputException($"The {port.Id} ({port.Title}) has no usable name. Give it one.");
            }

            string target = Target(port.Id);
            if (Path.GetDirectoryName(target) is { } folder && !Directory.Exists(folder))
            {
                throw new InputException($"The folder '{folder}' does not exist. Create it, or write somewhere else.");
            }

            if (taken.Exists(other => FileIdentity.Same(other, target)))
            {
                throw new InputException($"'{given}' is named for two outputs. Give each its own file.");
            }

            taken.Add(target);
            if (port.Kind != DataKind.Folder)
            {
                CheckFile(target);
                CheckEnding(port, given);
            }
            else if (File.Exists(target))
            {
                throw new InputException(
                    $"'{given}' is a file, but {job.Operation.Id} writes into a folder. Name a folder."
                );
            }
        }
    }

    /// <summary>
    /// Writes a product to its staging place, so that its memory can be freed before the next is made.
    /// </summary>
    public void Write(Product product)
    {
        string target = product.FileName is null
            ? Target(product.Port)
            : Path.Combine(Target(product.Port), product.FileName);
        CheckFile(target);
        try
        {
            var display = product.Write(staged.Stage(target), job);
            var companions = staged.Companions(target);
            foreach (string path in companions.Where(path => !path.StartsWith(target + ".", StringComparison.Ordinal)))
            {
                CheckFile(path);
            }

            job.Report.Files.Add(
                new(product.Port, target, product.Title, product.Kind, product.Unit, display, companions)
                {
                    Quantity = product.Quantity,
                }
            );
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                $"'{target}' could not be written ({error.Message.TrimEnd('.')}). "
                    + "Check the free space and your permissions there.",
                error
            );
        }
    }

    public void Commit()
    {
        // A file that was read late, such as a later grid of a folder, is only known now.
        job.Report.Files.ForEach(file => CheckFile(file.Path));
        staged.Commit();
    }

    public void Dispose() => staged.Dispose();

    public static void CheckEnding(Port port, string given)
    {
        string ending = Path.GetExtension(given).TrimStart('.');
        if (port.Extensions.Count > 0 && !port.Extensions.Contains(ending, StringComparer.OrdinalIgnoreCase))
        {
            string allowed = string.Join(" or .", port.Extensions);
            throw new InputException(
                $"'{given}' has the wrong ending for this output ({port.Title}). End its name with .{allowed}."
            );
        }
    }

    private string Target(string port) =>
        Path.TrimEndingDirectorySeparator(Path.GetFullPath(job.Request.Outputs[port]));

    private void CheckFile(string target)
    {
        if (Directory.Exists(target))
        {
            throw new InputException($"'{target}' is a folder. Give the output a file name.");
        }

        if (!File.Exists(target))
        {
            return;
        }

        if (job.Report.FilesRead.Exists(input => File.Exists(input) && FileIdentity.Same(input, target)))
        {
            throw new InputException(
                $"'{target}' is an input of this job, and an output never replaces its input. Choose another name."
            );
        }

        if (!job.Request.Overwrite)
        {
            throw new InputException(
                $"'{target}' exists already. Choose another name, or add --overwrite to replace it."
            );
        }
    }
}
