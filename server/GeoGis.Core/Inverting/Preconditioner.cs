using GeoGis.Core.Algebra;
using GeoGis.Core.Surveying.Gridding.Sources;

namespace GeoGis.Core.Inverting;

/// <summary>
/// A likeness of the inverse of the readings' covariance, as if each layer were level, endless and equally uncertain
/// throughout. It lets every wavelength converge at once, over gaps and scattered stations too.
/// </summary>
internal sealed class Preconditioner
{
    private const int Neighbours = 15;
    private const int TableSize = 2048;

    // Without this share of the signal's variance, the table's own error could make a covariance indefinite.
    private const double LeastNoise = 1e-5;

    private readonly VoxelMesh mesh;
    private readonly Survey survey;
    private readonly Site[] sites;
    private readonly NeighbourInverse inverse;
    private readonly double entriesPerOctave;

    // For each layer, the covariance that a variance of 1 in it gives at each distance of the table.
    private readonly double[][] overlaps;

    /// <param name="height">Of a usual station above the rock.</param>
    public Preconditioner(VoxelMesh mesh, Survey survey, CellField field, double height)
    {
        this.mesh = mesh;
        this.survey = survey;
        sites = Array.ConvertAll(survey.Stations, at => new Site(at.Column * mesh.Width, at.Row * mesh.Length, 0));
        inverse = new(sites, Neighbours);
        double diagonal = double.Hypot(mesh.PaddedColumns * mesh.Width, mesh.PaddedRows * mesh.Length);
        entriesPerOctave = (TableSize - 2) / Octaves(diagonal * diagonal);
        double volume = mesh.Width * mesh.Length * mesh.Thickness;
        double[] Overlaps(int layer)
        {
            double depth = mesh.DistanceTo(layer, height);
            double Shift(int entry) => mesh.Cell * Math.Sqrt(double.Exp2M1(entry / entriesPerOctave));
            return
            [
                .. Enumerable
                    .Range(0, TableSize)
                    .Select(entry => volume * mesh.Thickness * field.Overlap(Shift(entry), depth)),
            ];
        }

        overlaps = [.. Enumerable.Range(0, mesh.Layers).Select(Overlaps)];
    }

    /// <summary>The variance of a reading that the cells' variances give.</summary>
    /// <param name="variances">For each layer, counted from the ground down.</param>
    public double Signal(double[] variances) =>
        variances.Select((variance, layer) => variance * overlaps[layer][0]).Sum();

    /// <param name="variances">For each layer, counted from the ground down.</param>
    /// <param name="beta">What multiplies the variances of the readings.</param>
    public void Fit(double[] variances, double beta)
    {
        var table = new double[TableSize];
        for (int layer = 0; layer < variances.Length; layer++)
        {
            ConjugateGradients.AddScaled(table, variances[layer], overlaps[layer]);
        }

        inverse.Fit(count =>
        {
            var covariance = new Matrix(count, count);
            return chosen => Factor(covariance, chosen, table, beta);
        });
    }

    /// <param name="values">Divided by their errors.</param>
    public double[] Apply(double[] values) => TimesErrors(inverse.Apply(TimesErrors(values)));

    private double Octaves(double squaredDistance) => Math.Log2(1 + squaredDistance / (mesh.Width * mesh.Length));

    private double[] TimesErrors(double[] values)
    {
        var scaled = new double[values.Length];
        for (int i = 0; i < scaled.Length; i++)
        {
            scaled[i] = values[i] * survey.Errors[i];
        }

        return scaled;
    }

    private Matrix Factor(Matrix covariance, int[] chosen, double[] table, double beta)
    {
        for (int i = 0; i < chosen.Length; i++)
        {
            var row = covariance[i];
            var site = sites[chosen[i]];
            for (int j = 0; j < i; j++)
            {
                double east = site.East - sites[chosen[j]].East;
                double north = site.North - sites[chosen[j]].North;
                double place = entriesPerOctave * Octaves(east * east + north * north);
                int entry = (int)place;
                row[j] = double.Lerp(table[entry], table[entry + 1], place - entry);
            }

            double error = survey.Errors[chosen[i]];
            row[i] = table[0] + Math.Max(beta * error * error, LeastNoise * table[0]);
        }

        Cholesky.Factor(covariance);
        return covariance;
    }
}
