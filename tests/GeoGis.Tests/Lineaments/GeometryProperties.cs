using System.Numerics;
using CsCheck;
using GeoGis.Core.Lineaments;

namespace GeoGis.Tests.Lineaments;

public class GeometryProperties
{
    [Fact]
    public void ContoursCrossEverySignChangeOnceAndEndOnlyOnTheBorder() =>
        Gen.Int.Holds(seed =>
        {
            var map = Surface.Of(Scenes.WhiteNoise(GridGeometry.NorthUp(12, 9, 1), Precision.Single, seed));
            var lines = Contours.Zero(map);
            int changes = Enumerable
                .Range(0, 12 * 9)
                .Select(i => (Column: i % 12, Row: i / 12))
                .Sum(cell =>
                    (cell.Column < 11 && map[cell.Column, cell.Row] > 0 != map[cell.Column + 1, cell.Row] > 0 ? 1 : 0)
                    + (cell.Row < 8 && map[cell.Column, cell.Row] > 0 != map[cell.Column, cell.Row + 1] > 0 ? 1 : 0)
                );

            Assert.Equal(changes, lines.Sum(line => line.Length - (line.IsClosed() ? 1 : 0)));
            Assert.All(lines.SelectMany(line => line), place => Assert.Equal(0, map.At(place), 1e-5));
            Assert.All(lines.Where(line => !line.IsClosed()).SelectMany(line => new[] { line[0], line[^1] }), end =>
                Assert.True(end.X is 0 or 11 || end.Y is 0 or -8)
            );
        });

    [Fact]
    public void TheFitFindsTheBendOfTwoStraightStretches() =>
        Gen.Select(Gen.Float[0, 6.28f], Gen.Float[0.3f, 1.5f], Gen.Float[20, 300])
            .Holds(shape =>
            {
                var (heading, turn, length) = shape;
                Vector2[] line =
                [
                    -length * new Vector2(MathF.Cos(heading), MathF.Sin(heading)),
                    default,
                    30 * new Vector2(MathF.Cos(heading + turn), MathF.Sin(heading + turn)),
                ];

                Assert.Equal(line, StraightFit.Of(line.Resampled(), price: 2), (a, b) => Vector2.Distance(a, b) < 0.5);
            });

    [Fact]
    public void BucketsHoldEveryNeighbour() =>
        Gen.Select(Gen.Float[-50, 50], Gen.Float[-5, 5], (x, y) => new Vector2(x, y))
            .Array[1, 60]
            .Holds(places =>
            {
                var buckets = new Buckets(places[1..], reach: 7);
                int[] near =
                [
                    .. buckets.Near(places[0], -1),
                    .. buckets.Near(places[0], 0),
                    .. buckets.Near(places[0], 1),
                ];

                Assert.Empty(
                    Enumerable
                        .Range(0, places.Length - 1)
                        .Where(i => Vector2.Distance(places[i + 1], places[0]) <= 7)
                        .Except(near)
                );
            });
}
