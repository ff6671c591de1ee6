namespace GeoGis.Operations.Jobs;

/// <summary>The numbers match the protos.</summary>
internal enum Stretch
{
    Equalised = 1,
    Linear = 2,
}

/// <summary>How a client wants grids drawn.</summary>
/// <param name="Ramp">Null for the one that suits each grid.</param>
internal sealed record Colouring(Ramp? Ramp = null, Stretch Stretch = Stretch.Equalised)
{
    /// <param name="usual">The ramp that suits the grid.</param>
    /// <param name="sorted">A sample of its values.</param>
    public Display Of(Ramp usual, double[] sorted)
    {
        if (usual == Jobs.Ramp.Veil)
        {
            return Display.Equalised(usual, sorted);
        }

        var ramp = Ramp ?? usual;
        return Stretch == Stretch.Linear ? Display.Linear(ramp, sorted) : Display.Equalised(ramp, sorted);
    }
}
