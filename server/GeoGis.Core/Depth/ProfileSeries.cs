using System.Collections.Concurrent;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GeoGis.Core.Algebra;
using GeoGis.Core.Execution;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Depth;

/// <summary>
/// A profile's sine series, and its full gradient G = |Σ n Bn qn exp(πnz/L) exp(iπnx/L)|^ν below the profile.
/// The sum is direct, since N is small and the number of points arbitrary. Even and odd terms are summed apart
/// over the first half of the profile: their sum gives G at x, and their difference G at L - x.
/// </summary>
internal sealed class ProfileSeries
{
    // Smaller terms cannot be seen, and their squares would be denormal, which is slow.
    private const double Negligible = 1e-100;
    private const int LevelsAtOnce = 8;
    private const int NoiseTerms = 40;

    private readonly Profile profile;
    private readonly NfgSettings settings;
    private readonly int intervals;
    private readonly int half;
    private readonly double[] coefficients;
    private readonly double[] energies;
    private readonly double noisePower;
    private readonly Matrix oddWaves;
    private readonly Matrix evenWaves;
    private readonly ConcurrentBag<(Matrix Odd, Matrix Even)> idleSums = [];

    // Every angle is a whole multiple of π / intervals.
    private readonly (double Sin, double Cos)[] turns;

    /// <param name="filon">
    /// Integrates the straight pieces between points exactly, in place of the trapezoid rule.
    /// </param>
    public ProfileSeries(Profile profile, NfgSettings settings, int mostHarmonics, bool filon = false)
    {
        this.profile = profile;
        this.settings = settings;
        intervals = profile.Values.Length - 1;
        half = (intervals / 2 / Vector<double>.Count + 1) * Vector<double>.Count;
        turns = [.. Enumerable.Range(0, 2 * intervals).Select(step => double.SinCosPi(step / (double)intervals))];
        oddWaves = Waves(first: 1, mostHarmonics);
        evenWaves = Waves(first: 2, mostHarmonics);

        double largest = profile.Values.Max(Math.Abs);
        double[] g = Array.ConvertAll(profile.Values, value => value / largest);
        double energy = (g.Sum(value => value * value) - (g[0] * g[0] + g[^1] * g[^1]) / 2) / intervals;
        coefficients = new double[mostHarmonics + 1];
        energies = new double[mostHarmonics + 1];
        for (int n = 1; n <= mostHarmonics; n++)
        {
            coefficients[n] = Coefficient(g, n, filon);
            energies[n] = energies[n - 1] + coefficients[n] * coefficients[n] / 2 / energy;
        }

        var shortestWaves = Enumerable.Range(intervals * 3 / 4, Math.Min(intervals / 4, NoiseTerms));
        noisePower = shortestWaves.Average(n => Math.Pow(Coefficient(g, n, filon), 2));
    }

    private delegate void LevelVisitor(int level, ReadOnlySpan<double> gradient, double mean, double largest);

    /// <summary>
    /// Whether the upper terms, which shape the peaks, are less than twice the size of the profile's shortest waves.
    /// </summary>
    public bool ReachesNoise(int harmonics) =>
        coefficients[((2 * harmonics + 2) / 3)..(harmonics + 1)].Average(b => b * b) < 4 * noisePower;

    /// <summary>The trials of every N in a range.</summary>
    public HarmonicTrial[] Scan(int fewest, int most)
    {
        var trials = new HarmonicTrial[most - fewest + 1];
        Work.Pass(trials.Length, i => trials[i] = Try(fewest + i));
        return trials;
    }

    /// <summary>The normalized full gradient: a column for each point, and a row for each level.</summary>
    public StoredGrid Section(int harmonics)
    {
        var section = new StoredGrid(
            new(intervals + 1, settings.Levels, new(profile.Spacing, 0), new(0, -settings.DepthStep)),
            Precision.Double
        );
        ForEachLevel(harmonics, (level, gradient, mean, _) =>
        {
            var row = section.Row<double>(level);
            for (int point = 0; point < row.Length; point++)
            {
                row[point] = mean > 0 ? gradient[point] / mean : 1;
            }
        });
        return section;
    }

    // A row for every other harmonic: its cosines over the first half of the profile, and then its sines.
    private Matrix Waves(int first, int mostHarmonics)
    {
        return new((mostHarmonics + 1) / 2, 2 * half, (term, column) =>
        {
            var (sin, cos) = turns[(long)(first + 2 * term) * (column % half) % turns.Length];
            return column < half ? cos : sin;
        });
    }

    // Bn of the values g.
    private double Coefficient(double[] g, int n, bool filon)
    {
        double sum = 0;
        for (int point = 1; point < intervals; point++)
        {
            sum += g[point] * turns[(long)n * point % turns.Length].Sin;
        }

        if (filon)
        {
            double angle = Math.PI * n / intervals;
            double ends = g[0] - double.CosPi(n) * g[^1];
            sum = (2 * (1 - Math.Cos(angle)) * sum + (angle - Math.Sin(angle)) * ends) / (angle * angle);
        }

        return 2 * sum / intervals;
    }

    private HarmonicTrial Try(int harmonics)
    {
        var best = new HarmonicTrial(harmonics, energies[harmonics], 0, 1, OnBorder: true);
        ForEachLevel(harmonics, (level, gradient, mean, largest) =>
        {
            if (largest / mean > best.Value + 1e-12)
            {
                bool onBorder =
                    level == 0 || level == settings.Levels - 1 || gradient[0] == largest || gradient[^1] == largest;
                best = best with { Depth = level * settings.DepthStep, Value = largest / mean, OnBorder = onBorder };
            }
        });
        return best;
    }

    private void ForEachLevel(int harmonics, LevelVisitor visit)
    {
        double[] weights =
        [
            0,
            .. Enumerable.Range(1, harmonics).Select(n => n * coefficients[n] * settings.Damping(n, harmonics)),
        ];
        Matrix odd = new(LevelsAtOnce, (harmonics + 1) / 2);
        Matrix even = new(LevelsAtOnce, harmonics / 2);
        var sums = idleSums.TryTake(out var idle)
            ? idle
            : (Odd: new(LevelsAtOnce, 2 * half), Even: new(LevelsAtOnce, 2 * half));
        using var scratch = new Scratch<double>(2 * half);
        for (int top = 0; top < settings.Levels; top += LevelsAtOnce)
        {
            Work.ThrowIfCancelled();
            for (int i = 0; i < LevelsAtOnce; i++)
            {
                Continue(weights, (top + i) * settings.DepthStep, odd[i], even[i]);
            }

            sums.Odd.SetProduct(odd, oddWaves);
            sums.Even.SetProduct(even, evenWaves);
            for (int i = 0; i < Math.Min(LevelsAtOnce, settings.Levels - top); i++)
            {
                var gradient = Modulus(sums.Odd.Vectors(i), sums.Even.Vectors(i), scratch.Span);
                var (sum, largest) = SumAndLargest(gradient);
                visit(top + i, gradient, sum / gradient.Length, largest);
            }
        }

        idleSums.Add(sums);
    }

    // Each level is normalized anyway, so exponentials are relative to the highest term's and cannot overflow.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Continue(double[] weights, double depth, Span<double> odd, Span<double> even)
    {
        double ratio = Math.Exp(-Math.PI * depth / profile.Length);
        double factor = 1;
        for (int n = Array.FindLastIndex(weights, weight => weight != 0); n > 0; n--)
        {
            var terms = n % 2 == 1 ? odd : even;
            terms[(n - 1) / 2] = weights[n] * factor;
            factor = factor < Negligible ? 0 : factor * ratio;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<double> Modulus(
        ReadOnlySpan<Vector<double>> odd,
        ReadOnlySpan<Vector<double>> even,
        Span<double> buffer
    )
    {
        var moduli = MemoryMarshal.Cast<double, Vector<double>>(buffer);
        int count = moduli.Length / 2;
        for (int cos = 0; cos < count; cos++)
        {
            int sin = count + cos;
            Vector<double> re = even[cos] + odd[cos];
            Vector<double> im = even[sin] + odd[sin];
            Vector<double> mirroredRe = even[cos] - odd[cos];
            Vector<double> mirroredIm = even[sin] - odd[sin];
            moduli[cos] = Vector.SquareRoot(re * re + im * im);
            moduli[sin] = Vector.SquareRoot(mirroredRe * mirroredRe + mirroredIm * mirroredIm);
        }

        var mirrored = buffer.Slice(half, (intervals + 1) / 2);
        mirrored.Reverse();
        mirrored.CopyTo(buffer[(intervals / 2 + 1)..]);
        var gradient = buffer[..(intervals + 1)];
        if (settings.Power != 1)
        {
            RowMath.Apply(gradient, gradient, (value, _) => VectorMath.Pow(value, settings.Power));
        }

        return gradient;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double Sum, double Largest) SumAndLargest(ReadOnlySpan<double> values)
    {
        Vector<double> sums = default;
        Vector<double> maxima = default;
        foreach (var vector in MemoryMarshal.Cast<double, Vector<double>>(values))
        {
            sums += vector;
            maxima = VectorMath.Max(maxima, vector);
        }

        double sum = Vector.Sum(sums);
        double largest = 0;
        for (int lane = 0; lane < Vector<double>.Count; lane++)
        {
            largest = Math.Max(largest, maxima[lane]);
        }

        foreach (double value in values[^(values.Length % Vector<double>.Count)..])
        {
            sum += value;
            largest = Math.Max(largest, value);
        }

        return (sum, largest);
    }
}
