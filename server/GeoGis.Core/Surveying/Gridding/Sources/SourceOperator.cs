using GeoGis.Core.Execution;
using GeoGis.Core.Spectral;

namespace GeoGis.Core.Surveying.Gridding.Sources;

/// <summary>
/// The field of a layer of sources between two heights, and its adjoint. Each source is shared between the two levels
/// next to it, so the sum over all sources is a convolution of levels. After the sources' strengths come three more, of
/// a regional plane. One thread may use it at a time.
/// </summary>
internal sealed class SourceOperator
{
    private const int RegionalTerms = 3;

    // Large beside the sources' own field, so that damping leaves the plane almost free.
    private const double RegionalScale = 3;

    // 1/r averages this over a square about its pole, in units of the square's side.
    private const double MeanOverOwnCell = 3.5;

    private const int SitesPerTask = 4096;

    // Padded levels and kernels, for each node of a level.
    private const int BytesPerNode = 7 * sizeof(double);

    private readonly SourceMesh mesh;
    private readonly double bottom;
    private readonly double[][] sources;
    private readonly LevelStack field;
    private readonly LevelConvolution convolution;

    public SourceOperator(SourceLayer layer, double lowest, double highest)
    {
        Layer = layer;
        mesh = layer.Mesh;
        bottom = layer.Heights.Min();
        int levels = (int)((layer.Heights.Max() - bottom) / mesh.LevelStep) + 2;
        field = new(mesh, lowest, highest);
        long nodes = (long)layer.Heights.Length * (levels + field.Levels.Length);
        MemoryGuard.Require(nodes * BytesPerNode, "The layer of equivalent sources");
        sources = [.. Enumerable.Range(0, levels).Select(_ => new double[mesh.Rows * mesh.Stride])];
        convolution = new(mesh.Columns, mesh.Rows, levels, field.Levels.Length, Kernel);
    }

    public SourceLayer Layer { get; }

    public int Unknowns => Layer.Heights.Length + RegionalTerms;

    /// <summary>The field at any site, until this operator is next used. Many threads may read it.</summary>
    public Func<Site, double> Field(double[] strengths)
    {
        Array.ForEach(sources, level => Array.Clear(level));
        for (int source = 0; source < Layer.Heights.Length; source++)
        {
            var (node, level, upperShare) = Place(source);
            sources[level][node] = (1 - upperShare) * strengths[source];
            sources[level + 1][node] = upperShare * strengths[source];
        }

        convolution.Apply(sources, field.Levels);
        return site =>
        {
            var (offset, east, north) = Regional(site);
            return field.At(site) + offset * strengths[^3] + east * strengths[^2] + north * strengths[^1];
        };
    }

    public double[] Forward(double[] strengths, Site[] sites)
    {
        var fieldAt = Field(strengths);
        var values = new double[sites.Length];
        Work.For(sites.Length / SitesPerTask + 1, task =>
        {
            for (int i = task * SitesPerTask; i < Math.Min((task + 1) * SitesPerTask, sites.Length); i++)
            {
                values[i] = fieldAt(sites[i]);
            }
        });
        return values;
    }

    public double[] Adjoint(double[] values, Site[] sites)
    {
        var strengths = new double[Unknowns];
        field.Clear();
        for (int i = 0; i < sites.Length; i++)
        {
            field.Spread(sites[i], values[i]);
            var (offset, east, north) = Regional(sites[i]);
            strengths[^3] += offset * values[i];
            strengths[^2] += east * values[i];
            strengths[^1] += north * values[i];
        }

        convolution.ApplyTransposed(field.Levels, sources);
        for (int source = 0; source < Layer.Heights.Length; source++)
        {
            var (node, level, upperShare) = Place(source);
            strengths[source] = double.Lerp(sources[level][node], sources[level + 1][node], upperShare);
        }

        return strengths;
    }

    // Scaled so that random strengths of variance 1 give a field with the SourceCovariance.
    private double Kernel(int columns, int rows, int levels)
    {
        double up = (field.Bottom - bottom + levels * mesh.LevelStep) / mesh.Step;
        double further = up + Layer.Length / mesh.Step;
        double aside = (double)columns * columns + (double)rows * rows;
        double Pole(double rise) => Math.Min(1 / Math.Sqrt(aside + rise * rise), MeanOverOwnCell);
        return (Pole(up) - Pole(further)) / Math.Sqrt(Math.Tau);
    }

    private (int Node, int Level, double UpperShare) Place(int source)
    {
        var (row, column) = Math.DivRem(source, mesh.Columns);
        double level = (Layer.Heights[source] - bottom) / mesh.LevelStep;
        return (row * mesh.Stride + column, (int)level, level - (int)level);
    }

    private (double Offset, double East, double North) Regional(Site site)
    {
        double east = 2 * mesh.ColumnOf(site) / mesh.Columns - 1;
        double north = 2 * mesh.RowOf(site) / mesh.Rows - 1;
        return (RegionalScale, RegionalScale * east, RegionalScale * north);
    }
}
