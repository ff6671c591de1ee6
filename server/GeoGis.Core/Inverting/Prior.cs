using System.Numerics;
using System.Runtime.CompilerServices;
using GeoGis.Core.Execution;
using GeoGis.Core.Grids;
using static GeoGis.Core.Inverting.Planes;

namespace GeoGis.Core.Inverting;

/// <summary>The values that a cell may take.</summary>
internal sealed record Bounds(double Lower = double.NegativeInfinity, double Upper = double.PositiveInfinity)
{
    public bool IsOpen => double.IsInfinity(Lower) && double.IsInfinity(Upper);
}

/// <summary>
/// What is expected of each cell before the data are heard: φ = Σ (m - centre)² / variance, within bounds. When the
/// data pull on a cell with a force t, it takes the value centre + variance × t, or the bound that it meets on the way.
/// Cells of air have no variance.
/// </summary>
internal sealed class Prior(VoxelMesh mesh, int components, Bounds bounds)
{
    private readonly Vector<float> lower = new((float)bounds.Lower);
    private readonly Vector<float> upper = new((float)bounds.Upper);

    /// <summary>A plane for each plane of the model.</summary>
    public float[][] Centres { get; } = mesh.NewPlanes(components * mesh.Layers);

    /// <summary>A plane for each layer. Components share it, so that no direction is favoured.</summary>
    public float[][] Variances { get; } = mesh.NewPlanes(mesh.Layers);

    /// <summary>The nearest values within the bounds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<float> Held(Vector<float> values) => VectorMath.Clamp(values, lower, upper);

    /// <summary>A model of zeros.</summary>
    public float[][] NewModel() => mesh.NewPlanes(Centres.Length);

    /// <summary>Adds a step along a change to the pull, and works out the model.</summary>
    public void Move(float[][] pull, float[][] change, double step, float[][] model) => Work.For(model.Length, plane =>
        {
            var centres = Vectors(Centres[plane]);
            var variances = Vectors(Variances[plane % mesh.Layers]);
            var pulls = Vectors(pull[plane]);
            var changes = Vectors(change[plane]);
            var cells = Vectors(model[plane]);
            var length = new Vector<float>((float)step);
            for (int i = 0; i < cells.Length; i++)
            {
                pulls[i] += length * changes[i];
                var held = Held(centres[i] + variances[i] * pulls[i]);
                cells[i] = WherePositive(variances[i], held);
            }
        });

    /// <summary>How far the model has moved along a change of pull after a step, and how fast it then moves.</summary>
    public (double Moved, double Rate) Along(float[][] pull, float[][] change, double step)
    {
        var moved = new double[pull.Length];
        var rates = new double[pull.Length];
        Work.For(pull.Length, plane =>
        {
            var centres = Vectors(Centres[plane]);
            var variances = Vectors(Variances[plane % mesh.Layers]);
            var pulls = Vectors(pull[plane]);
            var changes = Vectors(change[plane]);
            var length = new Vector<float>((float)step);
            Vector<float> sum = default;
            Vector<float> rate = default;
            for (int i = 0; i < pulls.Length; i++)
            {
                var start = centres[i] + variances[i] * pulls[i];
                var slope = variances[i] * changes[i];
                var free = start + length * slope;
                var held = Held(free);
                sum += (held - Held(start)) * changes[i];
                rate += Vector.ConditionalSelect(Vector.Equals(free, held), slope * changes[i], default);
            }

            moved[plane] = Vector.Sum(sum);
            rates[plane] = Vector.Sum(rate);
        });
        return (moved.Sum(), rates.Sum());
    }

    /// <summary>For each layer, the mean variance of its cells. Those that a bound holds count as zero.</summary>
    public double[] FreeVariances(float[][] pull)
    {
        var means = new double[mesh.Layers];
        Work.For(mesh.Layers, layer =>
        {
            var centres = Vectors(Centres[layer]);
            var variances = Vectors(Variances[layer]);
            var pulls = Vectors(pull[layer]);
            Vector<float> sum = default;
            for (int i = 0; i < pulls.Length; i++)
            {
                var free = centres[i] + variances[i] * pulls[i];
                var isFree = Vector.Equals(free, Held(free));
                sum += Vector.ConditionalSelect(isFree, variances[i], default);
            }

            means[layer] = Vector.Sum(sum) / ((double)mesh.PaddedColumns * mesh.PaddedRows);
        });
        return means;
    }
}
