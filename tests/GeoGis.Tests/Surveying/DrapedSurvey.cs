using GeoGis.Core.Modelling;
using GeoGis.Core.Physics;
using GeoGis.Core.Surveying.Gridding.Sources;

namespace GeoGis.Tests.Surveying;

/// <summary>A seeded survey over hills, whose field is known in closed form at any height.</summary>
internal sealed class DrapedSurvey
{
    public const double Side = 6000;

    private static readonly Vector3D MainField = new(0.07, 0.6, -0.797);

    private readonly Random random;
    private readonly bool isMagnetic;
    private readonly double relief;
    private readonly double[] phases;
    private readonly Body[] bodies;

    /// <param name="relief">Metres from the valleys, at sea level, to the hilltops.</param>
    public DrapedSurvey(int seed, bool isMagnetic, double relief)
    {
        this.relief = relief;
        random = new(seed);
        this.isMagnetic = isMagnetic;
        phases = [Between(0, 7), Between(0, 7), Between(0, 7)];
        bodies = [.. Enumerable.Range(0, 12).Select(RandomBody)];
    }

    /// <summary>Wandering lines 200 m apart and about 80 m above the ground, with a reading every 20 m.</summary>
    public Site[] Lines()
    {
        var way = GroundVector.Towards(Between(0, 180));
        var sites = new List<Site>();
        for (double line = -Side; line < Side; line += 200)
        {
            double phase = Between(0, 7);
            for (double along = -Side; along < Side; along += 20)
            {
                double across = line + 15 * Math.Sin(along / 400 + phase);
                double east = Side / 2 + along * way.East + across * way.North;
                double north = Side / 2 + along * way.North - across * way.East;
                sites.Add(new(east, north, Ground(east, north) + 80 + 20 * Math.Sin(along / 700 + 3 * phase)));
            }
        }

        return [.. sites.Where(site => Math.Min(site.East, site.North) > 0 && Math.Max(site.East, site.North) < Side)];
    }

    public Site[] Stations(int count = 1500)
    {
        Site OnGround(double east, double north) => new(east, north, Ground(east, north));
        return [.. Enumerable.Range(0, count).Select(_ => OnGround(Between(0, Side), Between(0, Side)))];
    }

    /// <summary>The total-field anomaly in nT, or gravity in mGal.</summary>
    public double Field(Site site)
    {
        var station = new GroundVector(site.East, site.North);
        var seen = bodies.Select(body => Lowered(body, site.Height));
        if (isMagnetic)
        {
            return seen.Sum(body =>
                Constants.MagneticConstant * body.Magnetization * body.Curvature(station).Contract(MainField, MainField)
            );
        }

        return seen.Sum(body => Constants.MilligalsPerSI * Constants.G * body.Density * body.Attraction(station).Z);
    }

    private static Body Lowered(Body body, double by) =>
        body switch
        {
            Sphere sphere => sphere with { Depth = sphere.Depth + by },
            Prism prism => prism with { Top = prism.Top + by, Bottom = prism.Bottom + by },
            _ => throw new ArgumentException("Only spheres and prisms are buried.", nameof(body)),
        };

    private double Ground(double east, double north)
    {
        double hills = Math.Sin(east / 600 + phases[0]) * Math.Cos(north / 750 + phases[1]);
        double ridges = Math.Sin((east + north) / 500 + phases[2]);
        return relief * (3 + 2 * hills + ridges) / 6;
    }

    private Body RandomBody(int index)
    {
        var centre = new GroundVector(Between(0.15, 0.85) * Side, Between(0.15, 0.85) * Side);
        double top = Between(250, 500) - Ground(centre.East, centre.North);
        double contrast = Between(-1, 1);
        Body shape =
            index % 2 == 0
                ? new Sphere(200, top + 200)
                : new Prism(Between(150, 500), Between(300, 1000), top, top + Between(150, 400));
        return shape with
        {
            Centre = centre,
            Strike = Between(0, 180),
            Density = 500 * contrast,
            Magnetization = 3 * contrast,
        };
    }

    private double Between(double least, double most) => least + (most - least) * random.NextDouble();
}
