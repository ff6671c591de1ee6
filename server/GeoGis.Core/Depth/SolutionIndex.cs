using GeoGis.Core.Execution;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Depth;

/// <summary>Finds the solutions within a fixed number of metres of a place.</summary>
internal sealed class SolutionIndex
{
    private readonly GridGeometry geometry;
    private readonly double radius;

    // The grid is cut into boxes that reach as far as the radius at least. These are their sides in cells.
    private readonly double width;
    private readonly double height;
    private readonly int boxesPerRow;
    private readonly int boxRows;

    // Each box's members begin at its start, and end at the next box's.
    private readonly int[] starts;
    private readonly int[] members;
    private readonly GroundVector[] places;

    public SolutionIndex(DepthSolution[] solutions, GridGeometry geometry, double radius)
    {
        this.geometry = geometry;
        this.radius = radius;

        // Few solutions get larger boxes, so that most are not empty.
        double smallest = Math.Sqrt(geometry.Cells / (4.0 * solutions.Length + 1));
        width = Math.Max(radius * geometry.ColumnGradient.Length, smallest);
        height = Math.Max(radius * geometry.RowGradient.Length, smallest);
        boxesPerRow = (int)(geometry.Columns / width) + 1;
        boxRows = (int)(geometry.Rows / height) + 1;

        starts = new int[boxesPerRow * boxRows + 1];
        int[] boxes = Array.ConvertAll(solutions, each => BoxRow(each.Row) * boxesPerRow + BoxColumn(each.Column));
        Array.ForEach(boxes, box => starts[box]++);
        for (int box = 1; box < starts.Length; box++)
        {
            starts[box] += starts[box - 1];
        }

        members = Block.LargeArray<int>(solutions.Length);
        places = Block.LargeArray<GroundVector>(solutions.Length);
        for (int i = solutions.Length - 1; i >= 0; i--)
        {
            starts[boxes[i]]--;
            members[starts[boxes[i]]] = i;
            places[starts[boxes[i]]] = geometry.Offset(solutions[i].Column, solutions[i].Row);
        }
    }

    /// <summary>Their places in the array.</summary>
    public List<int> Near(double column, double row)
    {
        List<int> found = [];
        FindNear(column, row, found);
        return found;
    }

    /// <summary>The same, in place of what a list holds.</summary>
    public void FindNear(double column, double row, List<int> found)
    {
        found.Clear();
        var centre = geometry.Offset(column, row);
        int left = Math.Max(BoxColumn(column) - 1, 0);
        int right = Math.Min(BoxColumn(column) + 2, boxesPerRow);
        for (int boxRow = Math.Max(BoxRow(row) - 1, 0); boxRow < Math.Min(BoxRow(row) + 2, boxRows); boxRow++)
        {
            for (int slot = starts[boxRow * boxesPerRow + left]; slot < starts[boxRow * boxesPerRow + right]; slot++)
            {
                var apart = places[slot] + -1 * centre;
                if (apart.Dot(apart) <= radius * radius)
                {
                    found.Add(members[slot]);
                }
            }
        }
    }

    // What lies off the grid goes into the outermost boxes.
    private int BoxColumn(double column) => Math.Clamp((int)(column / width), 0, boxesPerRow - 1);

    private int BoxRow(double row) => Math.Clamp((int)(row / height), 0, boxRows - 1);
}
