using GeoGis.Core.Surveying.Gravity;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Surveying.Gravity;

/// <summary>The files and options of gravity-reduce.</summary>
internal static class GravityOptions
{
    public static readonly Port Stations = TablePorts.Input(
        "Station list",
        "The position and height of each station, by name, where the readings lack them.",
        "stations"
    ) with
    {
        Required = false,
    };

    public static readonly Port Calibration = TablePorts.Input(
        "Calibration table",
        "For the counter readings of a LaCoste & Romberg meter: its maker's table of counter reading, value in mGal "
            + "and factor for the interval.",
        "calibration"
    ) with
    {
        Required = false,
    };

    public static readonly Option Value = TablePorts.Column(
        "value",
        "Reading",
        "The meter's reading, or absolute gravity. By default a meter's own corrected reading, or a column with "
            + "a name such as gravity."
    );

    public static readonly Option Station = TablePorts.Column(
        "station",
        "Station",
        "The name of each reading's station. By default a column with a name such as station."
    );

    public static readonly Option Density = Option.Number(
        "density",
        "Density",
        "g/cm³",
        "Of the rock above sea level."
    ) with
    {
        Default = "2.67",
        Positive = true,
        Maximum = 6,
    };

    public static readonly Option Base = new(
        "base",
        "Base station",
        OptionKind.Text,
        "The station that was read again and again to follow the drift. By default the first. Write LINE/STATION "
            + "where lines reuse station numbers, or any/STATION for one place that was read under several lines."
    );

    public static readonly Option BaseGravity = Option.Number(
        "base-gravity",
        "Gravity at the base",
        "mGal",
        "Its absolute value. Without it the anomalies have an arbitrary level."
    ) with
    {
        Minimum = GravityCorrections.Weakest,
        Maximum = GravityCorrections.Strongest,
    };

    public static readonly Option Tide = Option.Choice(
        "tide",
        "Tide",
        "auto adds the tide unless a meter's file says that the meter has. compute always uses Longman's, and "
            + "first takes out the meter's own. none adds nothing.",
        "auto",
        "compute",
        "none"
    );

    public static readonly Option Scale = Option.Number(
        "scale",
        "Scale factor",
        "mGal per unit",
        "The meter's calibration, or 0.1 for readings in µm/s² whose column does not say so."
    ) with
    {
        Default = "1",
        Positive = true,
        Maximum = 1e6,
        Advanced = true,
    };

    public static readonly Option MeterHeight = TablePorts.Column(
        "instrument-height",
        "Instrument height",
        "From the station's mark up to the meter, in metres unless the column says otherwise. By default a meter's "
            + "own column, or one named instrument_height."
    ) with
    {
        Advanced = true,
    };

    public static readonly Option ListedName = TablePorts.Column(
        "stations-name",
        "Name in the station list",
        "By default a column with a name such as station.",
        Stations.Id
    ) with
    {
        Advanced = true,
    };

    public static readonly Option ListedHeight = PositionOptions.Height with
    {
        Id = "stations-height",
        Title = "Height in the station list",
        Input = Stations.Id,
        Advanced = true,
    };
}
