using System.Text.Json.Nodes;
using GeoGis.Core;
using GeoGis.Core.Execution;
using GeoGis.IO.Files;
using GeoGis.IO.Rasters;
using GeoGis.Operations.Declarations;

namespace GeoGis.Operations.Jobs;

/// <summary>
/// One run of an operation, as the operation sees it: checked options, its inputs, and a place for what it makes.
/// </summary>
internal sealed class Job
{
    private readonly Dictionary<string, string> given;
    private Action<Product>? deliver;

    /// <param name="requireOutputs">False for a step of a recipe, which takes one output only.</param>
    public Job(Operation operation, JobRequest request, ProgressMeter meter, bool requireOutputs = true)
    {
        given = new RequestCheck(operation, request).Run(requireOutputs);
        Operation = operation;
        Request = request;
        Meter = meter;
        Report = new(operation.Id);
        var files = request.Inputs.Values.Where(source => source.Bands is null);
        Report.FilesRead.AddRange(files.Select(source => source.Path));
    }

    public JobRequest Request { get; }

    public Operation Operation { get; }

    public JobReport Report { get; }

    public ProgressMeter Meter { get; }

    /// <summary>Where a preview keeps the main input between jobs.</summary>
    public InputCache? Cache { get; init; }

    /// <summary>Values picked from the data. They go into the report and each output's history.</summary>
    public JsonObject Chosen { get; } = [];

    /// <summary>The history that the main input carried, once it has been read.</summary>
    public string? EarlierHistory { get; set; }

    /// <summary>In a chain: the history of the grid that the step before handed on.</summary>
    public Recipe? StepsBefore { get; set; }

    /// <summary>What the main grid is, once it has been read.</summary>
    public GridFacts Facts { get; set; } = GridFacts.None;

    /// <summary>Whether its options come from another survey's history, and so tell nothing of this one.</summary>
    public bool IsBorrowed { get; init; }

    /// <summary>Whether it is part of a chain, whose veil may come from the other steps alone.</summary>
    public bool IsStep { get; init; }

    /// <summary>Whether the option was set to something other than its default.</summary>
    public bool Changed(Option option) => given.TryGetValue(option.Id, out string? value) && value != option.Default;

    public string? OptionalText(Option option) => given.GetValueOrDefault(option.Id) ?? option.Default;

    public string Text(Option option) => OptionalText(option) ?? throw RequestCheck.Missing(Operation, option);

    /// <summary>Null when the option is absent, or is a word such as "auto".</summary>
    public double? OptionalNumber(Option option) => NumberText.Parse(OptionalText(option));

    public double Number(Option option) => OptionalNumber(option) ?? throw RequestCheck.Missing(Operation, option);

    public int Integer(Option option) => (int)Number(option);

    public bool Flag(Option option) => OptionalText(option) == "true";

    /// <summary>Refuses options that were set but would have no effect, since the user expects one.</summary>
    /// <param name="condition">Completes "applies only ...".</param>
    public void RefuseIfChanged(string condition, params Option[] options)
    {
        if (options.FirstOrDefault(Changed) is { } idle)
        {
            throw new InputException(
                $"--{idle.Id} ({idle.Title}) applies only {condition}. Leave it out, or change the other option."
            );
        }
    }

    public bool Has(Port input) => Request.Inputs.ContainsKey(input.Id);

    public Source Source(Port input) => Request.Inputs[input.Id];

    public IEnumerable<Source> Sources(Port input) =>
        input.KeysIn(Request.Inputs.Keys).Select(key => Request.Inputs[key]);

    public bool Wants(Port output) => Request.Outputs.ContainsKey(output.Id);

    public void Warn(string warning) => Report.Warn(warning);

    /// <summary>
    /// Runs the operation. <paramref name="receiver"/> gets each product that was asked for, as soon as it is made.
    /// </summary>
    public void Run(Action<Product> receiver)
    {
        deliver = receiver;
        bool readsGrid = Request.Inputs.Count > 0 && Operation.Inputs[0].Kind == DataKind.Raster;
        Meter.BeginStage(readsGrid ? "Starting" : "Computing", 0.8);
        Operation.Run(this);
    }

    /// <summary>Hands over a result, which is written at once and appears when the whole job has succeeded.</summary>
    public void Add(Product product)
    {
        if (!Request.Outputs.ContainsKey(product.Port))
        {
            return;
        }

        Meter.BeginStage("Writing", 0.9);

        if (product is GridProduct { Facts: null } unlabelled)
        {
            product = unlabelled with { Facts = Facts.After(Operation.Makes) };
        }

        // On a cluster the result is worked out by many tasks, and the one that writes it only copies.
        if (Work.Storage.IsShared && product is GridProduct grid)
        {
            product = grid with { Bands = [.. grid.Bands.Select(band => band with { Grid = band.Grid.Store() })] };
        }

        deliver?.Invoke(product);
    }
}
