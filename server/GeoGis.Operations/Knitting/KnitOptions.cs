using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Knitting;

internal static class KnitOptions
{
    public static readonly Port Input = Port.Grid with
    {
        Title = "Surveys",
        Help = "Two grids or more, of any cell size and CRS. On the command line, the folder that holds them.",
        Multiple = true,
    };

    public static readonly Port Output = Port.GeoTiff("Knitted surveys");

    public static readonly Option Level = Option.Choice(
        "level",
        "Level by",
        "auto shifts each survey, and tilts it too where the overlaps clearly show tilts. offset only shifts. "
            + "plane always tilts, and trusts narrower overlaps. none only blends.",
        "auto",
        "offset",
        "plane",
        "none"
    );

    public static readonly Option Reference = new(
        "reference",
        "Reference survey",
        OptionKind.Text,
        "The survey that keeps its level: its file's name, or its number in the list. "
            + "mean keeps the mean level of them all. By default the largest."
    );

    public static readonly Option Cell = Option.Number(
        "cell",
        "Cell size",
        "m",
        "Of the result. By default that of the finest survey."
    ) with
    {
        Positive = true,
    };

    public static readonly Option TargetCrs = new(
        "target-crs",
        "CRS of the result",
        OptionKind.Crs,
        "By default that of the finest survey that has a projected one."
    );

    public static readonly Option CloseGaps = Option.Flag(
        "close-gaps",
        "Close gaps between surveys",
        "Interpolate strips of up to four cells between adjoining surveys. Other gaps stay."
    );

    public static readonly Option Crs = GridOptions.Crs with
    {
        Title = "CRS of surveys that state none",
        Help = "EPSG:32613, WKT, a PROJ string, or 'local' for plain metres.",
    };

    public static readonly Option Unit = GridOptions.Unit with
    {
        Title = "Unit of surveys that state none",
        Help = "Such as nT or mGal. Without it they are taken to be in the result's unit.",
    };

    public static IReadOnlyList<Option> All { get; } =
    [
        Level,
        Reference,
        Cell,
        TargetCrs,
        CloseGaps,
        Crs,
        Unit,
        FactOptions.Quantity,
        FactOptions.Date,
        GridOptions.Compress,
    ];
}
