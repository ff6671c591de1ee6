using GeoGis.IO.Tables;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Surveying;

/// <summary>The column of a magnetometer's readings.</summary>
internal static class TotalField
{
    public static readonly Option Value = TablePorts.Column(
        "value",
        "Total field",
        "The magnetometer's reading in nT. By default a column with a name such as mag or tmi."
    );

    public static string[] RawNames { get; } =
    [
        "mag",
        "tmi",
        "total_field",
        "mag_nt",
        "tmi_nt",
        "total_field_nt",
        "total_field_anomaly_nt",
        "raw_mag",
        "mag_raw",
        "nt",
        "field",
        "reading",
        "f",
    ];

    public static string[] Names { get; } = ["mag_compensated", .. RawNames];

    public static double[] Read(Job job, Table table) => table.Values(job.Column(table, Value, Names));
}
