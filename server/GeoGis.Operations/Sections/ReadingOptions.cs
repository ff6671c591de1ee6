using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Sections;

/// <summary>The files and options of make-section that are its own.</summary>
internal static class ReadingOptions
{
    public static readonly Port Grid = Port.Grid with
    {
        Required = false,
        Help = "A gravity or magnetic anomaly, to sample along the line. Leave it out to use a table.",
    };

    public static readonly Port Table = TablePorts.Input(
        "Table",
        "In place of a grid: readings with a distance along the profile, or stations near the line.",
        "table"
    ) with
    {
        Required = false,
    };

    public static readonly Port Earlier = SectionFile.Input with
    {
        Id = "model",
        Title = "Section to add to",
        Help = "A model file of a profile. Its bodies, line and ground are kept, and its readings of the other field.",
        Required = false,
    };

    public static readonly Port Topography = TablePorts.Input(
        "Topography",
        "In place of a DEM: a table of distance and elevation.",
        "topography"
    ) with
    {
        Required = false,
    };

    public static readonly Option Field = Option.Choice(
        "field",
        "Field",
        "What was measured. auto takes it from the unit, or from the grid's record.",
        "auto",
        "gravity",
        "magnetic"
    );

    public static readonly Option FlyingHeight = Depth.GroundOptions.FlyingHeight with
    {
        Help = "The sensor's height above the ground; 0 for a survey on the ground.",
    };

    public static readonly Option Intensity = Option.Number(
        "intensity",
        "Intensity",
        "nT",
        "Of the main field, which turns susceptibility into magnetisation. By default from the line's position."
    ) with
    {
        Minimum = 1000,
        Maximum = 100_000,
    };

    public static readonly Option Azimuth = Option.Number(
        "azimuth",
        "Azimuth",
        "degrees",
        "For a table without a line: the direction in which distance grows, east of true north."
    ) with
    {
        Minimum = -360,
        Maximum = 360,
    };

    public static readonly Option Distance = TablePorts.Column(
        "distance",
        "Distance column",
        "By default the column called distance, or the first of two. With a line, positions are used in its place.",
        Table.Id
    );

    public static readonly Option Value = Depth.TableLines.Value;

    public static readonly Option Elevation = TablePorts.Column(
        "elevation",
        "Elevation column",
        "The sensor's height above sea level. By default a column with a name such as elevation.",
        Table.Id
    );

    public static readonly Option Error = TablePorts.Column(
        "error",
        "Error column",
        "The standard deviation of each reading. Without it, a fit takes the noise from its misfit.",
        Table.Id
    ) with
    {
        Advanced = true,
    };

    public static readonly Option DistanceUnit = Option.Choice(
        "distance-unit",
        "Unit of distance",
        "For tables that state none. The section is always in metres.",
        "m",
        "km",
        "ft"
    );

    public static readonly Option Corridor = Option.Number(
        "corridor",
        "Corridor",
        "m",
        "Stations this far to either side of the line are used. By default 2% of its length."
    ) with
    {
        Positive = true,
    };
}
