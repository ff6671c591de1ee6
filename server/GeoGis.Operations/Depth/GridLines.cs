using GeoGis.Core;
using GeoGis.Core.Depth;
using GeoGis.Core.Execution;
using GeoGis.Core.Grids;
using GeoGis.IO.Files;
using GeoGis.IO.Places;
using GeoGis.IO.Rasters;
using GeoGis.IO.Vectors;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Depth;

/// <summary>Samples a job's grid along its lines, at whole multiples of the spacing from the start of each.</summary>
internal sealed class GridLines
{
    private const int MostPoints = 2_000_000;
    private const int MostStretchesNamed = 3;

    public static readonly Port Line = VectorPorts.Input(
        "Lines",
        "A line layer in any CRS. On the command line also x1,y1,x2,y2,... in the grid's CRS.",
        "line"
    );

    public static readonly Option Spacing = Option.Number(
        "spacing",
        "Spacing",
        "m",
        "The distance between the profile's points. By default one cell."
    ) with
    {
        Positive = true,
        Advanced = true,
    };

    private readonly StoredGrid grid;

    public GridLines(Job job)
    {
        Raster = job.ReadRaster(Port.Grid);
        grid = Raster.Grid.Store();
        double spacing = job.OptionalNumber(Spacing) ?? NumberText.Known($"{grid.Geometry.Cell:G6}");
        if (!job.Changed(Spacing))
        {
            job.Chosen["spacing"] = spacing;
        }

        var paths = Paths(job)
            .ConvertAll(path => Array.ConvertAll(path, point => Raster.Place.Transform.ToGrid(point.X, point.Y)));
        double length = paths.Sum(path => path.Zip(path.Skip(1), Metres).Sum());
        if (!(length / spacing <= MostPoints))
        {
            throw new InputException(
                $"The lines are {length / 1000:0} km long, which is too many points at "
                    + $"a spacing of {spacing} m. Check their CRS, or give a larger --spacing."
            );
        }

        string Name(int number) => paths.Count == 1 ? "The line" : $"Line {number}";
        Lines = [.. paths.Select((path, i) => Sample(path, spacing, i + 1, Name(i + 1)))];
        RefuseIfAllMiss(job);
    }

    public Raster Raster { get; }

    /// <summary>With NaN wherever the grid has no value.</summary>
    public IReadOnlyList<SampledLine> Lines { get; }

    /// <summary>The values so many metres to the right of each point of one of its lines.</summary>
    public double[] Beside(SampledLine line, double metres)
    {
        var cells = Array.ConvertAll(line.Places!, place => Raster.Place.Transform.ToGrid(place.X, place.Y));
        var along = grid.Geometry.Offset(cells[^1].Column - cells[0].Column, cells[^1].Row - cells[0].Row);
        var right = metres / along.Length * new GroundVector(along.North, -along.East);
        return Array.ConvertAll(cells, cell => grid.Beside(cell.Column, cell.Row, right));
    }

    /// <summary>A sentence on where a line has no values and why, or null if it has them all.</summary>
    public string? Holes(SampledLine line)
    {
        List<string> stretches = [.. EmptyStretches(line)];
        if (stretches.Count == 0)
        {
            return null;
        }

        string named = string.Join(", and ", stretches.Take(MostStretchesNamed));
        int unnamed = stretches.Count - MostStretchesNamed;
        string more = unnamed > 0 ? $", and has {unnamed} more such stretches" : "";
        return $"{line.Name} {named}{more}.";
    }

    // Null when the text names a file.
    private static MapPoint[]? Coordinates(string text)
    {
        string[] words = text.Split([',', ' ', ';'], StringSplitOptions.RemoveEmptyEntries);
        double[] numbers = Array.ConvertAll(words, word => NumberText.Parse(word) ?? double.NaN);
        if (Path.Exists(text) || !numbers.All(double.IsFinite))
        {
            return null;
        }

        if (numbers.Length < 4 || numbers.Length % 2 != 0)
        {
            throw new InputException(
                $"--line '{text}' must be a file, or the x and y of at least two points: x1,y1,x2,y2."
            );
        }

        return [.. numbers.Chunk(2).Select(pair => new MapPoint(pair[0], pair[1]))];
    }

    private void RefuseIfAllMiss(Job job)
    {
        if (!Lines.Any(line => line.Profile.Values.Any(double.IsFinite)))
        {
            var box = Raster.Extent;
            throw new InputException(
                $"No line of '{job.Source(Line).Name}' passes over the data of '{job.Source(Port.Grid).Name}', "
                    + "which lies within "
                    + $"x {box.West:G9} to {box.East:G9}, y {box.South:G9} to {box.North:G9}. "
                    + "Draw the line over the grid, and check the CRS of both."
            );
        }
    }

    private IEnumerable<string> EmptyStretches(SampledLine line)
    {
        int points = line.Profile.Values.Length;
        int first = 0;
        while (first < points)
        {
            string? cause = WhyEmpty(line, first);
            int last = first;
            while (last + 1 < points && WhyEmpty(line, last + 1) == cause)
            {
                last++;
            }

            if (cause is not null)
            {
                double from = line.Profile.Distance(first);
                double to = line.Profile.Distance(last);
                yield return from == to ? $"{cause} at {from:0.#} m" : $"{cause} from {from:0.#} to {to:0.#} m";
            }

            first = last + 1;
        }
    }

    private string? WhyEmpty(SampledLine line, int point)
    {
        if (!double.IsNaN(line.Profile.Values[point]))
        {
            return null;
        }

        var place = line.Places![point];
        var (column, row) = Raster.Place.Transform.ToGrid(place.X, place.Y);
        return grid.Covers(column, row) ? "crosses a gap in the grid" : "lies outside the grid";
    }

    private List<MapPoint[]> Paths(Job job)
    {
        var crs = Raster.Place.Crs;
        List<MapPoint[]> paths = Coordinates(job.Source(Line).Path) is { } typed
            ? [typed]
            : [.. job.ReadLayer(Line, Shape.Line).In(crs).Features.Select(feature => feature.Points)];
        if (crs is not { IsGeographic: true })
        {
            return paths;
        }

        // A grid may count longitude from 0 to 360.
        double turn = Math.Tau / crs.RadiansPerUnit;
        double middle = Raster.Extent.Centre.X;
        return paths.ConvertAll(path =>
            Array.ConvertAll(path, point => point with { X = point.X - turn * Math.Round((point.X - middle) / turn) })
        );
    }

    private double Metres((double Column, double Row) from, (double Column, double Row) to) =>
        grid.Geometry.Offset(to.Column - from.Column, to.Row - from.Row).Length;

    private SampledLine Sample((double Column, double Row)[] path, double spacing, int number, string name)
    {
        // A line that is a whole number of steps long keeps its end, whatever the rounding.
        const double Slack = 1e-3;
        List<(double Column, double Row)> cells = [path[0]];
        double start = 0;
        foreach (var (from, to) in path.Zip(path.Skip(1)))
        {
            Work.ThrowIfCancelled();
            double length = Metres(from, to);
            while (length > 0 && (cells.Count - Slack) * spacing <= start + length)
            {
                double share = Math.Min((cells.Count * spacing - start) / length, 1);
                cells.Add((double.Lerp(from.Column, to.Column, share), double.Lerp(from.Row, to.Row, share)));
            }

            start += length;
        }

        double[] values = [.. cells.Select(cell => grid.Bicubic(cell.Column, cell.Row))];
        MapPoint[] places = [.. cells.Select(cell => (MapPoint)Raster.Place.Transform.ToMap(cell.Column, cell.Row))];
        return new(number, name, new Profile(0, spacing, values), places, Raster.Place.Crs);
    }
}
