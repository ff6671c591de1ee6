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
    private const int LevelsAtOnce = 8,
        NoiseTerms = 40;

    private readonly Profile profile;
    private readonly NfgSettings settings;
    private readonly int intervals,
        half;
    private readonly double[] coefficients,
        energies;
    private readonly double noisePower;
    private readonly Matrix oddWaves,
        evenWaves;
    private readonly ConcurrentBag<(Matrix Odd, Matrix Even)> idleSums = [];

    /// <param name="filon">Integrates the straight pieces between points exactly, in place of the trapezoid rule.</param>
    public ProfileSeries(Profile profile, NfgSettings settings, int mostHarmonics, bool filon = false)
    {
        (this.profile, this.settings, intervals) = (profile, settings, profile.Values.Length - 1);
        half = (intervals / 2 / Vector<double>.Count + 1) * Vector<double>.Count;

        // Every angle is a whole multiple of π / intervals.
        (double Sin, double Cos)[] turns =
        [
            .. Enumerable.Range(0, 2 * intervals).Select(step => double.SinCosPi(step / (double)intervals)),
        ];
        Matrix Waves(int first) => new((mostHarmonics + 1) / 2, 2 * half, (term, column) =>
            {
                var (sin, cos) = turns[(long)(first + 2 * term) * (column % half) % turns.Length];
                return column < half ? cos : sin;
            });
        (oddWaves, evenWaves) = (Waves(1), Waves(2));

        double largest = profile.Values.Max(Math.Abs);
        double[] g = Array.ConvertAll(profile.Values, value => value / largest);
        double energy = (g.Sum(value => value * value) - (g[0] * g[0] + g[^1] * g[^1]) / 2) / intervals;
        double Coefficient(int n)
        {
            double sum = 0,
                angle = Math.PI * n / intervals;
            for (int point = 1; point < intervals; point++)
            {
                sum += g[point] * turns[(long)n * point % turns.Length].Sin;
            }

            sum = filon
                ? (2 * (1 - Math.Cos(angle)) * sum + (angle - Math.Sin(angle)) * (g[0] - double.CosPi(n) * g[^1]))
                    / (angle * angle)
                : sum;
            return 2 * sum / intervals;
        }

        (coefficients, energies) = (new double[mostHarmonics + 1], new double[mostHarmonics + 1]);
        for (int n = 1; n <= mostHarmonics; n++)
        {
            coefficients[n] = Coefficient(n);
            energies[n] = energies[n - 1] + coefficients[n] * coefficients[n] / 2 / energy;
        }

        noisePower = Enumerable
            .Range(intervals * 3 / 4, Math.Min(intervals / 4, NoiseTerms))
            .Average(n => Math.Pow(Coefficient(n), 2));
    }

    private delegate void LevelVisitor(int level, ReadOnlySpan<double> gradient, double mean, double largest);

    /// <summary>Whether the upper terms, which shape the peaks, are less than twice the size of the profile's shortest waves.</summary>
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
        Matrix odd = new(LevelsAtOnce, (harmonics + 1) / 2),
            even = new(LevelsAtOnce, harmonics / 2);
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

    // Each level is normalized anyway, so the exponentials are taken relative to the highest term's and cannot overflow.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Continue(double[] weights, double depth, Span<double> odd, Span<double> even)
    {
        double ratio = Math.Exp(-Math.PI * depth / profile.Length),
            factor = 1;
        for (int n = Array.FindLastIndex(weights, weight => weight != 0); n > 0; n--)
        {
            (n % 2 == 1 ? odd : even)[(n - 1) / 2] = weights[n] * factor;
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
        for (int cos = 0, count = moduli.Length / 2, sin = count; cos < count; cos++, sin++)
        {
            Vector<double> re = even[cos] + odd[cos],
                im = even[sin] + odd[sin],
                mirroredRe = even[cos] - odd[cos],
                mirroredIm = even[sin] - odd[sin];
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
        Vector<double> sums = default,
            maxima = default;
        foreach (var vector in MemoryMarshal.Cast<double, Vector<double>>(values))
        {
            sums += vector;
            maxima = Vector.MaxNative(maxima, vector);
        }

        double sum = Vector.Sum(sums),
            largest = 0;
        for (int lane = 0; lane < Vector<double>.Count; lane++)
        {
            largest = Math.Max(largest, maxima[lane]);
        }

        foreach (double value in values[^(values.Length % Vector<double>.Count)..])
        {
            (sum, largest) = (sum + value, Math.Max(largest, value));
        }

        return (sum, largest);
    }
}
