using System.Globalization;
using System.Text.Json.Nodes;
using GeoGis.Core;
using GeoGis.Core.Execution;
using GeoGis.IO.Gdal;
using GeoGis.IO.Rasters;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Recipes;

namespace GeoGis.Operations.Running;

/// <summary>One run of an operation, as the operation sees it: checked options, its inputs, and a place for what it makes.</summary>
internal sealed class Job
{
    private readonly Dictionary<string, string> given = [];
    private Action<Product>? deliver;
    private string? earlierHistory;

    /// <summary>Checks the request against the declaration, before any file is opened.</summary>
    /// <param name="requireOutputs">False for a step of a recipe, which takes one output only.</param>
    public Job(JobRequest request, JobReport report, ProgressMeter meter, bool requireOutputs = true)
    {
        (Request, Report, Meter, Operation) = (request, report, meter, Catalogue.Find(request.Operation));
        RefuseUnknown("option", request.Options.Keys, Operation.Options.Select(option => option.Id));
        RefuseUnknown("input", request.Inputs.Keys, Operation.Inputs.Select(port => port.Id));
        RefuseUnknown("output", request.Outputs.Keys, Operation.Outputs.Select(port => port.Id));
        foreach (var option in Operation.Options)
        {
            if (request.Options.TryGetValue(option.Id, out string? value))
            {
                given[option.Id] = option.Check(value);
            }
            else if (option.Required)
            {
                throw Missing(option);
            }
        }

        var absent = Operation.Inputs.FirstOrDefault(port => port.Required && !Has(port))
            ?? Operation.Outputs.FirstOrDefault(port => requireOutputs && port.Required && !Wants(port));
        if (absent is not null)
        {
            throw new InputException(
                $"{Operation.Id} needs its {absent.Id} ({absent.Title}). For example: geogis {Operation.Id} {Operation.About.Example}"
            );
        }

        foreach (var (port, source) in request.Inputs)
        {
            source.RequireName(port);
        }

        report.FilesRead.AddRange(
            request.Inputs.Values.Where(source => source.Bands is null).Select(source => source.Path)
        );
    }

    public JobRequest Request { get; }

    public Operation Operation { get; }

    public JobReport Report { get; }

    public ProgressMeter Meter { get; }

    /// <summary>Where a preview keeps the main input between jobs.</summary>
    public InputCache? Cache { get; init; }

    /// <summary>Values picked from the data. They go into the report and each output's history.</summary>
    public JsonObject Chosen { get; } = [];

    /// <summary>Whether the option was set to something other than its default.</summary>
    public bool Changed(Option option) => given.TryGetValue(option.Id, out string? value) && value != option.Default;

    public string? OptionalText(Option option) => given.GetValueOrDefault(option.Id) ?? option.Default;

    public string Text(Option option) => OptionalText(option) ?? throw Missing(option);

    /// <summary>Null when the option is absent, or is a word such as "auto".</summary>
    public double? OptionalNumber(Option option) =>
        double.TryParse(OptionalText(option), NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            ? number
            : null;

    public double Number(Option option) => OptionalNumber(option) ?? throw Missing(option);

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

    public bool Wants(Port output) => Request.Outputs.ContainsKey(output.Id);

    public void Warn(string warning) => Report.Warn(warning);

    /// <summary>Reads one band. The main input obeys <see cref="GridOptions"/>.</summary>
    /// <param name="crs">For another input than the main one: the CRS to take it in.</param>
    public Raster ReadRaster(Port input, string? crs = null) =>
        ReadBands(input, count => [BandOf(input, count)], crs)[0];

    /// <summary>The number of the band to read, of an input that has so many.</summary>
    public int BandOf(Port input, int count)
    {
        int? band = input.Id == Port.Grid.Id ? (int?)OptionalNumber(GridOptions.Band) : null;
        if (band is null && count > 1)
        {
            Warn(
                $"'{Source(input).Name}' has {count} bands, and the first is used.{(input.Id == Port.Grid.Id ? " Choose another with --band." : "")}"
            );
        }

        return band ?? 1;
    }

    /// <param name="choose">Picks band numbers, from 1, given how many there are.</param>
    public List<Raster> ReadBands(Port input, Func<int, IEnumerable<int>> choose, string? crs = null)
    {
        var source = Source(input);
        bool main = input.Id == Port.Grid.Id;
        crs = (main ? OptionalText(GridOptions.Crs) : crs) ?? source.Crs;
        Meter.BeginStage("Reading", 0.15);
        var bands =
            source.Bands is { } held
                ?
                [
                    .. choose(held.Count)
                        .Select(number =>
                            held.ElementAtOrDefault(number - 1)
                            ?? throw new InputException(
                                $"{source.Name} has no band {number}. Choose a --band from 1 to {held.Count}."
                            )
                        ),
                ]
            : main && Cache is not null
                ? Cache.Read(source.Path, crs, choose, Report, numbers => ReadFile(source, crs, numbers))
            : ReadFile(source, crs, choose);
        if (main)
        {
            earlierHistory = bands[0].History;
            bands = OptionalText(GridOptions.Unit) is { } unit
                ? bands.ConvertAll(band => band with { Unit = unit })
                : bands;
        }

        Meter.BeginStage("Computing", 0.8);
        return bands;
    }

    /// <summary>Runs the operation. <paramref name="receiver"/> gets each product that was asked for, as soon as it is made.</summary>
    public void Run(Action<Product> receiver)
    {
        deliver = receiver;
        Meter.BeginStage(
            Request.Inputs.Count > 0 && Operation.Inputs[0].Kind == DataKind.Raster ? "Starting" : "Computing",
            0.8
        );
        Operation.Run(this);
    }

    /// <summary>Hands over a result, which is written at once and appears when the whole job has succeeded.</summary>
    public void Add(Product product)
    {
        if (Request.Outputs.ContainsKey(product.Port))
        {
            Meter.BeginStage("Writing", 0.9);

            // On a cluster the result is worked out by many tasks, and the one that writes it only copies.
            deliver?.Invoke(
                Work.Storage.IsShared && product is GridProduct grid
                    ? grid with
                    {
                        Bands = [.. grid.Bands.Select(band => band with { Grid = band.Grid.Store() })],
                    }
                    : product
            );
        }
    }

    /// <summary>The recipe that remakes one output of this job.</summary>
    public Recipe RecipeFor(string port)
    {
        var options = Operation
            .Options.Where(option =>
                option != GridOptions.Memory && (option.Default is not null || given.ContainsKey(option.Id))
            )
            .ToDictionary(option => option.Id, Text);
        var main = Request.Inputs.GetValueOrDefault(Port.Grid.Id);
        if (main?.Crs is { } crs && Operation.Options.Contains(GridOptions.Crs))
        {
            options.TryAdd(GridOptions.Crs.Id, crs);
        }

        var others = Request
            .Inputs.Where(input => input.Key != Port.Grid.Id)
            .ToDictionary(input => input.Key, input => input.Value.Address);
        return new([new RecipeStep(Operation.Id, options, others, port) { Chosen = Chosen }])
        {
            Input = main?.Address,
            Earlier = earlierHistory,
        };
    }

    private List<Raster> ReadFile(Source source, string? crs, Func<int, IEnumerable<int>> choose)
    {
        using var file = RasterFile.Open(source.Path, source.Name);
        Report.FilesRead.AddRange(file.Files);
        var replacement = crs is null ? null : Crs.Parse(crs);

        // The file's own wording of the same system is kept, so that every front end writes the same output.
        if (replacement is not null && file.Place().Crs is { } own)
        {
            if (own.IsSameAs(replacement))
            {
                replacement = null;
            }
            else if (own.Name != replacement.Name)
            {
                Warn(
                    $"'{source.Name}' states the CRS {own.Name}, but {replacement.Name} is used as asked. The cells are not reprojected."
                );
            }
        }

        return [.. choose(file.Bands).Select(number => file.Read(number, replacement, Warn))];
    }

    private InputException Missing(Option option) =>
        new(
            $"{Operation.Id} needs --{option.Id} ({option.Title}): {option.Allowed}{(option.Unit == "" ? "" : $", in {option.Unit}")}."
        );

    private void RefuseUnknown(string kind, IEnumerable<string> asked, IEnumerable<string> known)
    {
        if (asked.Except(known).FirstOrDefault() is { } unknown)
        {
            throw new InputException(
                $"{Operation.Id} has no {kind} '{unknown}'. Its {kind}s are: {string.Join(", ", known)}."
            );
        }
    }
}
