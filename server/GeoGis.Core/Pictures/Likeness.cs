using System.Numerics;
using System.Runtime.CompilerServices;
using GeoGis.Core.Execution;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Pictures;

/// <summary>
/// How alike two pictures of one view are, judged from a few strips across them. Each figure is 1 for the same picture,
/// and about 0 for unrelated ones or where there is too little to compare.
/// </summary>
/// <param name="InDetail">The concordance of the pixels' colours, which also falls if one picture is paler.</param>
/// <param name="InOutline">The correlation of the mean colours of small squares, in which speckle cancels.</param>
internal sealed record Likeness(double InDetail, double InOutline)
{
    public const int Rows = Strips * Side;

    private const int Strips = 10;

    // Of a square, in pixels.
    private const int Side = 8;

    private const int FewestSquares = 16;

    /// <summary>The <see cref="Rows"/> rows of a view that are compared.</summary>
    public static Grid StripsOf(Grid view) =>
        Grid.FromRows(view.Geometry with { Rows = Rows }, view.Precision, (row, cells) =>
        {
            int top = (2 * (row / Side) + 1) * view.Rows / (2 * Strips);
            view.ReadRow(Math.Min(top + row % Side, view.Rows - 1), cells);
        });

    /// <param name="first">Painted from <see cref="StripsOf"/>, as <paramref name="second"/> is.</param>
    public static Likeness Of(Block first, Block second, int columns)
    {
        Moments pixels = default;
        Moments squares = default;
        for (int top = 0; top < Rows; top += Side)
        {
            for (int left = 0; left + Side <= columns; left += Side)
            {
                var square = InSquare(first, second, (long)top * columns + left, columns);
                if (2 * square.Count >= Side * Side)
                {
                    pixels.Add(square);
                    squares.Add(square.FirstMean, square.SecondMean);
                }
            }
        }

        return squares.Count < FewestSquares ? new(0, 0) : new(pixels.Concordance, squares.Correlation);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Moments InSquare(Block first, Block second, long corner, int columns)
    {
        const int Size = Painter.BytesPerPixel;
        Moments moments = default;
        for (int row = 0; row < Side; row++)
        {
            long start = (corner + (long)row * columns) * Size;
            var a = first.Slice<byte>(start, Side * Size);
            var b = second.Slice<byte>(start, Side * Size);
            for (int at = 0; at < a.Length; at += Size)
            {
                if (a[at + 3] != 0 && b[at + 3] != 0)
                {
                    moments.Add(new(a[at], a[at + 1], a[at + 2]), new(b[at], b[at + 1], b[at + 2]));
                }
            }
        }

        return moments;
    }

    /// <summary>Sums over pairs of colours.</summary>
    private struct Moments
    {
        // Squared levels. Below it a picture is blank, and its variance is rounding.
        private const double LeastVariance = 10;

        private Vector3 firstSum;
        private Vector3 secondSum;
        private double firstSquares;
        private double secondSquares;
        private double products;

        public int Count { get; private set; }

        public readonly Vector3 FirstMean => firstSum / Count;

        public readonly Vector3 SecondMean => secondSum / Count;

        public readonly double Correlation => Covariance / Math.Sqrt(FirstVariance * SecondVariance);

        public readonly double Concordance =>
            2 * Covariance / (FirstVariance + SecondVariance + Vector3.DistanceSquared(FirstMean, SecondMean));

        private readonly double Covariance => products / Count - Vector3.Dot(FirstMean, SecondMean);

        private readonly double FirstVariance => Variance(firstSquares, FirstMean);

        private readonly double SecondVariance => Variance(secondSquares, SecondMean);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(Vector3 first, Vector3 second)
        {
            firstSum += first;
            secondSum += second;
            firstSquares += first.LengthSquared();
            secondSquares += second.LengthSquared();
            products += Vector3.Dot(first, second);
            Count++;
        }

        public void Add(in Moments other)
        {
            firstSum += other.firstSum;
            secondSum += other.secondSum;
            firstSquares += other.firstSquares;
            secondSquares += other.secondSquares;
            products += other.products;
            Count += other.Count;
        }

        private readonly double Variance(double squares, Vector3 mean) =>
            Math.Max(squares / Count - mean.LengthSquared(), LeastVariance);
    }
}
