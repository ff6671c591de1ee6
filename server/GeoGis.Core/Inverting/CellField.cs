using GeoGis.Core.Grids;
using GeoGis.Core.Modelling;
using GeoGis.Core.Physics;

namespace GeoGis.Core.Inverting;

/// <summary>
/// A cell's field at a station, parted by how it changes sign when the station is mirrored about the cell.
/// </summary>
internal readonly record struct MirroredField(double Even, double OddInX, double OddInY, double OddInBoth)
{
    /// <summary>Each sign is 1, or -1 for the mirror image along that axis.</summary>
    public double At(int signX, int signY) => Even + signX * OddInX + signY * OddInY + signX * signY * OddInBoth;
}

/// <summary>The effect of one cell of unit value. x runs along the columns, y along the rows and z down.</summary>
internal interface ICellKernel
{
    /// <summary>The values that each cell holds.</summary>
    int Components { get; }

    MirroredField Of(Prism cell, GroundVector station, int component);
}

/// <summary>What a survey measures of a cell.</summary>
internal abstract record CellField : ICellKernel
{
    public virtual int Components => 1;

    /// <summary>
    /// The power of distance by which a cell's weight falls. It is under that by which its field falls, since a survey
    /// sees a deep cell from more stations.
    /// </summary>
    public abstract double DepthWeighting { get; }

    /// <summary>The exact field of a prism.</summary>
    public abstract MirroredField Of(Prism cell, GroundVector station, int component);

    /// <summary>
    /// For one cubic metre at a depth: its field times the same field shifted aside, summed over the map in m². It is
    /// the mean over all directions of the shift.
    /// </summary>
    public abstract double Overlap(double shift, double depth);
}

/// <summary>Vertical gravity in mGal, of 1 kg/m³.</summary>
internal sealed record GravityCells : CellField
{
    private const double Strength = Constants.MilligalsPerSI * Constants.G;

    public override double DepthWeighting => 1.75;

    public override MirroredField Of(Prism cell, GroundVector station, int component) =>
        new(Strength * cell.Attraction(station).Z, 0, 0, 0);

    public override double Overlap(double shift, double depth) =>
        Strength * Strength * Math.Tau * 2 * depth / Math.Pow(double.Hypot(shift, 2 * depth), 3);
}

/// <summary>The total-field anomaly in nT, of a susceptibility of 1 SI.</summary>
/// <param name="Along">The unit vector of the main field.</param>
/// <param name="Intensity">Of the main field, in nT.</param>
/// <param name="Magnetisations">For each component, the unit vector along which it is magnetised.</param>
internal sealed record MagneticCells(Vector3D Along, double Intensity, IReadOnlyList<Vector3D> Magnetisations)
    : CellField
{
    public override int Components => Magnetisations.Count;

    public override double DepthWeighting => 2.25;

    private double Strength => Intensity / (4 * Math.PI);

    public override MirroredField Of(Prism cell, GroundVector station, int component)
    {
        var t = cell.Curvature(station);
        var f = Along;
        var m = Magnetisations[component];
        return new(
            Strength * (f.X * m.X * t.XX + f.Y * m.Y * t.YY + f.Z * m.Z * t.ZZ),
            Strength * (f.X * m.Z + f.Z * m.X) * t.XZ,
            Strength * (f.Y * m.Z + f.Z * m.Y) * t.YZ,
            Strength * (f.X * m.Y + f.Y * m.X) * t.XY
        );
    }

    public override double Overlap(double shift, double depth)
    {
        // A slanting direction keeps about this share of the power that a vertical one has.
        static double Share(Vector3D direction) => (1 + direction.Z * direction.Z) / 2;

        double z = 2 * depth;
        double atPole = Math.Tau * (6 * z * z - 9 * shift * shift) * z / Math.Pow(double.Hypot(shift, z), 7);
        return Strength * Strength * Share(Along) * Magnetisations.Sum(Share) * atPole;
    }
}
