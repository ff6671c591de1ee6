using GeoGis.Core.Execution;
using MathNet.Numerics.Statistics;

namespace GeoGis.Core.Knitting;

/// <summary>Compares two sheets where they overlap, or else where their fringes meet.</summary>
internal sealed class ContactFinder
{
    // The most that the distances to the two may add up to, each in its own cells: a gap of four.
    private const double Reach = 5.5;
    private const int FewestCells = 8;
    private const int MostCells = 40_000;
    private const int UsualTies = 400;

    // In median deviations, which is four standard ones.
    private const double SpikeSize = 6;

    private readonly Sheet first;
    private readonly Sheet second;

    private ContactFinder(Sheet first, Sheet second)
    {
        this.first = first;
        this.second = second;
    }

    /// <param name="closest">The least spacing of ties, in cells of the coarser survey.</param>
    public static List<Contact> FindAll(IReadOnlyList<Sheet> sheets, int closest)
    {
        List<Contact> contacts = [];
        for (int first = 0; first < sheets.Count; first++)
        {
            for (int second = first + 1; second < sheets.Count; second++)
            {
                Work.ThrowIfCancelled();
                if (new ContactFinder(sheets[first], sheets[second]).Find(first, second, closest) is { } contact)
                {
                    contacts.Add(contact);
                }
            }
        }

        return contacts;
    }

    private Contact? Find(int firstIndex, int secondIndex, int closest)
    {
        var box = first.Box.Within(second.Box);
        var shared = box.Cells()
            .Where(cell => first.Holds(cell.Column, cell.Row) && second.Holds(cell.Column, cell.Row));
        var near = box.Cells().Where(cell => AreNear(cell.Column, cell.Row)).ToList();
        var meeting = near.FindAll(cell => IsMidway(cell.Column, cell.Row));
        int sharedCount = shared.Count();

        // Fringes meet along both sides of any overlap. They are needed only where that is less than a cell wide.
        bool overlaps = 4L * sharedCount >= meeting.Count;
        int count = overlaps ? sharedCount : sharedCount + meeting.Count;
        if (count < FewestCells)
        {
            return null;
        }

        double coarser = Math.Max(first.Cell, second.Cell);
        int spacing = (int)Math.Round(Math.Max(closest * coarser, Math.Sqrt((double)count / UsualTies)));
        var random = new Random(0);
        var taken = (overlaps ? shared : shared.Concat(meeting)).Where(_ => random.Next(count) < MostCells);
        List<Tie> cells = [.. taken.Select(cell => TieAt(cell.Column, cell.Row))];
        return new(firstIndex, secondIndex, Patches(cells, spacing), spacing)
        {
            Overlaps = overlaps,
            Sliver = near.FindAll(cell => !first.Holds(cell.Column, cell.Row) && !second.Holds(cell.Column, cell.Row)),
        };
    }

    private Tie TieAt(int column, int row) => new(column, row, first[column, row], second[column, row]);

    /// <summary>Whether a cell is in one survey and close to the other, or in a narrow gap between them.</summary>
    private bool AreNear(int column, int row)
    {
        double toFirst = first.Outside(column, row) / first.Cell;
        double toSecond = second.Outside(column, row) / second.Cell;
        if (toFirst + toSecond is 0 or > Reach || double.IsNaN(TieAt(column, row).Difference))
        {
            return false;
        }

        return toFirst == 0 || toSecond == 0 || Math.Cos(first.Away(column, row) - second.Away(column, row)) < -0.5;
    }

    // Midway, both are extrapolated equally far, and the errors that the field's curvature causes cancel.
    private bool IsMidway(int column, int row)
    {
        double lead = first.Outside(column, row) / first.Cell - second.Outside(column, row) / second.Cell;
        return Math.Abs(lead) <= 0.53 * (1 / first.Cell + 1 / second.Cell);
    }

    /// <summary>
    /// A tie for each block, from that block and the eight round it. The ties of a narrow strip thus all lie on its
    /// middle line, and say nothing of a tilt across it.
    /// </summary>
    private static List<Tie> Patches(List<Tie> cells, int spacing)
    {
        double left = cells.Min(cell => cell.Column);
        double top = cells.Min(cell => cell.Row);
        var blocks = cells.ToLookup(cell => ((int)(cell.Column - left) / spacing, (int)(cell.Row - top) / spacing));
        List<Tie> ties = [];
        foreach (var (column, row) in blocks.Select(block => block.Key))
        {
            var around = new CellBox(column, row, column + 1, row + 1).Grown(1);
            ties.Add(MeanWithoutSpikes([.. around.Cells().SelectMany(block => blocks[block])]));
        }

        return ties;
    }

    private static Tie MeanWithoutSpikes(List<Tie> cells)
    {
        double median = cells.Select(cell => cell.Difference).Median();
        double deviation = cells.Select(cell => Math.Abs(cell.Difference - median)).Median();
        var kept = cells.FindAll(cell => Math.Abs(cell.Difference - median) <= SpikeSize * deviation);
        return new(
            kept.Average(cell => cell.Column),
            kept.Average(cell => cell.Row),
            kept.Average(cell => cell.First),
            kept.Average(cell => cell.Second)
        );
    }
}
