namespace GeoGis.Core.Inverting;

/// <summary>Which cells of a mesh are rock. The others are air, and stay zero.</summary>
internal sealed class Ground
{
    // Layers by which rounding may put a station under the face that it stands on.
    private const double Slack = 1e-6;

    // For each place in a plane.
    private readonly int[] firstLayers;

    /// <summary>A cell is rock if its centre is under the surface, and no station beside it is under its top.</summary>
    /// <param name="surface">The elevation at a column and row, in the padding too.</param>
    public Ground(VoxelMesh mesh, Func<int, int, double> surface, IReadOnlyList<Station> stations)
    {
        Mesh = mesh;
        firstLayers = new int[mesh.PlaneSize];
        Array.Fill(firstLayers, mesh.Layers);
        mesh.ForEachColumn(
            (column, row) =>
                firstLayers[mesh.IndexOf(column, row)] = FirstUnder(surface(column, row) + mesh.Thickness / 2)
        );
        foreach (var station in stations)
        {
            foreach (int place in PlacesBeside(station))
            {
                firstLayers[place] = Math.Max(firstLayers[place], FirstUnder(station.Elevation));
            }
        }
    }

    public VoxelMesh Mesh { get; }

    /// <summary>The highest layer of rock at each place in a plane.</summary>
    public ReadOnlySpan<int> FirstLayers => firstLayers;

    /// <summary>The elevation of the top of the rock at a place in a plane.</summary>
    public double TopAt(int place) => Mesh.TopOf(firstLayers[place]);

    /// <summary>The highest top of rock in the columns that a station lies between.</summary>
    public double TopBeside(Station station) => PlacesBeside(station).Max(TopAt);

    private int FirstUnder(double elevation) =>
        (int)Math.Clamp(Math.Ceiling((Mesh.Top - elevation) / Mesh.Thickness - Slack), 0, Mesh.Layers);

    private int[] PlacesBeside(Station station)
    {
        int left = (int)Math.Floor(station.Column + Slack);
        int right = (int)Math.Ceiling(station.Column - Slack);
        int upper = (int)Math.Floor(station.Row + Slack);
        int lower = (int)Math.Ceiling(station.Row - Slack);
        return
        [
            Mesh.IndexOf(left, upper),
            Mesh.IndexOf(right, upper),
            Mesh.IndexOf(left, lower),
            Mesh.IndexOf(right, lower),
        ];
    }
}
