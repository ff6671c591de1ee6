using GeoGis.Core.Algebra;

namespace GeoGis.Core.Inverting;

/// <summary>The smooth field of sources outside the mesh. The numbers are how many terms it has.</summary>
internal enum RegionalShape
{
    None = 0,
    Constant = 1,
    Plane = 3,
}

/// <summary>
/// A regional that is fitted together with the model, at no cost: whatever part of a residual it can explain is taken
/// out. Removing it beforehand would take the model's own flanks with it.
/// </summary>
internal sealed class Regional
{
    // A term that others explain to this share adds nothing, as across a single line of stations.
    private const double Redundant = 1e-6;

    // Orthonormal, over readings that are divided by their errors.
    private readonly List<double[]> terms = [];

    public Regional(RegionalShape shape, Survey survey)
    {
        Func<Station, double>[] shapes = [_ => 1, station => station.Column, station => station.Row];
        foreach (var term in shapes.Take((int)shape))
        {
            double[] values = survey.OverErrors(Array.ConvertAll(survey.Stations, term.Invoke));
            double before = ConjugateGradients.Norm(values);
            RemoveFrom(values);
            double size = ConjugateGradients.Norm(values);
            if (size > Redundant * before)
            {
                terms.Add(Array.ConvertAll(values, value => value / size));
            }
        }
    }

    /// <param name="values">Divided by their errors.</param>
    public void RemoveFrom(double[] values)
    {
        foreach (double[] term in terms)
        {
            ConjugateGradients.AddScaled(values, -Cholesky.Dot(term, values), term);
        }
    }
}
