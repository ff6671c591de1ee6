using System.Runtime.InteropServices;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Depth;

/// <summary>Finds the solutions within a fixed number of metres of a place.</summary>
internal sealed class SolutionIndex
{
    private readonly Dictionary<(long, long), List<int>> squares = [];
    private readonly GroundVector[] places;
    private readonly GridGeometry geometry;
    private readonly double radius;

    public SolutionIndex(List<DepthSolution> solutions, GridGeometry geometry, double radius)
    {
        this.geometry = geometry;
        this.radius = radius;
        places = [.. solutions.Select(solution => geometry.Offset(solution.Column, solution.Row))];
        for (int i = 0; i < places.Length; i++)
        {
            ref var members = ref CollectionsMarshal.GetValueRefOrAddDefault(squares, Square(places[i]), out _);
            members ??= [];
            members.Add(i);
        }
    }

    /// <summary>Their places in the list.</summary>
    public List<int> Near(double column, double row)
    {
        var centre = geometry.Offset(column, row);
        var (east, north) = Square(centre);
        List<int> found = [];
        for (int i = 0; i < 9; i++)
        {
            foreach (int other in squares.GetValueOrDefault((east + i % 3 - 1, north + i / 3 - 1)) ?? [])
            {
                var apart = places[other] + -1 * centre;
                if (apart.Dot(apart) <= radius * radius)
                {
                    found.Add(other);
                }
            }
        }

        return found;
    }

    private (long, long) Square(GroundVector place) =>
        ((long)Math.Floor(place.East / radius), (long)Math.Floor(place.North / radius));
}
