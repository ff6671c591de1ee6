using System.Numerics;
using Xunit.Abstractions;

namespace GeoGis.Tests.Surveying;

public sealed class CompensationTests(ITestOutputHelper log) : SurveyTests
{
    [Fact]
    public void A_calibration_box_removes_the_aircraft_from_another_flight()
    {
        // Four headings with half a minute each of rolls, pitches and yaws, then a turn.
        var (box, _) = Fly(
            480,
            time =>
                (
                    Math.PI / 2 * (Math.Floor(time / 120) + Math.Clamp((time % 120 - 90) / 30, 0, 1)),
                    [
                        .. Enumerable
                            .Range(0, 3)
                            .Select(axis =>
                                (int)(time % 120 / 30) == axis
                                    ? (axis == 0 ? 0.17 : 0.09) * Math.Sin(Math.Tau * time / 5)
                                    : 0
                            ),
                    ]
                ),
            time => 3 * Math.Sin(time / 40)
        );
        static double Geology(double time) => 60 * Math.Sin(time / 9) + 20 * Math.Sin(time / 3.7);
        var (survey, aircraft) = Fly(
            200,
            time =>
                (
                    0.8,
                    [
                        0.08 * Math.Sin(time / 1.3) + 0.03 * Math.Sin(2.1 * time),
                        0.04 * Math.Sin(time / 0.9),
                        0.05 * Math.Sin(time / 2.3),
                    ]
                ),
            Geology
        );

        double[] left =
        [
            .. Values(Reduce("compensate", survey, $"--calibration {box}"), "mag_compensated")
                .Select((value, i) => value - Geology(i / 10.0)),
        ];
        log.WriteLine(
            $"FIGURE {1 - Spread(left) / Spread(aircraft):P1} of {Spread(aircraft):0.0} nT; "
                + $"ratio {Results["improvement_ratio"]}"
        );
        Assert.InRange(Spread(left), 0, 0.1 * Spread(aircraft));
        Assert.InRange(Number(Results["improvement_ratio"]), 10, 1e4);
    }

    [Fact]
    public void A_calibration_that_is_too_short_or_too_calm_is_refused()
    {
        string brief = Fly(30, time => (0, [Math.Sin(time), 0, 0]), _ => 0).Path;
        string calm = Csv(
            ("time", Enumerable.Range(0, 999).Select(i => i / 10.0)),
            ("mag", Enumerable.Repeat(5e4, 999)),
            ("fx", Enumerable.Repeat(1.0, 999)),
            ("fy", Enumerable.Repeat(2.0, 999)),
            ("fz", Enumerable.Repeat(3.0, 999))
        );
        Here.AssertRefused(() => Reduce("compensate", brief, "--time-unit seconds"), "too short");
        Here.AssertRefused(() => Reduce("compensate", calm), "no manoeuvres");
    }

    // The aircraft's field is added as a vector, not through the terms that are fitted.
    private (string Path, double[] Aircraft) Fly(
        int seconds,
        Func<double, (double Heading, double[] Swing)> attitude,
        Func<double, double> geology
    )
    {
        const float Earth = 52000;
        Vector3 Felt(double time)
        {
            var (heading, swing) = attitude(time);
            var turn =
                Matrix4x4.CreateRotationZ((float)-(heading + swing[2]))
                * Matrix4x4.CreateRotationY((float)-swing[1])
                * Matrix4x4.CreateRotationX((float)-swing[0]);
            return Vector3.Transform(Earth * Vector3.Normalize(new(0.5f, 0.05f, 0.85f)), turn);
        }

        var noise = new Random(2);
        double[] times = [.. Enumerable.Range(0, 10 * seconds).Select(i => i / 10.0)];
        double[] aircraft = Array.ConvertAll(times, time =>
        {
            Vector3 b = Felt(time),
                rate = (Felt(time + 0.01) - Felt(time - 0.01)) / 0.02f;
            var own =
                new Vector3(40, -25, 60)
                + 1e-4f * new Vector3(6 * b.X + 2 * b.Z, -4 * b.Y + b.X, 3 * b.Z - 2 * b.Y)
                + 1e-4f * new Vector3(rate.X - rate.Z, 2 * rate.Y, rate.X + 1.5f * rate.Z);
            return Math.Sqrt((double)Earth * Earth + 2.0 * Vector3.Dot(b, own) + own.LengthSquared()) - Earth;
        });
        IEnumerable<double> Flux(int axis) => times.Select(time => Felt(time)[axis] + 2 * noise.NextDouble() - 1);
        return (
            Csv(
                ("time", times),
                ("mag", times.Select((time, i) => Earth + geology(time) + aircraft[i] + 0.04 * noise.NextDouble())),
                ("flux_x", Flux(0)),
                ("flux_y", Flux(1)),
                ("flux_z", Flux(2))
            ),
            aircraft
        );
    }
}
