using GeoGis.Core.Execution;
using GeoGis.Core.Lineaments;

namespace GeoGis.Core.Structures;

/// <summary>One line for each structure, of all that the levels and filters drew of it, and their order.</summary>
internal static class Selection
{
    /// <summary>What a geologist should look at first: lines that are sure, long and strong.</summary>
    public static float Worth(Structure line)
    {
        // A weak line counts for nearly as much as a strong one: faults are often faint.
        float strength = MathF.Pow(Math.Clamp(line.Strength, 1e-4f, 2), 0.25f);
        float reach = (1 - (line.Guess ?? 0)) * MathF.Pow(line.Points.Span(), 0.35f);

        // Faults and dikes come first where they are sure, but not where they only just beat chance.
        float margin = Math.Max(line.Significance - 0.7f, 0.1f);
        return line.Kind switch
        {
            StructureKind.Fault => 3 * margin * reach,
            StructureKind.Dike => 7 * margin * reach * strength,
            StructureKind.Contact => line.Significance * reach * strength * MathF.Pow(line.Step, 0.25f),
            StructureKind.Band => 0.8f * line.Significance * reach * strength,
            _ => -1 / line.Points.Span(),
        };
    }

    public static List<Structure> Distinct(List<Structure> candidates, Lattice lattice)
    {
        var claims = new Claims(lattice);
        List<Structure> kept = [];
        var ordered = WithoutSidesOfBands(candidates, lattice).OrderBy(Precedence).ThenByDescending(Claim);
        foreach (var line in ordered)
        {
            Work.ThrowIfCancelled();
            foreach (var piece in Unclaimed(line, claims, margin: line.HalfWidth / 2, leastShare: 0.75f))
            {
                kept.Add(piece);
                claims.Add(piece.Points, piece.HalfWidth);
            }
        }

        return kept;
    }

    // A bed gets one line on its crest, and none on its sides.
    private static List<Structure> WithoutSidesOfBands(List<Structure> candidates, Lattice lattice)
    {
        var claims = new Claims(lattice);
        var kept = candidates.FindAll(line => line.Kind != StructureKind.Contact);
        var bodies = kept.FindAll(line => line.Sign != 0).ToLookup(line => Math.Max(line.Step / 2, 1));
        for (int step = 1; step <= candidates.Select(line => line.Step).DefaultIfEmpty().Max(); step *= 2)
        {
            foreach (var body in bodies[step])
            {
                claims.Add(body.Points, 1.2f * body.HalfWidth);
            }

            var contacts = candidates.Where(line => line.Kind == StructureKind.Contact && line.Step == step);
            kept.AddRange(contacts.SelectMany(line => Unclaimed(line, claims, margin: 0, leastShare: 0.5f)));
        }

        return kept;
    }

    // Of two drawings of a dike the finer lies truer, unless the coarser is much more whole.
    private static float Claim(Structure line) =>
        line.Kind == StructureKind.Dike ? line.Points.Span() / MathF.Pow(line.Step, 0.55f) : Worth(line);

    // An offset is the best evidence there is. Artefacts go next, so that no other level draws them as geology.
    private static int Precedence(Structure line) =>
        line switch
        {
            { Evidence: FaultEvidence.Offset } => 0,
            { Kind: StructureKind.Artefact } => 1,
            { Kind: StructureKind.Fault } => 2,
            { Kind: StructureKind.Dike } => 3,
            _ => 4,
        };

    // The whole line if at least that share of it is free, and otherwise those free stretches that can stand alone.
    private static List<Structure> Unclaimed(Structure line, Claims claims, float margin, float leastShare)
    {
        var points = line.Points.Resampled(2 * line.Step);
        bool IsFree(int i)
        {
            var heading = points.HeadingAt(i);
            var aside = margin * heading.Left();
            return !claims.Hold(points[i], heading)
                && !claims.Hold(points[i] + aside, heading)
                && !claims.Hold(points[i] - aside, heading);
        }

        var runs = points.Runs(IsFree);
        bool isWhole = runs.Sum(run => run.Span()) > leastShare * points.Span();
        if (isWhole)
        {
            // Its ends may still run on beside another line.
            runs = [points[Array.IndexOf(points, runs[0][0])..(Array.LastIndexOf(points, runs[^1][^1]) + 1)]];
        }

        return [.. runs.Select(line.Part).Where(piece => piece.CanStandAlone || isWhole)];
    }
}
