using GeoGis.Core.Filters;
using GeoGis.Core.Grids;
using GeoGis.Core.Physics;
using GeoGis.Operations.Declarations;

namespace GeoGis.Operations.Filtering;

/// <summary>The main field's direction over a grid: from the date, or interpolated from its corners.</summary>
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

    /// <summary>At each of <see cref="DifferentialReduction.Nodes"/>, from the local true north.</summary>
    public static MagneticDirection[] AtNodes(InputField input) =>
        DatedDirections.AtNodes(input, [.. Options], varying: true) ?? Interpolated(input);

    private static MagneticDirection[] Interpolated(InputField input)
    {
        var job = input.Job;
        var places = ClockwiseCorners(input.Geometry);
        double[] inclinations = [.. Corners.Select(corner => job.Number(corner.Inclination))];

        foreach (double inclination in inclinations)
        {
            LocalInclination.WarnIfNeverHad(job, input.Raster, inclination);
        }

        // 359° and 1° lie 2° apart.
        double first = job.Number(Corners[0].Declination);
        double[] turns = [.. Corners.Select(corner => Math.IEEERemainder(job.Number(corner.Declination) - first, 360))];

        MagneticDirection At((double Across, double Down) node)
        {
            double Share(double value, (int Across, int Down) corner) =>
                value * (1 - Math.Abs(node.Across - corner.Across)) * (1 - Math.Abs(node.Down - corner.Down));

            return new(inclinations.Zip(places, Share).Sum(), first + turns.Zip(places, Share).Sum());
        }

        return [.. DifferentialReduction.Nodes.Select(At)];
    }

    private static (int Across, int Down)[] ClockwiseCorners(GridGeometry geometry)
    {
        double Azimuth((int Across, int Down) corner)
        {
            var way = geometry.Offset((corner.Across - 0.5) * geometry.Columns, (corner.Down - 0.5) * geometry.Rows);
            return (Math.Atan2(way.East, way.North) + Math.Tau) % Math.Tau;
        }

        return [.. new[] { (0, 0), (1, 0), (0, 1), (1, 1) }.OrderBy(Azimuth)];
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
