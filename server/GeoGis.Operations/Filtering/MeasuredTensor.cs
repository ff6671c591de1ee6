using GeoGis.Core;
using GeoGis.Core.Edges;
using GeoGis.Core.Grids;
using GeoGis.IO.Rasters;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Filtering;

/// <summary>Reads an input that may be a field or a measured six-band tensor.</summary>
internal static class MeasuredTensor
{
    // The trace of a true tensor is zero. Noise leaves some; bands in the wrong order leave far more.
    private const double SuspectTrace = 0.5;

    /// <summary>One band for a field, or six in the standard order, each with the gaps of all.</summary>
    public static List<Raster> Read(Job job)
    {
        int size = GradientTensor.Names.Count;
        var bands = job.ReadBands(Port.Grid, names =>
            names.Count == size && !job.NamesBand() ? Enumerable.Range(1, size) : [job.BandOf(Port.Grid, names)]
        );
        if (bands.Count == 1)
        {
            return bands;
        }

        job.RefuseIfChanged("to a field, not to a measured tensor", FilterOptions.Vertical);
        string name = job.Source(Port.Grid).Name;
        bands = WithCommonGaps(InStandardOrder(bands), name);
        CheckTrace(bands, name);
        return bands;
    }

    private static List<Raster> InStandardOrder(List<Raster> bands)
    {
        List<Raster> Named(string component) =>
            bands.FindAll(band => band.Name.Trim().EndsWith(component, StringComparison.OrdinalIgnoreCase));

        var named = GradientTensor.Names.Select(Named).ToList();
        return named.TrueForAll(matches => matches.Count == 1) ? named.ConvertAll(matches => matches[0]) : bands;
    }

    private static List<Raster> WithCommonGaps(List<Raster> bands, string name)
    {
        var common = bands.Select(band => band.Grid).Aggregate((a, b) => a.WithGapsOf(b));
        long gaps = common.CountGaps();
        if (gaps == common.Geometry.Cells)
        {
            throw new InputException($"No cell of '{name}' has all six tensor components. Check its bands.");
        }

        return bands.ConvertAll(band =>
            band.Gaps == gaps ? band : band with { Grid = band.Grid.WithGapsOf(common).Store(), Gaps = gaps }
        );
    }

    private static void CheckTrace(List<Raster> bands, string name)
    {
        static double Spread(Grid grid) => (grid + -grid.Mean()).RootMeanSquare();
        if (Spread(bands[0].Grid + bands[3].Grid + bands[5].Grid) > SuspectTrace * Spread(bands[5].Grid))
        {
            string order = string.Join(", ", GradientTensor.Names);
            throw new InputException(
                $"The six bands of '{name}' are not a gradient tensor: xx + yy + zz is far from zero. "
                    + $"Order or name them {order}, or choose the band that holds the field with --band."
            );
        }
    }
}
