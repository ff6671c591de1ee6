namespace GeoGis.Core.Surveying.Magnetics;

/// <summary>A Butterworth band-pass for evenly spaced samples, run both ways so that it shifts nothing.</summary>
/// <param name="Low">Cycles per sample.</param>
internal sealed record BandPass(double Low, double High)
{
    // The two sections of a fourth-order filter.
    private static readonly double[] Dampings = [2 * double.CosPi(1 / 8.0), 2 * double.CosPi(3 / 8.0)];

    public double[] Apply(double[] samples)
    {
        double[] values = [.. samples];
        for (int way = 0; way < 2; way++)
        {
            foreach (double damping in Dampings)
            {
                Section(values, Low, damping, highPass: true);
                Section(values, High, damping, highPass: false);
            }

            Array.Reverse(values);
        }

        return values;
    }

    private static void Section(double[] values, double corner, double damping, bool highPass)
    {
        double k = double.TanPi(corner),
            scale = 1 / (1 + damping * k + k * k);
        double outer = highPass ? scale : k * k * scale,
            middle = highPass ? -2 * outer : 2 * outer;
        double back1 = 2 * (k * k - 1) * scale,
            back2 = (1 - damping * k + k * k) * scale;

        // It starts as if the first value had always held.
        double x1 = values[0],
            x2 = x1,
            y1 = highPass ? 0 : x1,
            y2 = y1;
        for (int i = 0; i < values.Length; i++)
        {
            (x1, x2, y1, y2) = (values[i], x1, outer * (values[i] + x2) + middle * x1 - back1 * y1 - back2 * y2, y1);
            values[i] = y1;
        }
    }
}
