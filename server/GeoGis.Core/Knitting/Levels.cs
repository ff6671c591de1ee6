using GeoGis.Core.Grids;

namespace GeoGis.Core.Knitting;

internal enum LevelBy
{
    /// <summary>Planes where the ties clearly call for them, and else offsets.</summary>
    Auto,
    Offset,
    Plane,
    None,
}

/// <summary>The corrections that bring surveys to one level, all solved together.</summary>
internal sealed class Levels
{
    // Planes must make the ties about fifty times as likely as offsets do.
    private const double ClearGain = 8;
    private const double NoRise = 1e-9;
    private const double MostLeftOpen = 0.2;

    private readonly IReadOnlyList<Sheet> sheets;
    private readonly Plane[] corrections;

    /// <param name="reference">The sheet that stays as it is. Null keeps the mean level of them all.</param>
    public Levels(IReadOnlyList<Sheet> sheets, LevelBy by, int? reference)
    {
        this.sheets = sheets;
        corrections = new Plane[sheets.Count];
        Contacts = ContactFinder.FindAll(sheets, closest: by == LevelBy.Plane ? 1 : 2);
        Groups = FindGroups();
        foreach (var group in Groups.Where(group => group.Count > 1 && by != LevelBy.None))
        {
            Solve(group, by);
            var datum = Datum(group, reference);
            group.ForEach(member => corrections[member] = Sum([corrections[member], -1 * datum]));
        }
    }

    /// <summary>As they were before levelling.</summary>
    public List<Contact> Contacts { get; }

    /// <summary>The sheets that hang together through contacts, the largest group first.</summary>
    public List<List<int>> Groups { get; }

    /// <summary>What to add to each sheet.</summary>
    public IReadOnlyList<Plane> Corrections => corrections;

    public bool HasTilts { get; private set; }

    /// <summary>Contacts of clearly tilted surveys that are too narrow to show the tilt across them.</summary>
    public List<Contact> Hinges { get; } = [];

    private static Plane Sum(List<Plane> planes) =>
        new(planes.Sum(each => each.Offset), planes.Sum(each => each.PerColumn), planes.Sum(each => each.PerRow));

    private List<List<int>> FindGroups()
    {
        var groups = Enumerable.Range(0, sheets.Count).Select(sheet => new List<int> { sheet }).ToList();
        foreach (var contact in Contacts)
        {
            var joined = groups.FindAll(group => group.Exists(contact.Joins));
            groups.RemoveAll(joined.Contains);
            groups.Add([.. joined.SelectMany(group => group).Order()]);
        }

        return [.. groups.OrderByDescending(group => group.Sum(member => (long)sheets[member].Area))];
    }

    private void Solve(List<int> group, LevelBy by)
    {
        var contacts = Contacts.FindAll(contact => group.Contains(contact.First));
        var equations = new LevelEquations(sheets, group, contacts, tilts: by != LevelBy.Offset);
        var flat = equations.Solve(NoRise * equations.Scale);
        var tilted = by == LevelBy.Offset ? flat : MostLikely(equations);
        bool clearlyTilted = flat.Cost - tilted.Cost > ClearGain;
        if (clearlyTilted)
        {
            Hinges.AddRange(contacts.Where(contact => equations.TiltLeftOpen(tilted, contact) > MostLeftOpen));
        }

        bool tilts = clearlyTilted || by == LevelBy.Plane;
        HasTilts |= tilts;
        foreach (int member in group)
        {
            corrections[member] = tilts
                ? equations.Correction(tilted, member)
                : new(equations.Correction(flat, member).Offset, 0, 0);
        }
    }

    // The tilts that the ties do fix tell how large the others may be.
    private static LevelEquations.Solution MostLikely(LevelEquations equations) =>
        Enumerable
            .Range(-14, 17)
            .Select(power => equations.Solve(Math.ScaleB(equations.Scale, power)))
            .MinBy(solution => solution.Cost)!;

    /// <summary>A group without the reference keeps the level of its largest survey.</summary>
    private Plane Datum(List<int> group, int? reference)
    {
        if (reference is { } chosen)
        {
            return corrections[group.Contains(chosen) ? chosen : group.MaxBy(member => sheets[member].Area)];
        }

        double area = group.Sum(member => (double)sheets[member].Area);
        double Share(int member) => sheets[member].Area / area;

        var mean = Sum(group.ConvertAll(member => Share(member) * corrections[member]));
        double AtCentre(int member) => sheets[member].AtCentre(Sum([corrections[member], -1 * mean]));
        return mean with { Offset = mean.Offset + group.Sum(member => Share(member) * AtCentre(member)) };
    }
}
