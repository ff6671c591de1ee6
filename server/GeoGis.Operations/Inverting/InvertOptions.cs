using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Inverting;

/// <summary>The options of invert that shape its mesh and its model.</summary>
internal static class InvertOptions
{
    public static readonly Option Field = new(
        "field",
        "Field",
        OptionKind.Choice,
        "gravity gives density, and magnetic (the total-field anomaly) gives susceptibility. "
            + "By default it is told from the input's unit."
    )
    {
        Choices = ["gravity", "magnetic"],
    };

    public static readonly Option Style = Option.Choice(
        "style",
        "Style",
        "smooth spreads the least contrast that explains the data. compact gathers it into bodies. Try both.",
        "smooth",
        "compact"
    );

    public static readonly Option ModelDepth = Metres(
        "depth",
        "Depth of the model",
        "Below the lowest ground. By default half the survey's width, "
            + "but no more than 64 cells for gravity or 32 for magnetics."
    );

    public static readonly Option Layer = Metres(
        "layer",
        "Thickness of a layer",
        "By default half a cell, or more where that would give over 32 layers."
    );

    public static readonly Option Cell = Metres(
        "cell",
        "Cell size",
        "By default the grid's own cells, or half the spacing of lines or scattered stations. "
            + "Readings that share a cell are averaged."
    );

    public static readonly Option Lower = Bound(
        "lower",
        "Lower bound",
        "The least that a cell may hold, in kg/m³ of contrast or in SI. 0 allows dense bodies only. "
            + "By default none for gravity, and 0 for susceptibility."
    );

    public static readonly Option Upper = Bound(
        "upper",
        "Upper bound",
        "The most that a cell may hold, in kg/m³ of contrast or in SI. 0 allows light bodies only. By default none."
    );

    public static readonly Option Magnetisation = Option.Choice(
        "magnetisation",
        "Magnetisation",
        "fixed lies along the main field, or in a direction that you give. vector finds its direction in each cell, "
            + "for remanent bodies, and takes three times as long.",
        "fixed",
        "vector"
    );

    public static readonly Option Regional = Option.Choice(
        "regional",
        "Regional",
        "The smooth background that is fitted together with the model. "
            + "none suits a residual that is known to be zero away from its bodies.",
        "plane",
        "constant",
        "none"
    ) with
    {
        Advanced = true,
    };

    public static readonly Option Padding = Option.Number(
        "padding",
        "Padding",
        "m",
        "The width of the hidden cells round the model, for sources beside the survey. "
            + "By default half the depth, and a sixth of the survey's width at most."
    ) with
    {
        Minimum = 0,
        Maximum = 1e7,
        Advanced = true,
    };

    public static readonly Option Memory = GridOptions.Memory with
    {
        Help = "The most to use, such as 2GB. A mesh that needs more is refused. By default 80% of what is free.",
    };

    private static Option Metres(string id, string title, string help) =>
        Option.Number(id, title, "m", help) with
        {
            Minimum = 0.001,
            Maximum = 1e7,
        };

    private static Option Bound(string id, string title, string help) =>
        Option.Number(id, title, "", help) with
        {
            Choices = ["none"],
            Minimum = -1e6,
            Maximum = 1e6,
        };
}
