using GeoGis.Core.Conditioning;
using GeoGis.Core.Execution;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Knitting;

/// <summary>Lays levelled sheets together, each under those before it.</summary>
internal sealed class Mosaic
{
    // One survey gives way to another over so many cells of the coarser, but over no more than a share of the smaller.
    private const double BlendCells = 24;
    private const double BlendShareOfRadius = 0.3;
    private const double NarrowestBlend = 4;

    private readonly GridGeometry geometry;
    private readonly CellBox whole;
    private readonly double[] cells;

    /// <param name="order">The sheets from the top down.</param>
    public Mosaic(GridGeometry geometry, IReadOnlyList<Sheet> sheets, Levels levels, IEnumerable<int> order)
    {
        this.geometry = geometry;
        whole = new(0, 0, geometry.Columns, geometry.Rows);
        cells = new double[whole.Count];
        Array.Fill(cells, double.NaN);
        var contacts = levels.Contacts.ConvertAll(contact => contact.Corrected(levels.Corrections));
        HashSet<int> laid = [];
        foreach (int index in order)
        {
            var sheet = sheets[index];
            var seams = contacts.FindAll(contact => contact.Joins(index) && laid.Contains(contact.Other(index)));
            double radius = seams.Select(seam => sheets[seam.Other(index)]).Append(sheet).Min(each => each.Radius);
            double blend = Math.Max(Math.Min(BlendCells * sheet.Cell, BlendShareOfRadius * radius), NarrowestBlend);
            var box = sheet.Box.Grown((int)blend + 1).Within(whole);
            Lay(sheet, levels.Corrections[index], box, blend, new SeamStep(box, seams, index, blend));
            laid.Add(index);
        }
    }

    /// <summary>Interpolates the narrow gaps between surveys.</summary>
    public void Close(IEnumerable<Contact> contacts)
    {
        var slivers = contacts.SelectMany(contact => contact.Sliver).Where(cell => whole.Holds(cell.Column, cell.Row));
        var filled = GapFill.Fill(ToGrid(Precision.Double)).Store();
        foreach (var (column, row) in slivers)
        {
            cells[whole.Index(column, row)] = filled[column, row];
        }
    }

    public Grid ToGrid(Precision precision) =>
        Grid.FromRows(geometry, precision, (row, line) => cells.AsSpan(row * whole.Width, whole.Width).CopyTo(line));

    // Rises from 0 to 1, with no kink or jump in curvature at either end.
    private static double Ease(double share)
    {
        double t = Math.Clamp(share, 0, 1);
        return t * t * t * (10 + t * (6 * t - 15));
    }

    /// <summary>
    /// How far each cell is inside a survey, from ground that only the other covers. Negative outside the survey.
    /// </summary>
    private static float[] Depths(CellBox box, Func<int, int, bool> inOne, Func<int, int, bool> inOther)
    {
        float[] depths = Distances.To(box, (column, row) => inOther(column, row) && !inOne(column, row));
        float[] outside = Distances.To(box, inOne);
        for (int i = 0; i < depths.Length; i++)
        {
            // The edge lies half a cell from the centres on each side of it.
            depths[i] = outside[i] > 0 ? 0.5f - outside[i] : depths[i] - 0.5f;
        }

        return depths;
    }

    private bool Holds(int column, int row) => !double.IsNaN(cells[whole.Index(column, row)]);

    /// <param name="blend">The width in cells over which one survey gives way to the other.</param>
    private void Lay(Sheet sheet, Plane correction, CellBox box, double blend, SeamStep step)
    {
        float[] inUpper = Depths(box, Holds, sheet.Holds);
        float[] inLower = Depths(box, sheet.Holds, Holds);
        double Blended(int column, int row)
        {
            double upper = cells[whole.Index(column, row)];
            double lower = sheet.Holds(column, row) ? sheet[column, row] + correction.At(column, row) : double.NaN;
            double depth = inUpper[box.Index(column, row)];
            double overlap = depth + inLower[box.Index(column, row)];

            // Detail can change hands only inside the overlap. Where that is narrow, the step is spread beyond it.
            double stepShare = Ease((depth + Math.Max(blend - overlap, 0) / 2) / blend);
            if (double.IsNaN(lower))
            {
                return upper - (1 - stepShare) * step[column, row];
            }

            if (double.IsNaN(upper))
            {
                return lower + stepShare * step[column, row];
            }

            double share = Ease(depth / Math.Min(overlap, blend));
            return double.Lerp(lower, upper, share) + (stepShare - share) * step[column, row];
        }

        Work.Pass(box.Height, line =>
        {
            for (int column = box.Left; column < box.Right; column++)
            {
                cells[whole.Index(column, box.Top + line)] = Blended(column, box.Top + line);
            }
        });
    }
}
