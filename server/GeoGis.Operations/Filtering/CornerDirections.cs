using GeoGis.Core.Filters;
using GeoGis.Core.Physics;
using GeoGis.Operations.Declarations;

namespace GeoGis.Operations.Filtering;

/// <summary>The main field's direction over a grid, found from the date or interpolated from its four corners.</summary>
internal static class CornerDirections
{
    // Clockwise from north, which is how they are matched to a rotated or south-up grid's corners.
    private static readonly (Option Inclination, Option Declination)[] Corners =
    [
        Corner("ne", "north-east"),
        Corner("se", "south-east"),
        Corner("sw", "south-west"),
        Corner("nw", "north-west"),
    ];

    public static IEnumerable<Option> Options =>
        Corners.SelectMany(corner => new[] { corner.Inclination, corner.Declination });

    /// <summary>The direction at each of <see cref="DifferentialReduction.Nodes"/>, with declinations from the local true north.</summary>
    public static MagneticDirection[] AtNodes(InputField input)
    {
        if (DatedDirections.At(input, DifferentialReduction.Nodes, [.. Options]) is { } dated)
        {
            return dated;
        }

        var (job, geometry) = (input.Job, input.Geometry);
        double Azimuth((int Across, int Down) corner)
        {
            var way = geometry.Offset((corner.Across - 0.5) * geometry.Columns, (corner.Down - 0.5) * geometry.Rows);
            return (Math.Atan2(way.East, way.North) + Math.Tau) % Math.Tau;
        }

        (int Across, int Down)[] places = [.. new[] { (0, 0), (1, 0), (0, 1), (1, 1) }.OrderBy(Azimuth)];

        // 359° and 1° lie 2° apart.
        double first = job.Number(Corners[0].Declination);
        return
        [
            .. DifferentialReduction.Nodes.Select(node =>
            {
                double Blend(Func<int, double> value) =>
                    Enumerable
                        .Range(0, 4)
                        .Sum(i =>
                            value(i)
                            * (1 - Math.Abs(node.Across - places[i].Across))
                            * (1 - Math.Abs(node.Down - places[i].Down))
                        );
                return new MagneticDirection(
                    Blend(i => job.Number(Corners[i].Inclination)),
                    first + Blend(i => Math.IEEERemainder(job.Number(Corners[i].Declination) - first, 360))
                );
            }),
        ];
    }

    private static (Option, Option) Corner(string id, string name) =>
        (
            MagneticOptions.Inclination with
            {
                Id = $"inclination-{id}",
                Title = $"Inclination, {name} corner",
                Help = $"Of the main field at the grid's {name} corner.",
            },
            MagneticOptions.Declination with
            {
                Id = $"declination-{id}",
                Title = $"Declination, {name} corner",
                Help = "East of true north at that corner.",
            }
        );
}
