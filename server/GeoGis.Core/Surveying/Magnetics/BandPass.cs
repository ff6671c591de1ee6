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
        double k = double.TanPi(corner);
        double scale = 1 / (1 + damping * k + k * k);
        double outer = highPass ? scale : k * k * scale;
        double middle = highPass ? -2 * outer : 2 * outer;
        double back1 = 2 * (k * k - 1) * scale;
        double back2 = (1 - damping * k + k * k) * scale;

        // It starts as if the first value had always held.
        double x1 = values[0];
        double x2 = x1;
        double y1 = highPass ? 0 : x1;
        double y2 = y1;
        for (int i = 0; i < values.Length; i++)
        {
            double x = values[i];
            double y = outer * (x + x2) + middle * x1 - back1 * y1 - back2 * y2;
            values[i] = y;
            x2 = x1;
            x1 = x;
            y2 = y1;
            y1 = y;
        }
    }
}
