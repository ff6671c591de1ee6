using GeoGis.Core;
using GeoGis.Core.Filters;
using GeoGis.Core.Physics;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Filtering;

/// <summary>The directions of the main field and of the magnetisation, for every magnetic transform.</summary>
internal static class MagneticOptions
{
    // Degrees of inclination over which one direction serves a whole grid.
    private const double WidestSpread = 5;

    public static readonly Option Inclination = FactOptions.Inclination;
    public static readonly Option Declination = FactOptions.Declination;

    public static readonly Option MagInclination = Option.Number(
        "mag-inclination",
        "Inclination of magnetisation",
        "degrees",
        "For remanent sources. By default the magnetisation follows the field."
    ) with
    {
        Minimum = -90,
        Maximum = 90,
        Advanced = true,
    };

    public static readonly Option MagDeclination = Option.Number(
        "mag-declination",
        "Declination of magnetisation",
        "degrees",
        "For remanent sources, east of true north."
    ) with
    {
        Minimum = -360,
        Maximum = 360,
        Advanced = true,
    };

    public static readonly Option Damping = Option.Number(
        "damping",
        "Damping",
        "",
        "Holds back stripes along the declination at low latitudes. By default none above 20° of inclination, "
            + "rising to 0.002 at 10°, and more at wavelengths where the grid is noisy."
    ) with
    {
        Minimum = 0,
        Maximum = 1,
        Advanced = true,
    };

    public static IReadOnlyList<Option> All { get; } =
    [Inclination, Declination, DatedDirections.Date, MagInclination, MagDeclination, Damping];

    public static PoleReduction Reduction(InputField input, bool toEquator = false)
    {
        var job = input.Job;
        var field = FromDate(input) ?? FromAngles(input);
        var magnetization =
            job.Changed(MagInclination) || job.Changed(MagDeclination)
                ? new MagneticDirection(job.Number(MagInclination), job.Number(MagDeclination))
                : field;
        job.Chosen["grid_convergence"] = Math.Round(-input.Geometry.TrueNorth, 4) + 0;

        // On the way to the equator an induced anomaly is never amplified where T is small.
        bool isStable = toEquator && magnetization == field;
        double damping = isStable ? job.OptionalNumber(Damping) ?? 0 : DampingFor(job, field, magnetization);
        input.AssumeSkew(new(field, magnetization));
        return new PoleReduction(field, magnetization, damping).WithNoiseOf(input);
    }

    /// <summary>Lets an automatic damping grow at the wavelengths where the survey is noisy.</summary>
    public static PoleReduction WithNoiseOf(this PoleReduction reduction, InputField input) =>
        reduction.Damping > 0 && !input.Job.Changed(Damping)
            ? reduction with
            {
                SignalShare = new NoiseFilter(input.Field.RadialSpectrum).Filter,
            }
            : reduction;

    public static double DampingFor(Job job, MagneticDirection field, MagneticDirection magnetization)
    {
        double damping = job.OptionalNumber(Damping) ?? PoleReduction.AutomaticDamping(field, magnetization);
        if (damping == 0 && Math.Abs(field.Down * magnetization.Down) < 1e-4)
        {
            throw new InputException(
                "So near the magnetic equator the undamped filter is infinite. Leave --damping out, or set it above 0."
            );
        }

        if (damping > 0 && !job.Changed(Damping))
        {
            job.Warn(
                $"The inclination is low, so the filter is stabilised (damping {damping:0.#####}). "
                    + "Bodies that strike along the declination come out too weak; compare with analytic-signal."
            );
        }

        job.Chosen["damping"] = damping;
        return damping;
    }

    private static MagneticDirection FromAngles(InputField input)
    {
        var field = new MagneticDirection(input.Job.Number(Inclination), input.Job.Number(Declination));
        LocalInclination.WarnIfNeverHad(input.Job, input.Raster, field.Inclination);
        return field;
    }

    private static MagneticDirection? FromDate(InputField input)
    {
        if (DatedDirections.AtNodes(input, [Inclination, Declination]) is not { } directions)
        {
            return null;
        }

        double spread = directions.Max(node => node.Inclination) - directions.Min(node => node.Inclination);
        if (spread > WidestSpread)
        {
            input.Job.Warn(
                $"The inclination varies by {spread:0}° over the grid, and the one at its centre is used throughout. "
                    + "rtp-differential follows the change."
            );
        }

        return directions[directions.Length / 2];
    }
}
