using System.Text.Json.Nodes;
using GeoGis.Core;
using GeoGis.Core.Filters;
using GeoGis.Core.Grids;
using GeoGis.IO.Rasters;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Filtering;

/// <summary>Parts a field into a regional and a residual.</summary>
internal static class ResidualOperation
{
    private static readonly Option Method = Option.Choice(
        "method",
        "Method",
        "The regional is a polynomial surface, or the field continued upward.",
        "trend",
        "upward"
    );

    private static readonly Option Degree = Option.Number(
        "degree",
        "Degree",
        "",
        "Of the trend surface: 1 is a plane."
    ) with
    {
        Kind = OptionKind.Integer,
        Default = "2",
        Minimum = 1,
        Maximum = 9,
    };

    private static readonly Option Height = Option.Number(
        "height",
        "Height",
        "m",
        "Of the continuation. auto picks the height at which shallow sources have faded (Zeng 2007)."
    ) with
    {
        Choices = ["auto"],
        Default = "auto",
        Positive = true,
    };

    private static readonly Port Regional = Port.GeoTiff("Regional", "regional") with
    {
        Required = false,
        DefaultSuffix = "-regional",
        Help =
            "A GeoTIFF file. The command line writes it beside the residual, as NAME-regional.tif, "
            + "unless told otherwise.",
    };

    public static Operation Declare()
    {
        var operation = GridFilter.Declare(
            new("residual", "Residual", Groups.Separation)
            {
                Summary = "Parts the field into a broad regional and the residual above it.",
                Shows = "Local anomalies about a level of zero. Residual and regional add up to the input.",
                Input = "Gravity or a magnetic field.",
                Unit = "The input's.",
                Weakness =
                    "No split is unique. A high degree or a low height takes part of the anomaly away, and leaves "
                    + "false lows beside highs. The automatic height can change with the field's zero level.",
                Example = "bouguer.tif residual.tif --method upward --height auto",
                Aliases = ["regional", "trend surface", "polynomial", "detrend"],
            },
            [Method, Degree, Height],
            Separate
        );
        operation = operation with { Outputs = [.. operation.Outputs, Regional], Makes = Makes.Residual };
        return operation.WithErrorMap();
    }

    private static void Separate(InputField input, Port output)
    {
        var job = input.Job;
        bool trend = job.Text(Method) == "trend";
        job.RefuseIfChanged(trend ? "with --method upward" : "with --method trend", trend ? Height : Degree);
        var field = job.Changed(FilterOptions.ContinueUp)
            ? input.Apply(Filter.Identity).WithGapsOf(input.Field.Data)
            : input.Field.Data;
        if (trend)
        {
            Refuse(job, ErrorMaps.Output);
            if (!job.IsStep)
            {
                Refuse(job, Veils.Port);
            }

            AddParts(input, output, field, TrendSurface.Fit(field, job.Integer(Degree)));
            return;
        }

        var upward = Continuation.Upward(job.OptionalNumber(Height) ?? AutomaticHeight(input));
        AddParts(input, output, field, input.Apply(upward));
        input.AddError(new LinearBand(input.Whole(upward.Complement()), input.Unit()));
    }

    private static void Refuse(Job job, Port errorMap)
    {
        if (job.Wants(errorMap))
        {
            throw new InputException(
                $"--{errorMap.Id} applies only with --method upward: "
                    + "a trend surface takes nothing from past the border. Leave it out, or change the method."
            );
        }
    }

    private static void AddParts(InputField input, Port output, Grid field, Grid regional)
    {
        input.Add(output, field - regional, input.Unit(), Ramp.Diverging);
        input.Add(Regional, regional, input.Unit(), Ramp.Field, makes: Makes.Same);
    }

    private static double AutomaticHeight(InputField input)
    {
        var scan = SeparationHeight.Scan(input.Geometry, height =>
            input.Apply(Continuation.Upward(height)).WithGapsOf(input.Field.Data)
        );
        input.Job.Chosen["height"] = scan.Best;
        input.Job.Report.Results["curve"] = new JsonArray([
            .. scan.Heights.Zip(scan.Correlations, (height, r) =>
                new JsonObject { ["height"] = height, ["correlation"] = r }
            ),
        ]);
        return scan.Best;
    }
}
