using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GeoGis.Core.Spectral;

/// <summary>Cooley-Tukey by decimation in frequency, for lengths made of 2, 3 and 5.</summary>
internal sealed class MixedRadixLine<T> : FourierLine<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    // Longer pieces are finished one by one, so that their later stages run in the first-level cache.
    private const int CachedLength = 384;

    private readonly List<Stage> stages = [];

    public MixedRadixLine(int length)
        : base(length)
    {
        for (int size = length; size > 1; size = stages[^1].Part)
        {
            int radix = NextRadix(size);
            stages.Add(new Stage(radix, size / radix));
        }

        for (int k = 0; k < length; k++)
        {
            int rest = k;
            foreach (var stage in stages)
            {
                Slots[k] += rest % stage.Radix * stage.Part;
                rest /= stage.Radix;
            }
        }
    }

    public override void Transform(Span<Lanes<T>> buffer) => Transform(buffer[..Length], 0);

    // Radix 4 comes last, where it needs no twiddle factors.
    private static int NextRadix(int size) =>
        size switch
        {
            _ when size % 5 == 0 => 5,
            _ when size % 3 == 0 => 3,
            _ when BitOperations.Log2((uint)size) % 2 == 1 => 2,
            _ => 4,
        };

    private void Transform(Span<Lanes<T>> piece, int first)
    {
        for (int next = first; next < stages.Count; next++)
        {
            var stage = stages[next];
            stage.Apply(piece);
            if (piece.Length > CachedLength)
            {
                for (int start = 0; start < piece.Length; start += stage.Part)
                {
                    Transform(piece.Slice(start, stage.Part), next + 1);
                }

                return;
            }
        }
    }

    /// <summary>Splits each run of Radix × Part values into Radix transforms of length Part.</summary>
    private sealed class Stage
    {
        private readonly Phasor<T>[] twiddles;

        public Stage(int radix, int part)
        {
            Radix = radix;
            Part = part;
            twiddles = new Phasor<T>[(radix - 1) * part];
            for (int i = 0; i < twiddles.Length; i++)
            {
                twiddles[i] = new(-2.0 * (i / (radix - 1)) * (i % (radix - 1) + 1) / (radix * part));
            }
        }

        public int Radix { get; }

        public int Part { get; }

        public void Apply(Span<Lanes<T>> piece)
        {
            if (Radix == 4 && Part == 1)
            {
                LastFours(piece);
                return;
            }

            ref var turns = ref MemoryMarshal.GetArrayDataReference(twiddles);
            for (int start = 0; start < piece.Length; start += Radix * Part)
            {
                ref var run = ref piece[start];
                switch (Radix)
                {
                    case 2:
                        Twos(ref run, Part, ref turns);
                        break;
                    case 3:
                        Threes(ref run, Part, ref turns);
                        break;
                    case 4:
                        Fours(ref run, Part, ref turns);
                        break;
                    default:
                        Fives(ref run, Part, ref turns);
                        break;
                }
            }
        }

        private static void Twos(ref Lanes<T> run, nint part, ref Phasor<T> turns)
        {
            for (nint j = 0; j < part; j++)
            {
                ref Lanes<T> a = ref Unsafe.Add(ref run, j);
                ref Lanes<T> b = ref Unsafe.Add(ref a, part);
                Lanes<T> sum = a + b;
                Lanes<T> difference = a - b;
                a = sum;
                b = difference * Unsafe.Add(ref turns, j);
            }
        }

        private static void Threes(ref Lanes<T> run, nint part, ref Phasor<T> turns)
        {
            T half = T.CreateTruncating(0.5);
            T sine = T.CreateTruncating(Math.Sqrt(0.75));
            for (nint j = 0; j < part; j++)
            {
                ref Lanes<T> a = ref Unsafe.Add(ref run, j);
                ref Lanes<T> b = ref Unsafe.Add(ref a, part);
                ref Lanes<T> c = ref Unsafe.Add(ref b, part);
                Lanes<T> sum = b + c;
                Lanes<T> odd = (b - c) * sine;
                Lanes<T> even = a - sum * half;
                a += sum;
                b = even.MinusI(odd) * Unsafe.Add(ref turns, 2 * j);
                c = even.PlusI(odd) * Unsafe.Add(ref turns, 2 * j + 1);
            }
        }

        private static void Fours(ref Lanes<T> run, nint part, ref Phasor<T> turns)
        {
            for (nint j = 0; j < part; j++)
            {
                ref Lanes<T> a = ref Unsafe.Add(ref run, j);
                ref Lanes<T> b = ref Unsafe.Add(ref a, part);
                ref Lanes<T> c = ref Unsafe.Add(ref b, part);
                ref Lanes<T> d = ref Unsafe.Add(ref c, part);
                Lanes<T> evenSum = a + c;
                Lanes<T> evenDifference = a - c;
                Lanes<T> oddSum = b + d;
                Lanes<T> oddDifference = b - d;
                a = evenSum + oddSum;
                b = evenDifference.MinusI(oddDifference) * Unsafe.Add(ref turns, 3 * j);
                c = (evenSum - oddSum) * Unsafe.Add(ref turns, 3 * j + 1);
                d = evenDifference.PlusI(oddDifference) * Unsafe.Add(ref turns, 3 * j + 2);
            }
        }

        private static void LastFours(Span<Lanes<T>> piece)
        {
            for (int start = 0; start < piece.Length; start += 4)
            {
                var run = piece.Slice(start, 4);
                Lanes<T> evenSum = run[0] + run[2];
                Lanes<T> evenDifference = run[0] - run[2];
                Lanes<T> oddSum = run[1] + run[3];
                Lanes<T> oddDifference = run[1] - run[3];
                run[0] = evenSum + oddSum;
                run[1] = evenDifference.MinusI(oddDifference);
                run[2] = evenSum - oddSum;
                run[3] = evenDifference.PlusI(oddDifference);
            }
        }

        private static void Fives(ref Lanes<T> run, nint part, ref Phasor<T> turns)
        {
            T cos72 = T.CreateTruncating(Math.Cos(0.4 * Math.PI));
            T cos144 = T.CreateTruncating(Math.Cos(0.8 * Math.PI));
            T sin72 = T.CreateTruncating(Math.Sin(0.4 * Math.PI));
            T sin144 = T.CreateTruncating(Math.Sin(0.8 * Math.PI));
            for (nint j = 0; j < part; j++)
            {
                ref Lanes<T> a = ref Unsafe.Add(ref run, j);
                ref Lanes<T> b = ref Unsafe.Add(ref a, part);
                ref Lanes<T> c = ref Unsafe.Add(ref b, part);
                ref Lanes<T> d = ref Unsafe.Add(ref c, part);
                ref Lanes<T> e = ref Unsafe.Add(ref d, part);
                Lanes<T> outerSum = b + e;
                Lanes<T> outerDifference = b - e;
                Lanes<T> innerSum = c + d;
                Lanes<T> innerDifference = c - d;
                Lanes<T> even1 = a + outerSum * cos72 + innerSum * cos144;
                Lanes<T> odd1 = outerDifference * sin72 + innerDifference * sin144;
                Lanes<T> even2 = a + outerSum * cos144 + innerSum * cos72;
                Lanes<T> odd2 = outerDifference * sin144 - innerDifference * sin72;
                a += outerSum + innerSum;
                b = even1.MinusI(odd1) * Unsafe.Add(ref turns, 4 * j);
                c = even2.MinusI(odd2) * Unsafe.Add(ref turns, 4 * j + 1);
                d = even2.PlusI(odd2) * Unsafe.Add(ref turns, 4 * j + 2);
                e = even1.PlusI(odd1) * Unsafe.Add(ref turns, 4 * j + 3);
            }
        }
    }
}
