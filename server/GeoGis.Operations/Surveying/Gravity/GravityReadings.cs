using GeoGis.Core;
using GeoGis.Core.Surveying;
using GeoGis.Core.Surveying.Gravity;
using GeoGis.IO.Tables;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Surveying.Gravity;

/// <summary>The column that is to be reduced, and its values in mGal.</summary>
internal sealed record GravityReadings(Column Column, double[] Values)
{
    private static readonly string[] Names =
    [
        "CorrGrav",
        "grav",
        "gravity",
        "gravity_mgal",
        "reading",
        "observed_gravity",
        "gobs",
        "g",
    ];

    public static GravityReadings Read(Job job, Table table)
    {
        var column = job.Column(table, GravityOptions.Value, Names);
        double scale = job.Number(GravityOptions.Scale);
        return new(column, Array.ConvertAll(table.Values(column), value => scale * value));
    }

    /// <summary>Whether they need no tide, drift or tie.</summary>
    public bool AreAbsolute(Job job, Table table)
    {
        double usual = Values.Median();
        if (GravityCorrections.IsOnEarth(usual / 10))
        {
            throw new InputException(
                $"The values of '{table.Name}' are near {usual:0}, which looks like µm/s². Give --scale 0.1 to make "
                    + "them mGal."
            );
        }

        return GravityCorrections.IsOnEarth(usual)
            && !job.Changed(GravityOptions.Base)
            && !job.Changed(GravityOptions.BaseGravity)
            && job.Text(GravityOptions.Tide) != "compute";
    }
}
