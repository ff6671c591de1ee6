using System.Numerics;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Spectral;

/// <summary>
/// A sampled spectrum wraps round at the Nyquist wavenumber, where a directional gain such as i kx jumps. The
/// jump makes every spike ring along its whole row and column. Blending each side into the other closes it,
/// and touches only wavelengths under three cells.
/// </summary>
internal static class NyquistBlend
{
    // The blend starts at this share of the Nyquist wavenumber.
    private const double Start = 2.0 / 3;

    public static Transfer Apply(Transfer transfer, GridGeometry geometry)
    {
        var columnStep = geometry.ColumnStep;
        var rowStep = geometry.RowStep;
        var across = 2 * geometry.ColumnGradient;
        Wavenumber Mirrored(in Wavenumber w) =>
            new(w.X - across.East * w.Along(columnStep), w.Y - across.North * w.Along(columnStep));

        // A gain that depends on |k| alone has no jump.
        var probe = Probe(geometry);
        if (AreSameAndReal(transfer(probe), transfer(Mirrored(probe))))
        {
            return transfer;
        }

        return (in w) =>
        {
            Vector<double> a = Weight(w.Along(columnStep));
            Vector<double> b = Weight(w.Along(rowStep));
            Vector<double> one = Vector<double>.One;
            var own = transfer(w);
            if (a + b == Vector<double>.Zero)
            {
                return own;
            }

            // Mirroring both axes conjugates the gain, so two values give all four.
            var other = transfer(Mirrored(w));
            return own * ((one - a) * (one - b))
                + other * (a * (one - b))
                + other.Conjugate * ((one - a) * b)
                + own.Conjugate * (a * b);
        };
    }

    // Wavenumbers near the jump, and on neither axis.
    private static Wavenumber Probe(GridGeometry geometry)
    {
        var column = 3 * geometry.ColumnGradient;
        var row = 0.37 * geometry.RowGradient;
        var lanes = Vector<double>.Indices + Vector<double>.One;
        return new(
            new Vector<double>(column.East) + row.East * lanes,
            new Vector<double>(column.North) + row.North * lanes
        );
    }

    private static bool AreSameAndReal(Gain here, Gain there)
    {
        var mismatch = (here + -1 * there).Power + (here + -1 * there.Conjugate).Power;
        return Vector.LessThanOrEqualAll(mismatch, 1e-20 * here.Power);
    }

    // Rises smoothly from 0 to one half at a phase of π per cell.
    private static Vector<double> Weight(Vector<double> phase)
    {
        var t = VectorMath.Clamp(
            (Vector.Abs(phase) / Math.PI - new Vector<double>(Start)) / (2 * (1 - Start)),
            Vector<double>.Zero,
            new(0.5)
        );
        return t * t * (new Vector<double>(3) - 2 * t);
    }
}
