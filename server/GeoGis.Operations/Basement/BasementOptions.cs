using GeoGis.Core;
using GeoGis.Core.Basement;
using GeoGis.Core.Grids;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Basement;

/// <summary>The options that state an interface's problem.</summary>
internal static class BasementOptions
{
    public static readonly Option Contrast = Option.Number(
        "contrast",
        "Density contrast",
        "kg/m³",
        "The density above the interface less that below, so negative for a basin and for the Moho, such as -400."
    ) with
    {
        Required = true,
        Minimum = -5000,
        Maximum = 5000,
    };

    public static readonly Option Reference = Option.Number(
        "reference",
        "Reference depth",
        "m",
        "The interface's depth where the anomaly is zero: 0 for a basin, and about 35000 for the Moho."
    ) with
    {
        Default = "0",
        Minimum = 0,
        Maximum = 300_000,
    };

    public static readonly Option Height = Option.Number(
        "height",
        "Height of the grid",
        "m",
        "Above the level from which depths count: the ground for a basin, and sea level for the Moho."
    ) with
    {
        Default = "0",
        Minimum = 0,
        Maximum = 500_000,
    };

    public static readonly Option Level = Option.Number(
        "level",
        "Zero level",
        "mGal",
        "The grid's value where the interface lies flat at the reference depth. For a basin, outcrop takes it that "
            + "basement comes to the surface under the highest 2% of the grid."
    ) with
    {
        Default = "0",
        Choices = ["outcrop"],
    };

    public static readonly Option HalfDepth = Option.Number(
        "half-depth",
        "Depth at which the contrast halves",
        "m",
        "For sediments that compact: the contrast is that at the surface, and halves with every such depth. By "
            + "default it stays the same."
    ) with
    {
        Positive = true,
    };

    public static readonly Option Noise = Option.Number(
        "noise",
        "Noise",
        "mGal",
        "What need not be fitted. More gives a smoother interface. By default it is found from the grid."
    ) with
    {
        Positive = true,
    };

    public static readonly Option Cell = Option.Number(
        "cell",
        "Width of the columns",
        "m",
        "The interface is found on columns of about this width, and written on the grid's cells. By default the "
            + "grid's own, unless it is large."
    ) with
    {
        Positive = true,
        Advanced = true,
    };

    // kg/m³. A smaller number was meant in g/cm³.
    private const double WeakestContrast = 5;

    private const double OutcropShare = 0.02;

    public static IReadOnlyList<Option> All { get; } = [Contrast, Reference, Height, Level, HalfDepth, Noise, Cell];

    public static double ContrastOf(Job job, Option option)
    {
        double contrast = job.Number(option);
        if (Math.Abs(contrast) < WeakestContrast)
        {
            throw new InputException(
                $"--{option.Id} ({option.Title}) is in kg/m³, and {contrast} is next to none. "
                    + "Write -400 for -0.4 g/cm³."
            );
        }

        return contrast;
    }

    public static InterfaceProblem Read(Job job, GravityGrid gravity)
    {
        var cover = new Cover(ContrastOf(job, Contrast), job.OptionalNumber(HalfDepth));
        if (cover.Contrast > 0)
        {
            job.Warn(
                "--contrast is positive, so the rock above the interface is taken to be the denser, and gravity highs "
                    + "come out deep. For a basin or the Moho give a negative one."
            );
        }

        if (job.Number(Reference) > 4 * cover.HalfDepth)
        {
            throw new InputException(
                "With this --half-depth, next to no contrast is left at the --reference depth. Both are in metres."
            );
        }

        WarnOfKilometres(job, gravity);
        int block = BlockOf(job, gravity);
        return new(gravity.Milligals, gravity.Mesh, cover)
        {
            Height = job.Number(Height),
            Reference = job.Number(Reference),
            Level = job.OptionalNumber(Level) ?? OutcropLevel(job, gravity, cover),
            Noise = job.OptionalNumber(Noise) ?? GridNoise.Of(gravity.Milligals, block),
            NoiseMayRise = !job.Changed(Noise),
            Block = block,
        };
    }

    private static void WarnOfKilometres(Job job, GravityGrid gravity)
    {
        // The Moho is nowhere deeper than 100 km, and cells this wide map nothing that is only 100 m deep.
        double reference = job.Number(Reference);
        if (reference is > 0 and < 100 && gravity.Mesh.Cell > 1000)
        {
            job.Warn($"--reference is in metres. If you meant {reference} km, give {1000 * reference}.");
        }
    }

    private static double OutcropLevel(Job job, GravityGrid gravity, Cover cover)
    {
        job.RefuseIfChanged("with a number as --level", Reference);
        double level = gravity.Milligals.Quantile(cover.Contrast < 0 ? 1 - OutcropShare : OutcropShare);
        job.Chosen["level"] = level;
        return level;
    }

    private static int BlockOf(Job job, GravityGrid gravity)
    {
        var mesh = gravity.Mesh;
        int largest = Math.Max(Math.Min(mesh.Columns, mesh.Rows) / 4, 1);
        if (job.OptionalNumber(Cell) is { } cell)
        {
            return (int)Math.Clamp(Math.Round(cell / mesh.Cell), 1, largest);
        }

        int block = Math.Min(mesh.AffordableBlock, largest);
        job.Chosen["cell"] = Math.Round(block * mesh.Cell, 2);
        return block;
    }
}
