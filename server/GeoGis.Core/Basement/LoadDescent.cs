using GeoGis.Core.Execution;
using GeoGis.Core.Surveying;

namespace GeoGis.Core.Basement;

/// <summary>
/// Finds the loads on one mesh that fit a field and are no rougher than they need be. It is Bott's iteration with the
/// true derivative, a penalty on steps and Nesterov's momentum. All values are loads in metres.
/// </summary>
/// <param name="target">The field to fit, row after row, with NaN where it is unknown.</param>
internal sealed class LoadDescent(InterfaceField field, int columns, double[] target, double outside)
{
    // The penalty's weight is this times (noise / the field's typical step)².
    private const double Stiffness = 0.8;
    private const double Stiffest = 1e4;

    // Beyond this share of the typical step the penalty grows only linearly, so that a fault stays steep.
    private const double Knee = 0.3;

    // This share of the penalty stays quadratic, or a slope would turn into a stair.
    private const double Rounding = 0.007;

    // Bounds on the curvature of the misfit, and of the penalty for each unit of its weight.
    private const double MisfitCurvature = 1.5;
    private const double PenaltyCurvature = 8;

    private const int Reweighing = 10;
    private const double Tiny = 1e-6;

    private double weight;
    private double knee;

    /// <summary>The penalty's weight where there is no noise.</summary>
    public double LeastWeight { get; init; }

    /// <summary>The noise that the last weight stood on.</summary>
    public double Noise { get; private set; }

    /// <param name="noiseMayRise">Whether what cannot be fitted counts as noise too.</param>
    public double[] Run(double[] start, double noise, bool noiseMayRise, int steps, Action<double> advance)
    {
        double[] loads = Array.ConvertAll(start, Allowed);
        double[] ahead = [.. loads];
        int run = 0;
        for (int step = 0; step < steps; step++)
        {
            Work.ThrowIfCancelled();
            double[] predicted = field.Of(ahead, outside);
            double[] residual = Residual(predicted);
            if (step % Reweighing == 0 && 2 * step < steps)
            {
                Noise = noiseMayRise && step > 0 ? Math.Max(noise, residual.Rms()) : noise;
                Reweigh(predicted);
            }

            double[] slope = field.Slope(ahead, Array.ConvertAll(residual, miss => double.IsNaN(miss) ? 0 : miss));
            AddPenalty(ahead, slope);
            run = Move(loads, ahead, slope, run) ? run + 1 : 0;
            advance((step + 1.0) / steps);
        }

        return loads;
    }

    private double Allowed(double load) => Math.Clamp(load, 0, field.Heaviest);

    private double[] Residual(double[] predicted)
    {
        var residual = new double[target.Length];
        for (int cell = 0; cell < residual.Length; cell++)
        {
            residual[cell] = predicted[cell] - target[cell];
        }

        return residual;
    }

    // The predicted field has no noise in its steps, and cannot grow rough as the loads could.
    private void Reweigh(double[] predicted)
    {
        double Step(int cell, int other) =>
            double.IsNaN(target[cell]) ? double.NaN : predicted[other] - predicted[cell];
        var cells = Enumerable.Range(0, target.Length - columns).Where(cell => (cell + 1) % columns != 0);
        double typical = cells.Select(cell => double.Hypot(Step(cell, cell + 1), Step(cell, cell + columns))).Rms();
        typical = Math.Max(typical / Math.Sqrt(2), Tiny);
        weight = Math.Min(LeastWeight + Stiffness * Math.Pow(Noise / typical, 2), Stiffest);
        knee = Knee * typical;
    }

    private void AddPenalty(double[] loads, double[] slope)
    {
        for (int cell = 0; cell < loads.Length; cell++)
        {
            int right = (cell + 1) % columns == 0 ? cell : cell + 1;
            int below = cell + columns < loads.Length ? cell + columns : cell;
            double across = loads[right] - loads[cell];
            double down = loads[below] - loads[cell];
            double pull = weight * (Rounding + 1 / Math.Sqrt(1 + (across * across + down * down) / (knee * knee)));
            slope[cell] -= pull * (across + down);
            slope[right] += pull * across;
            slope[below] += pull * down;
        }
    }

    // Returns whether the momentum still points downhill.
    private bool Move(double[] loads, double[] ahead, double[] slope, int run)
    {
        double length = 1 / (MisfitCurvature + PenaltyCurvature * weight);
        double momentum = run / (run + 3.0);
        double agreement = 0;
        for (int cell = 0; cell < loads.Length; cell++)
        {
            double next = Allowed(ahead[cell] - length * slope[cell]);
            agreement += (next - ahead[cell]) * (next - loads[cell]);
            ahead[cell] = Allowed(next + momentum * (next - loads[cell]));
            loads[cell] = next;
        }

        return agreement >= 0;
    }
}
