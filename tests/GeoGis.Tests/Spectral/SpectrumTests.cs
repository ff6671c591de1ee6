using System.Numerics;
using CsCheck;
using GeoGis.Core.Filters;
using GeoGis.Core.Spectral;
using MathNet.Numerics.IntegralTransforms;

namespace GeoGis.Tests.Spectral;

public class SpectrumTests
{
    private static readonly Gen<Grid> Grids = Gen.Select(
        Gen.Int[4, 70],
        Gen.Int[4, 70],
        Gen.Bool,
        Gen.Int[0, 359],
        (columns, rows, single, turn) =>
            Scenes.WhiteNoise(
                new(columns, rows, 2 * GroundVector.Towards(turn + 90), 3 * GroundVector.Towards(turn + 180)),
                single ? Precision.Single : Precision.Double,
                turn
            )
    );

    // It has even and odd parts along both axes.
    private static readonly Transfer Lopsided = (in w) => new Gain(w.K + w.X * w.Y, w.X - 0.5 * w.Y);

    [Fact]
    public void Filtering_equals_a_complex_transform_by_MathNet() =>
        Grids.Holds(grid =>
            AssertEqual(
                ByMathNet(grid, (x, y) => new(double.Hypot(x, y) + x * y, x - 0.5 * y)),
                Spectrum.Fourier(grid, extend: false).Invert(Lopsided, 0)
            )
        );

    [Fact]
    public void The_extension_is_a_tapered_point_reflection() =>
        Grids.Holds(grid =>
        {
            var cells = grid.Store();
            int width = FastLength.AtLeast(grid.Columns + 2 * ((grid.Columns + 3) / 4)),
                height = FastLength.AtLeast(grid.Rows + 2 * ((grid.Rows + 3) / 4));
            var extended = Grid.FromCells(
                grid.Geometry with
                {
                    Columns = width,
                    Rows = height,
                },
                grid.Precision,
                (column, row) =>
                    Extend(row, grid.Rows, height, r => Extend(column, grid.Columns, width, c => cells[c, r]))
            );
            AssertEqual(
                Crop(Spectrum.Fourier(extended, extend: false).Invert(Lopsided, 0), grid),
                Spectrum.Fourier(grid, extend: true).Invert(Lopsided, 0)
            );
        });

    [Fact]
    public void The_cosine_transform_equals_the_Fourier_transform_of_the_mirrored_grid() =>
        Grids.Holds(grid =>
        {
            var cells = grid.Store();
            var mirrored = Grid.FromCells(
                grid.Geometry with
                {
                    Columns = 2 * grid.Columns,
                    Rows = 2 * grid.Rows,
                },
                grid.Precision,
                (column, row) =>
                    cells[Math.Min(column, 2 * grid.Columns - 1 - column), Math.Min(row, 2 * grid.Rows - 1 - row)]
            );
            AssertEqual(
                Crop(Spectrum.Fourier(mirrored, extend: false).Invert(Lopsided, 2), grid),
                Spectrum.Cosine(grid).Invert(Lopsided, 2)
            );
        });

    [Fact]
    public void A_gain_of_one_returns_the_grid() =>
        Grids.Holds(grid =>
        {
            AssertEqual(grid, Spectrum.Fourier(grid, extend: true).Invert(Filter.Identity.Transfer, 1));
            AssertEqual(grid, Spectrum.Cosine(grid).Invert(Filter.Identity.Transfer, 1));
        });

    [Fact]
    public void Vector_atan2_equals_the_scalar_one() =>
        Gen.Select(Gen.Int[-300, 300], Gen.Int[-300, 300], Gen.Int[-20, 20])
            .Holds(
                p =>
                    Assert.Equal(
                        Math.Atan2(p.Item1, p.Item2),
                        VectorMath.Atan2(new(p.Item1 * Math.Pow(10, p.Item3)), new(p.Item2 * Math.Pow(10, p.Item3)))[0],
                        2e-15
                    ),
                2000
            );

    private static double Extend(int at, int length, int extended, Func<int, double> value)
    {
        int reach = Math.Min((extended - length) / 2, length - 1),
            right = at - length + 1,
            left = extended - at;
        double Beyond(int end, int mirrored, int distance) =>
            (0.5 + 0.5 * Math.Cos(Math.PI * distance / (reach + 1)))
            * (value(end) + (value(end) - value(mirrored)) * Math.Exp((1 - distance) / (0.4 * reach)));
        return at < length ? value(at)
            : right <= reach ? Beyond(length - 1, length - 1 - right, right)
            : left <= reach ? Beyond(0, left, left)
            : 0;
    }

    private static Grid ByMathNet(Grid grid, Func<double, double, Complex> gain)
    {
        var (columns, rows) = (grid.Columns, grid.Rows);
        var cells = grid.Values().Select(value => (Complex)value).ToArray();
        void TransformBothWays(Action<Complex[], FourierOptions> transform)
        {
            var lines = Enumerable
                .Range(0, rows)
                .Select(row => Enumerable.Range(row * columns, columns).ToArray())
                .Concat(
                    Enumerable
                        .Range(0, columns)
                        .Select(column => Enumerable.Range(0, rows).Select(row => row * columns + column).ToArray())
                );
            foreach (int[] places in lines)
            {
                var line = Array.ConvertAll(places, place => cells[place]);
                transform(line, FourierOptions.Matlab);
                Enumerable.Range(0, line.Length).ToList().ForEach(i => cells[places[i]] = line[i]);
            }
        }

        // A Nyquist bin belongs to both signs equally.
        static int[] Signed(int bin, int length) =>
            2 * bin == length ? [bin, -bin] : [2 * bin < length ? bin : bin - length];
        TransformBothWays(Fourier.Forward);
        for (int i = 0; i < cells.Length; i++)
        {
            var waves = (
                from u in Signed(i % columns, columns)
                from v in Signed(i / columns, rows)
                select Math.Tau * u / columns / 4 * grid.Geometry.ColumnStep
                    + Math.Tau * v / rows / 9 * grid.Geometry.RowStep
            ).ToList();
            cells[i] *= waves.Select(k => gain(k.East, k.North)).Aggregate(Complex.Add) / waves.Count;
        }

        TransformBothWays(Fourier.Inverse);
        return Grid.FromCells(grid.Geometry, grid.Precision, (column, row) => cells[row * columns + column].Real);
    }

    private static Grid Crop(Grid large, Grid like)
    {
        var cells = large.Store();
        return Grid.FromCells(like.Geometry, like.Precision, (column, row) => cells[column, row]);
    }

    private static void AssertEqual(Grid expected, Grid actual)
    {
        Measure.AssertSameGaps(expected, actual);
        Assert.InRange(Measure.RelativeError(actual, expected), 0, actual.Precision == Precision.Single ? 3e-6 : 1e-13);
    }
}
