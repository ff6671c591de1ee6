using GeoGis.Core.Filters;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Running;

namespace GeoGis.Operations.Filtering;

internal static class ContinuationOperations
{
    private static readonly Option Height = Option.Number("height", "Height", "m", "How far above the survey to continue.") with { Required = true, Minimum = 0 };

    public static IEnumerable<Operation> All =>
    [
        GridFilter.Declare(
            new("upward", "Upward continuation", Groups.Transforms)
            {
                Summary = "The field as it would be measured higher up.",
                Shows = "Deep and broad sources, with noise and shallow ones faded. The result is still a true potential field, so any other filter can follow.",
                Input = "Gravity or a magnetic field, measured on a roughly level surface.",
                Unit = "The input's.",
                Weakness = "Within a few heights of the border, the result depends on the unknown field outside the survey.",
                Example = "survey.tif up500.tif --height 500",
                Aliases = ["UC", "upward continuation"],
            },
            [Height],
            (survey, output) => survey.Add(
                output, survey.Apply(Continuation.Upward(survey.Job.Number(Height))), survey.Unit(), Ramp.Field, $"Continued up {survey.Job.Number(Height)} m")),
    ];
}
