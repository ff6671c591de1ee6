using System.Numerics;
using GeoGis.Core.Grids;
using GeoGis.Core.Lineaments;
using GeoGis.Core.Structures;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Filtering;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Structures;

/// <summary>The grids that `structures` writes on request, for those who draw by hand.</summary>
internal static class GrainGrids
{
    private static readonly Port StrikeOutput = Optional(
        "strike",
        "Strike of the grain",
        "Degrees from true north, from 0 to 180. It means little where the coherence is low."
    );

    private static readonly Port Coherence = Optional(
        "coherence",
        "Coherence of the grain",
        "From 0, where anomalies have no direction, to 1 for parallel bands."
    );

    private static readonly Port Likelihood = Optional(
        "likelihood",
        "Fault likelihood",
        "From 0 to 1, high where a line of breaks cuts clear bands. It is a score, not a probability."
    );

    public static IReadOnlyList<Port> Ports { get; } = [StrikeOutput, Coherence, Likelihood];

    public static bool WantsLikelihood(Job job) => job.Wants(Likelihood);

    public static void Add(InputField input, StructureFinder finder)
    {
        var lattice = new Lattice(input.Geometry);
        Grid Map(Func<Vector2, double> valueAt) =>
            Grid.FromCells(input.Geometry, Precision.Single, (column, row) => valueAt(lattice.Place(column, row)));

        double StrikeAt(Vector2 place)
        {
            var along = finder.Grain.Doubled(place).HalfAngle();
            return (Strike.Of(new(along.X, along.Y)) - input.Geometry.TrueNorth + 360) % 180;
        }

        input.Add(StrikeOutput, Map(StrikeAt), "deg", Ramp.Field);
        input.Add(Coherence, Map(place => finder.Grain.Doubled(place).Length()), "", Ramp.Sequential);
        input.Add(Likelihood, Map(place => finder.LikelihoodAt(place)), "", Ramp.Sequential);
    }

    private static Port Optional(string id, string title, string help) =>
        Port.GeoTiff(title, id) with
        {
            Required = false,
            Help = help,
        };
}
