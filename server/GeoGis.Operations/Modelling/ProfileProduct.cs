using GeoGis.Core.Modelling;
using GeoGis.IO.Rasters;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Modelling;

/// <summary>A modelled profile as CSV: distance in metres, then "value", or a column for each component.</summary>
/// <param name="Bands">Grids of one row.</param>
internal sealed record ProfileProduct(
    string Port,
    string Title,
    IReadOnlyList<RasterBand> Bands,
    IReadOnlyList<SectionPoint> Stations
) : Product(Port, Title, DataKind.Table)
{
    public override string Unit => Bands[0].Unit;

    public override Display? Write(string path, Job job)
    {
        var columns = Bands.Select(band => band.Grid.Store()).ToList();
        using var file = new StreamWriter(path) { NewLine = "\n" };
        string names = Bands.Count == 1 ? "value" : string.Join(",", Bands.Select(band => band.Name));
        file.WriteLine($"distance,{names}");
        for (int point = 0; point < columns[0].Columns; point++)
        {
            string values = string.Join(",", columns.Select(column => column[point, 0]));
            file.WriteLine($"{Stations[point].Distance:G12},{values}");
        }

        return null;
    }
}
