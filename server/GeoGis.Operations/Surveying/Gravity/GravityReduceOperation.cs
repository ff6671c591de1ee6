using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Surveying.Gravity;

internal static class GravityReduceOperation
{
    private static readonly Port Input = Readings.Input("Gravity readings");
    private static readonly Port Output = Readings.Output("Reduced gravity");

    public static Operation Operation { get; } =
        new(
            new("gravity-reduce", "Reduce gravity readings", Groups.Readings)
            {
                Summary = "From a gravimeter's readings to free-air and Bouguer anomalies.",
                Shows =
                    "Every step as a column of its own: tide, drift, base tie, normal gravity, free air and Bouguer "
                    + "slab. Values that are absolute gravity already skip the first three.",
                Input =
                    "Readings with station names and times, such as the dump of a Scintrex or Burris meter, and each "
                    + "station's position and height.",
                Unit = "mGal.",
                Weakness =
                    "One meter and one base at a time: there is no network adjustment. The slab is flat and the "
                    + "stations are on land; follow it with terrain in hilly country.",
                Example = "cg6.dat reduced.csv --stations gps.csv --base B1 --base-gravity 979612.35 --density 2.67",
                Aliases = ["Bouguer", "free air", "drift", "tide", "CG-5", "CG-6", "CG-3", "Burris", "LaCoste"],
            },
            [Input, GravityOptions.Stations, GravityOptions.Calibration],
            [Output],
            [
                GravityOptions.Value,
                GravityOptions.Station,
                .. PositionOptions.All,
                PositionOptions.Height,
                GravityOptions.Density,
                GravityOptions.Base,
                GravityOptions.BaseGravity,
                GravityOptions.Tide,
                .. TimeOptions.Main.Options,
                TimeOptions.Date,
                TimeOptions.UtcOffset,
                TimeOptions.DateOrder,
                GravityOptions.Scale,
                GravityOptions.MeterHeight,
                GravityOptions.ListedName,
                GravityOptions.ListedHeight,
                TablePorts.Encoding,
            ],
            Run
        );

    private static void Run(Job job)
    {
        var table = job.ReadTable(Input);
        var reduction = new GravityReduction(job, table);
        double[] result = reduction.Run();
        job.Report.Results["readings"] = table.Rows;
        job.Report.Results["rows_without_result"] = job.WarnOfRows(
            table,
            row => double.IsNaN(result[row]),
            "lack a reading, a time, a position or a height. They are kept, with empty results."
        );
        job.AddReadings(Output, table, reduction.Columns, reduction.Places.Positions);
    }
}
