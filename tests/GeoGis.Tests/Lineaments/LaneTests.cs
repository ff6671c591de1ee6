using System.Numerics;
using GeoGis.Core.Lineaments;
using GeoGis.Core.Structures;

namespace GeoGis.Tests.Lineaments;

/// <summary>What reads several cells at once, on sizes that no vector fits and at the borders.</summary>
public class LaneTests
{
    public static TheoryData<int, int> Sizes =>
        new()
        {
            { 5, 7 },
            { 16, 16 },
            { 37, 21 },
            { 131, 45 },
        };

    [Theory]
    [MemberData(nameof(Sizes))]
    public void APlaneIsReadExactlyAndRepeatsItsBorder(int columns, int rows)
    {
        var lattice = Turned(columns, rows);
        var rise = new Vector2(2, -3);
        var map = Surface.Of(lattice, (column, row) => Vector2.Dot(rise, lattice.Place(column, row)));
        var steepness = map.Steepness();
        var random = new Random(columns);
        for (int trial = 0; trial < 200; trial++)
        {
            var across = Vector.CreateSequence((columns + 8) * random.NextSingle() - 6, 0.7f);
            var down = Vector.CreateSequence((rows + 8) * random.NextSingle() - 2, -0.4f);
            var places = lattice.Place(across, down);
            for (int lane = 0; lane < Arrows.Count; lane++)
            {
                var onMap = lattice.Place(
                    Math.Clamp(across[lane], 0, columns - 1),
                    Math.Clamp(down[lane], 0, rows - 1)
                );
                Assert.Equal(Vector2.Dot(rise, onMap), map.At(places)[lane], 1e-3);
                Assert.Equal(
                    Vector2.Dot(rise, onMap),
                    Surface.At([steepness, map], Vector<int>.One, places)[lane],
                    1e-3
                );
                Assert.Equal(rise.Length(), steepness.Near(places)[lane], 1e-3);
                Assert.InRange(Vector2.Distance(rise, map.SlopeAt(places[lane])), 0, 1e-3);
                Assert.Equal(lattice.Index(places[lane]), lattice.Index(places)[lane]);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Sizes))]
    public void TheDomeStencilIsMinusTheLaplacianWithZerosOutside(int columns, int rows)
    {
        var lattice = new Lattice(GridGeometry.NorthUp(columns, rows, 10));
        float Value(int column, int row) => (uint)column < columns && (uint)row < rows ? MathF.Sin(column * row) : 0;
        var dome = Stencil.Dome(lattice).Apply(Surface.Of(lattice, Value));
        for (int cell = 0; cell < columns * rows; cell++)
        {
            var (r, c) = Math.DivRem(cell, columns);
            float around = Value(c - 1, r) + Value(c + 1, r) + Value(c, r - 1) + Value(c, r + 1);
            Assert.Equal(4 * Value(c, r) - around, dome[c, r], 1e-5);
        }
    }

    [Theory]
    [MemberData(nameof(Sizes))]
    public void OnlyGapsThreeCellsWideAreOutsideTheFootprint(int columns, int rows)
    {
        var random = new Random(rows);
        bool[] gaps = [.. Enumerable.Range(0, columns * rows).Select(_ => random.NextDouble() < 0.8)];
        IEnumerable<int> Around(int cell) =>
            from down in Enumerable.Range(cell / columns - 1, 3)
            from across in Enumerable.Range(cell % columns - 1, 3)
            where (uint)across < columns && (uint)down < rows
            select down * columns + across;
        var geometry = GridGeometry.NorthUp(columns, rows, 10);
        var footprint = new Footprint(
            Grid.FromCells(geometry, Precision.Single, (column, row) => gaps[row * columns + column] ? double.NaN : 1)
        );
        for (int cell = 0; cell < gaps.Length; cell++)
        {
            bool isOutside = Around(cell).Any(centre => Around(centre).All(other => gaps[other]));
            var place = footprint.Lattice.Place(cell % columns, cell / columns);
            Assert.Equal(!isOutside, footprint.Holds(place));
            Assert.Equal(isOutside ? 0 : -1, footprint.Holds(Arrows.All(place))[0]);
        }
    }

    [Fact]
    public void AQuantileBySelectionIsThatOfTheSortedValues()
    {
        var random = new Random(1);
        for (int count = 1; count < 300; count++)
        {
            double[] values = [.. Enumerable.Range(0, count).Select(_ => (double)random.Next(count % 40 + 1))];
            double share = count % 7 == 0 ? count % 2 : random.NextDouble();
            double expected = ValueSample.Quantile([.. values.Order()], share);
            Assert.Equal(expected, Ranks.Quantile<double>(values, share));
        }
    }

    private static Lattice Turned(int columns, int rows) => new(new(columns, rows, new(8, 6), new(9, -12)));
}
