using GeoGis.Core.Conditioning;
using GeoGis.Core.Filters;
using GeoGis.Core.Grids;
using GeoGis.Core.Physics;
using GeoGis.IO.Measures;
using GeoGis.IO.Rasters;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Filtering;

internal static class MagneticOperations
{
    private const string Anomaly =
        "A total-field anomaly. Unless it records them, give the survey's date or the main field's direction then.";

    private static readonly Option Density = Option.Number(
        "density",
        "Density contrast",
        "kg/m³",
        "The contrast that goes with the magnetisation. It only scales the result."
    ) with
    {
        Default = "1000",
        Positive = true,
    };

    private static readonly Option Magnetization = Option.Number(
        "magnetization",
        "Magnetisation",
        "A/m",
        "It only scales the result."
    ) with
    {
        Default = "1",
        Positive = true,
    };

    public static IEnumerable<Operation> All =>
        [
            Declare(
                new("rtp", "Reduction to the pole", Groups.Transforms)
                {
                    Summary = "Moves magnetic anomalies over their sources, as if the field were vertical.",
                    Shows =
                        "One high over each magnetic body, in place of a skewed high and low. "
                        + "Do it before any edge filter but the analytic signal. The mean is kept.",
                    Input = Anomaly,
                    Unit = "The input's.",
                    Weakness =
                        "Bodies with a remanence other than the one given stay skewed. Below 20° of inclination the "
                        + "filter is damped, and bodies that strike along the declination come out too weak.",
                    Example = "tmi.tif rtp.tif --inclination -53.2 --declination 6.7",
                    Aliases = ["RTP", "reduce to pole"],
                },
                MagneticOptions.All,
                ToPole
            ) with
            {
                Makes = Makes.ReducedToPole,
            },
            Declare(
                new("rtp-differential", "Differential reduction to the pole", Groups.Transforms)
                {
                    Summary = "Reduction to the pole for a grid so large that the field's direction varies over it.",
                    Shows =
                        "The same as rtp, with each anomaly reduced by the direction at its own place (Arkani-Hamed "
                        + "1988). The mean is kept.",
                    Input =
                        "A total-field anomaly, with the survey's date, "
                        + "or the main field's direction at the grid's four corners.",
                    Unit = "The input's.",
                    Weakness =
                        "It assumes induced magnetisation, takes nine transforms, "
                        + "and shares rtp's trouble at low latitudes.",
                    Example = "tmi.tif rtp.tif --date 1990-07-01",
                    Aliases = ["DRTP", "VRTP", "variable RTP"],
                },
                [DatedDirections.Date, .. CornerDirections.Options, MagneticOptions.Damping],
                ToPoleByPlace
            ) with
            {
                Makes = Makes.ReducedToPole,
            },
            Declare(
                new("rte", "Reduction to the equator", Groups.Transforms)
                {
                    Summary = "Centres magnetic anomalies over their sources, as if the field were horizontal.",
                    Shows =
                        "A low over each magnetic body, between two highs along the declination. "
                        + "Unlike rtp it is stable at low latitudes. The mean is kept.",
                    Input = Anomaly,
                    Unit = "The input's.",
                    Weakness =
                        "Anomalies are stretched across the declination, and edges that strike along it vanish. "
                        + "Edge filters do not expect such a field.",
                    Example = "tmi.tif rte.tif --inclination 8 --declination -2",
                    Aliases = ["RTE", "reduce to equator"],
                },
                MagneticOptions.All,
                ToEquator
            ) with
            {
                Makes = Makes.ReducedToEquator,
            },
            Declare(
                new("pseudogravity", "Pseudogravity", Groups.Transforms)
                {
                    Summary = "The gravity that the magnetic bodies would cause if density followed magnetisation.",
                    Shows = "Broad magnetic units and basement blocks, ready to compare with measured gravity.",
                    Edge = "At the maxima of its thg.",
                    Input = $"{Anomaly} A grid that is known to be reduced to the pole needs neither.",
                    Unit = "mGal. The level is arbitrary.",
                    Weakness = "It magnifies the longest wavelengths, which a survey knows least well.",
                    Example = "tmi.tif pseudogravity.tif --inclination 60 --declination 5",
                    Aliases = ["PSG", "magnetic potential"],
                },
                [.. MagneticOptions.All, Density, Magnetization],
                Pseudogravity
            ) with
            {
                Needs = InputNeeds.MagneticField,
                Makes = Makes.Pseudogravity,
            },
        ];

    private static Operation Declare(About about, IEnumerable<Option> options, Action<InputField, Port> run) =>
        GridFilter.DeclareLinear(about, options, run) with
        {
            Inputs = [Port.Grid, Surveying.FieldModels.File],
            Needs = InputNeeds.UnreducedField,
        };

    private static void ToPole(InputField input, Port output)
    {
        var filter = MagneticOptions.Reduction(input).ToPole(input.Geometry);
        AddWithMean(input, output, input.Apply(filter), filter);
    }

    private static void ToPoleByPlace(InputField input, Port output)
    {
        var filters = VaryingReduction.ToPole(input);
        var result = DifferentialReduction.Blend(node => input.Apply(filters[node]));
        AddWithMean(input, output, result, filters[filters.Length / 2]);
    }

    private static void ToEquator(InputField input, Port output)
    {
        var filter = MagneticOptions.Reduction(input, toEquator: true).ToEquator(input.Geometry);
        AddWithMean(input, output, input.Apply(filter), filter);
    }

    private static void Pseudogravity(InputField input, Port output)
    {
        // Without padding the mean is passed on, as Oasis montaj passes it.
        var integral = Derivatives.Vertical(-1) with { MeanGain = input.Field.Settings.Pad == Padding.None ? 1 : 0 };
        double factor = PoleReduction.PoissonFactor(input.Job.Number(Density), input.Job.Number(Magnetization));
        bool isGradient = Unit.Parse(input.Raster.Unit)?.Dimension == Dimension.MagneticGradient;
        factor *= Units.Factor(input.Job, Port.Grid, input.Raster, isGradient ? Unit.Parse("nT/m")! : Unit.Nanotesla);
        bool isReduced = InputNeeds.IsTakenAsReduced(input.Job, input.Raster);
        var toPole = isReduced ? Filter.Identity : MagneticOptions.Reduction(input).ToPole(input.Geometry);
        if (isReduced)
        {
            input.AssumeSkew(new(MagneticDirection.Vertical, MagneticDirection.Vertical));
            input.Job.Chosen["reduction"] = "none, as the grid is reduced to the pole already";
        }

        string unit = isGradient ? "mGal/m" : "mGal";
        input.Add(output, factor * input.Apply(toPole * integral), unit, Ramp.Field);
        input.AddError(new LinearBand(factor * input.Whole(toPole * integral), unit) { LevelIsFree = true });
    }

    // The data say nothing of the result's level, so it is given the input's.
    private static void AddWithMean(InputField input, Port output, Grid result, Filter filter)
    {
        double shift = (input.Field.Data - result).Mean();
        input.Add(output, result + shift, input.Unit(), Ramp.Field);
        input.AddError(new LinearBand(input.Whole(filter), input.Unit()) { LevelIsFree = true });
    }
}
