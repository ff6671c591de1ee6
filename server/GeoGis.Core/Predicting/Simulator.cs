using System.Numerics;
using GeoGis.Core.Grids;
using GeoGis.Core.Spectral;
using Plane = GeoGis.Core.Grids.Plane;

namespace GeoGis.Core.Predicting;

/// <summary>Draws random fields from a prediction's own model, and predicts them as the survey was predicted.</summary>
internal sealed class Simulator
{
    // One survey cannot tell how far its field reaches, and most reach further than they show. So past the model's
    // range the power of the random fields goes on growing, as this power of the wavelength, up to the survey's width.
    private const double Growth = 1.5;

    private readonly Prediction prediction;
    private readonly Covariance covariance;
    private readonly Collocation collocation;

    public Simulator(Prediction prediction)
    {
        this.prediction = prediction;
        covariance = new(Lattice, Covariance.Impulse(Lattice));
        covariance.Assume(prediction.Power);
        (_, collocation) = Collocation.Solvable(Layer.Sources, covariance, Layer.Model.Nugget);
    }

    private CoarseLattice Lattice => prediction.Lattice;

    private Layer Layer => prediction.Layer;

    /// <summary>At each source, the square root of the variance that the survey's own value there suggests.</summary>
    /// <param name="values">The survey on the nodes.</param>
    public double[] Surprises(StoredGrid values) => collocation.Trend(AtSources(values), Layer.IsSloping).Surprises;

    /// <summary>
    /// What the prediction misses of a field of variance 1: this grid on the lattice, less this plane.
    /// </summary>
    public (StoredGrid Anomaly, Plane Plane) Missed(int seed)
    {
        var random = new Random(seed);
        var noise = new StoredGrid(Lattice.Geometry, Lattice.Precision);
        double[] row = new double[noise.Columns];
        for (int index = 0; index < noise.Rows; index++)
        {
            noise.WriteRow(index, Scatter(row, random));
        }

        var field = Spectrum.Fourier(noise, extend: false).Invert(Amplitude, meanGain: 0).Store();
        double[] nuggets = Scatter(new double[Layer.Sources.Count], random);
        double[] values =
        [
            .. AtSources(field).Zip(nuggets, (value, nugget) => value + Math.Sqrt(Layer.Model.Nugget) * nugget),
        ];
        var trend = collocation.Trend(values, Layer.IsSloping);
        var layer = Layer with { Sources = collocation.Sources(trend) };
        var predicted = Spectrum.Fourier(layer.On(Lattice), extend: false).Invert(prediction.Power, meanGain: 0);
        return ((field - predicted).Store(), trend.Plane);
    }

    private Gain Amplitude(in Wavenumber w)
    {
        var k = Lattice.Geometry.Cell * w.K;
        var own = k * k + new Vector<double>(Math.Pow(Layer.Model.Range, -2));
        var wide = k * k + new Vector<double>(Math.Pow(Lattice.Side, -2));
        return Vector.SquareRoot(prediction.Power(w).Re * VectorMath.Pow(own / wide, Growth / 2) / covariance.Variance);
    }

    // Uniform values of variance 1 will do: filtering makes them Gaussian.
    private static double[] Scatter(double[] values, Random random)
    {
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = Math.Sqrt(12) * (random.NextDouble() - 0.5);
        }

        return values;
    }

    private double[] AtSources(StoredGrid values) =>
        [.. Layer.Sources.Select(source => values[(int)source.Column, (int)source.Row])];
}
