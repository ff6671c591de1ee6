using GeoGis.Core.Grids;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Running;

namespace GeoGis.Operations.Filtering;

internal static class MagneticOperations
{
    public static IEnumerable<Operation> All =>
    [
        GridFilter.Declare(
            new("rtp", "Reduction to the pole", Groups.Transforms)
            {
                Summary = "Moves magnetic anomalies over their sources, as if the field were vertical.",
                Shows = "One high over each magnetic body, in place of a skewed high and low. Do it before any edge filter but the analytic signal. The mean is kept.",
                Input = "A total-field anomaly, with the main field's direction at the time of the survey.",
                Unit = "The input's.",
                Weakness = "Bodies with a remanence other than the one given stay skewed. Below 20° of inclination the filter is damped, and bodies that strike along the declination come out too weak.",
                Example = "tmi.tif rtp.tif --inclination -53.2 --declination 6.7",
                Aliases = ["RTP", "reduce to pole"],
            },
            MagneticOptions.All,
            (survey, output) => survey.Add(output, WithMeanOf(survey, survey.Apply(MagneticOptions.Reduction(survey).ToPole(survey.Geometry))), survey.Unit(), Ramp.Field)),
    ];

    // The data say nothing of the result's level, so it is given the input's.
    private static Grid WithMeanOf(Survey survey, Grid result) => result + (survey.Field.Data - result).Mean();
}
