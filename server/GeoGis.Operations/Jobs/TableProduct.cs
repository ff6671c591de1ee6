using GeoGis.IO.Tables;
using GeoGis.Operations.Declarations;

namespace GeoGis.Operations.Jobs;

/// <summary>A table as CSV.</summary>
internal sealed record TableProduct(string Port, string Title, Table Table) : Product(Port, Title, DataKind.Table)
{
    public override Display? Write(string path, Job job)
    {
        CsvWriter.Write(path, Table);
        return null;
    }
}
