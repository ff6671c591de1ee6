using GeoGis.Core.Grids;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;
using static System.FormattableString;

namespace GeoGis.Operations.Lineaments;

/// <summary>A rose as CSV, or as SVG with only the plain shapes that Qt draws.</summary>
/// <param name="Lengths">Metres in equal sectors from 0° to 180°.</param>
internal sealed record RoseProduct(string Port, string Title, double[] Lengths, int Lines)
    : Product(Port, Title, DataKind.File)
{
    private const double Radius = 150;
    private const double CentreX = 200;
    private const double CentreY = 185;

    private static readonly double[] RingSteps = [0.5, 1, 2, 5, 10, 25];

    public double Total => Lengths.Sum();

    public IEnumerable<(double From, double To, double Length, double Share)> Sectors =>
        Lengths.Select((length, i) => (SectorStart(i), SectorStart(i + 1), length, length > 0 ? length / Total : 0));

    public override Display? Write(string path, Job job)
    {
        var lines = path.EndsWith(".csv", StringComparison.OrdinalIgnoreCase) ? Table() : Picture();
        File.WriteAllText(path, string.Join("\n", lines) + "\n");
        return null;
    }

    private static (double X, double Y) At(double azimuth, double radius) =>
        (
            Math.Round(CentreX + radius * GroundVector.Towards(azimuth).East, 2),
            Math.Round(CentreY - radius * GroundVector.Towards(azimuth).North, 2)
        );

    private static string Label((double X, double Y) at, int size, string text)
    {
        double baseline = at.Y + 0.35 * size;
        string style = $"font-family=\"sans-serif\" font-size=\"{size}\" text-anchor=\"middle\" fill=\"#222\"";
        return Invariant($"""<text x="{at.X}" y="{baseline:0.##}" {style}>{text}</text>""");
    }

    private static IEnumerable<string> Spokes()
    {
        for (int azimuth = 0; azimuth < 360; azimuth += 30)
        {
            var (x, y) = At(azimuth, Radius);
            yield return Invariant($"""<path d="M{CentreX} {CentreY}L{x} {y}" stroke="#ccc" stroke-width="0.8"/>""");
            yield return azimuth % 90 == 0
                ? Label(At(azimuth, Radius + 17), 20, "NESW".Substring(azimuth / 90, 1))
                : Label(At(azimuth, Radius + 19), 13, Invariant($"{azimuth}°"));
        }
    }

    private static string Petal(double from, double to, double reach)
    {
        var start = At(from, reach);
        var end = At(to, reach);
        string outline = Invariant($"M{CentreX} {CentreY}L{start.X} {start.Y}A{reach} {reach} 0 0 1 {end.X} {end.Y}Z");
        return $"""<path d="{outline}" fill="#6f9fc8" stroke="#1f3f5f" stroke-width="0.7"/>""";
    }

    private static string Ring(double radius, string colour) =>
        Invariant(
            $"""<circle cx="{CentreX}" cy="{CentreY}" r="{radius}" fill="none" stroke="{colour}" stroke-width="0.8"/>"""
        );

    private double SectorStart(int sector) => 180.0 * sector / Lengths.Length;

    private IEnumerable<string> Table() =>
        Sectors
            .Select(sector => Invariant($"{sector.From},{sector.To},{sector.Length:0.##},{sector.Share:0.#####}"))
            .Prepend("from,to,length_m,share");

    private IEnumerable<string> Picture()
    {
        string noun = Lines == 1 ? "line" : "lines";
        string caption = Invariant($"{Lines} {noun}, {Total / 1000:0.#} km, weighted by length");
        return
        [
            """<svg xmlns="http://www.w3.org/2000/svg" width="400" height="400" viewBox="0 0 400 400">""",
            """<rect width="400" height="400" fill="white"/>""",
            .. Spokes(),
            .. PetalsAndRings(),
            Label((CentreX, 385), 15, caption),
            "</svg>",
        ];
    }

    private IEnumerable<string> PetalsAndRings()
    {
        double largest = 100 * Sectors.Max(sector => sector.Share);
        double step = RingSteps.First(size => largest <= 4.001 * size);
        int rings = Math.Max(1, (int)Math.Ceiling(largest / step - 1e-9));

        // By area: with a linear radius, the eye would square every difference.
        double Reach(double percent) => Math.Round(Radius * Math.Sqrt(percent / (rings * step)), 2);

        foreach (var (from, to, _, share) in Sectors.Where(sector => sector.Share > 0))
        {
            double reach = Reach(100 * share);
            yield return Petal(from, to, reach);
            yield return Petal(from + 180, to + 180, reach);
        }

        // The rings are labelled where the petals are shortest.
        double clear = Sectors.MinBy(sector => sector.Share).From + 90.0 / Lengths.Length;
        for (int ring = 1; ring <= rings; ring++)
        {
            double percent = ring * step;
            yield return Ring(Reach(percent), ring == rings ? "#222" : "#888");
            yield return Label(At(clear + ring % 2 * 180, Reach(percent) - 12), 12, Invariant($"{percent}%"));
        }
    }
}
