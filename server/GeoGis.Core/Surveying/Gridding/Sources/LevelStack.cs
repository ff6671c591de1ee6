using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GeoGis.Core.Surveying.Gridding.Sources;

/// <summary>
/// A field on evenly spaced levels of a mesh. It is read between the nodes through a cubic B-spline. That smooths it a
/// little, but alike everywhere, and a potential field that is so smoothed is still a potential field.
/// </summary>
internal sealed class LevelStack
{
    private const int Taps = 4;
    private const double Rounding = 1e-3;

    private readonly SourceMesh mesh;
    private readonly int stride;

    /// <summary>Zeros, on enough levels for any site between two heights.</summary>
    public LevelStack(SourceMesh mesh, double lowest, double highest)
    {
        this.mesh = mesh;
        stride = mesh.Stride;

        // The spline needs a level below every site, also one whose height is a rounded mean.
        Bottom = lowest - (1 + Rounding) * mesh.LevelStep;
        int count = (int)(LevelOf(highest) + Rounding) + Taps - 1;
        Levels = [.. Enumerable.Range(0, count).Select(_ => new double[mesh.Rows * stride])];
    }

    /// <summary>The height of the first level.</summary>
    public double Bottom { get; }

    public double[][] Levels { get; }

    public void Clear() => Array.ForEach(Levels, level => Array.Clear(level));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double At(Site site)
    {
        var (column, across) = Spline(mesh.ColumnOf(site));
        var (row, along) = Spline(mesh.RowOf(site));
        var (level, up) = Spline(LevelOf(site.Height));
        var sum = Vector256<double>.Zero;
        for (int k = 0; k < Taps; k++)
        {
            for (int j = 0; j < Taps; j++)
            {
                sum += up[k] * along[j] * Vector256.Create(Levels[level + k], (row + j) * stride + column);
            }
        }

        return Vector256.Dot(sum, across);
    }

    /// <summary>The adjoint of <see cref="At"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Spread(Site site, double value)
    {
        var (column, across) = Spline(mesh.ColumnOf(site));
        var (row, along) = Spline(mesh.RowOf(site));
        var (level, up) = Spline(LevelOf(site.Height));
        for (int k = 0; k < Taps; k++)
        {
            for (int j = 0; j < Taps; j++)
            {
                var nodes = Levels[level + k].AsSpan((row + j) * stride + column, Taps);
                var sum = Vector256.Create<double>(nodes) + value * up[k] * along[j] * across;
                sum.CopyTo(nodes);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (int First, Vector256<double> Weights) Spline(double place)
    {
        int node = (int)place;
        double t = place - node;
        double s = 1 - t;
        var weights = Vector256.Create(s * s * s, 4 - 3 * t * t * (1 + s), 4 - 3 * s * s * (1 + t), t * t * t);
        return (node - 1, weights / 6);
    }

    private double LevelOf(double height) => (height - Bottom) / mesh.LevelStep;
}
