namespace GeoGis.Core.Inverting;

/// <summary>The readings that a model must explain.</summary>
/// <param name="Errors">Standard deviations, all above zero.</param>
internal sealed record Survey(Station[] Stations, double[] Values, double[] Errors)
{
    public int Count => Values.Length;

    /// <summary>One value for each reading, divided by its error.</summary>
    public double[] OverErrors(double[] values)
    {
        var scaled = new double[values.Length];
        for (int i = 0; i < scaled.Length; i++)
        {
            scaled[i] = values[i] / Errors[i];
        }

        return scaled;
    }
}
