using GeoGis.Core.Surveying;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Surveying;

internal static class IgrfOperation
{
    private static readonly Option Latitude = Option.Number(
        "latitude",
        "Latitude",
        "degrees",
        "Geodetic, negative in the south."
    ) with
    {
        Required = true,
        Minimum = -90,
        Maximum = 90,
    };

    private static readonly Option Longitude = Option.Number(
        "longitude",
        "Longitude",
        "degrees",
        "Negative in the west."
    ) with
    {
        Required = true,
        Minimum = -360,
        Maximum = 360,
    };

    private static readonly Option Height = Option.Number(
        "height",
        "Height",
        "m",
        "Above the ellipsoid; sea level will do."
    ) with
    {
        Default = "0",
        Minimum = -20_000,
        Maximum = 5e6,
    };

    private static readonly Option Date = TimeOptions.Date with
    {
        Required = true,
        Help = "A day such as 2024-03-31, or a decimal year such as 1990.5.",
    };

    public static Operation Operation { get; } =
        new(
            new("igrf", "Main field at a place (IGRF)", Groups.Readings)
            {
                Summary = "The intensity, inclination and declination of the Earth's main field at one place and date.",
                Shows =
                    "The values that reduction to the pole and forward models ask for, the field's components, and "
                    + "the name of the model.",
                Input = "A position and a date. No file is needed.",
                Unit = "nT and degrees. Inclination is positive downwards, declination east of true north.",
                Weakness =
                    "It leaves out the crust and the daily variation. The built-in model differs from IGRF-14 by up "
                    + "to 30 nT from 2010 to 2025, and 75 nT by 2030; give IAGA's file to match that exactly.",
                Example = "--latitude -22 --longitude 140.6 --height 360 --date 1990-07-01",
                Aliases = ["WMM", "DGRF", "declination", "geomagnetic field"],
            },
            [FieldModels.File],
            [],
            [Latitude, Longitude, Height, Date],
            Run
        );

    private static void Run(Job job)
    {
        double year = Math.Round(Epoch.DecimalYear(FactOptions.GivenDay(job)!.Value), 9);
        var model = FieldModels.For(job, year, year);
        var field = model.At(job.Number(Latitude), job.Number(Longitude), job.Number(Height), year);
        var results = job.Report.Results;
        results["intensity"] = Readings.Figure(field.Intensity, 2);
        results["inclination"] = Readings.Figure(field.Direction.Inclination);
        results["declination"] = Readings.Figure(field.Direction.Declination);
        results["north"] = Readings.Figure(field.North, 2);
        results["east"] = Readings.Figure(field.East, 2);
        results["down"] = Readings.Figure(field.Down, 2);
        results["horizontal"] = Readings.Figure(field.Horizontal, 2);
        results["decimal_year"] = Readings.Figure(year);
        results["model"] = model.Name;
    }
}
