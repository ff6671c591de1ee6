namespace GeoGis.Core.Inverting;

/// <summary>
/// Tells whether the strongest anomaly asks for the sign that a bound of zero forbids. The misfit does not show that:
/// the regional takes a level, and false bodies round the true one make up the rest.
/// </summary>
internal static class Polarity
{
    // The flanks of a body pull the other way too, but less than its middle does.
    private const double ClearlyStronger = 1.2;

    /// <param name="pull">Aᵀ times the anomaly. Over a body it has the body's sign, whatever the main field.</param>
    public static bool IsForbidden(Ground ground, float[][] pull, Bounds bounds)
    {
        // The top cells answer to the noise, so it is read one cell's width down.
        var mesh = ground.Mesh;
        int down = (int)Math.Ceiling(mesh.Cell / mesh.Thickness);
        double positive = 0;
        double negative = 0;
        for (int row = 0; row < mesh.Rows; row++)
        {
            for (int column = 0; column < mesh.Columns; column++)
            {
                int place = mesh.IndexOf(column, row);
                double value = pull[Math.Min(ground.FirstLayers[place] + down, mesh.Layers - 1)][place];
                positive = Math.Max(positive, value);
                negative = Math.Max(negative, -value);
            }
        }

        return (bounds.Lower == 0 && negative > ClearlyStronger * positive)
            || (bounds.Upper == 0 && positive > ClearlyStronger * negative);
    }
}
