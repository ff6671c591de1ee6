using GeoGis.Operations.Declarations;

namespace GeoGis.Operations.Jobs;

/// <summary>Writes down what a job did.</summary>
internal static class JobHistory
{
    /// <summary>The recipe that remakes one output of the job.</summary>
    public static Recipe RecipeFor(this Job job, string port)
    {
        var main = job.Request.Inputs.GetValueOrDefault(Port.Grid.Id);
        var others = job
            .Request.Inputs.Where(input => input.Key != Port.Grid.Id)
            .ToDictionary(input => input.Key, input => input.Value.Address);
        var step = new RecipeStep(job.Operation.Id, OptionsOf(job, main), others, port) { Chosen = job.Chosen };
        return new([step]) { Input = main?.Address, Earlier = job.EarlierHistory };
    }

    private static Dictionary<string, string> OptionsOf(Job job, Source? main)
    {
        // Memory belongs to the machine, and does not change the result.
        var options = job
            .Operation.Options.Where(option => option != GridOptions.Memory && job.OptionalText(option) is not null)
            .ToDictionary(option => option.Id, job.Text);
        if (main?.Crs is { } crs && job.Operation.Options.Contains(GridOptions.Crs))
        {
            options.TryAdd(GridOptions.Crs.Id, crs);
        }

        return options;
    }
}
