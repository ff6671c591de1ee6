using GeoGis.Core;
using GeoGis.Core.Grids;
using GeoGis.IO.Files;
using GeoGis.IO.Gdal;
using GeoGis.IO.Places;
using GeoGis.IO.Vectors;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;
using GeoGis.Operations.Modelling;
using GeoGis.Operations.Surveying;

namespace GeoGis.Operations.Sections;

/// <summary>A section's straight line, measured on the ground.</summary>
internal sealed class SectionPlace
{
    // A line that is so much longer than its chord is plainly bent.
    private const double MostDetour = 1.001;

    public static readonly Port Input = VectorPorts.Input(
        "Line",
        "One straight line, in any CRS. On the command line also x1,y1,x2,y2 in the CRS of the readings.",
        "line"
    ) with
    {
        Required = false,
    };

    public SectionPlace(SectionLine line)
    {
        Line = line;
        Crs = line.Crs is null ? null : Crs.Parse(line.Crs);
    }

    public SectionLine Line { get; }

    public Crs? Crs { get; }

    /// <summary>Degrees clockwise from true north, at its middle.</summary>
    public double Azimuth
    {
        get
        {
            var step = Step(Crs, Line.Start, Line.End);
            return (double.RadiansToDegrees(Math.Atan2(step.East, step.North)) + 360) % 360;
        }
    }

    /// <summary>The job's line, in the CRS of its readings. Null if it has none.</summary>
    public static SectionPlace? Given(Job job, Crs? crs)
    {
        if (!job.Has(Input))
        {
            return null;
        }

        var source = job.Source(Input);
        if (Array.ConvertAll(source.Path.Split(','), NumberText.Parse) is [{ } x1, { } y1, { } x2, { } y2])
        {
            return Between(new(x1, y1), new(x2, y2), crs);
        }

        var layer = job.ReadLayer(Input, Shape.Line).In(crs);
        if (layer.Features is not [{ Points: var points }])
        {
            throw new InputException($"'{source.Name}' holds {layer.Features.Count} lines. Give --line just one.");
        }

        var place = Between(points[0], points[^1], layer.Crs);
        if (GroundMeasure.Steps(layer.Crs, [points])[0].Sum(step => step.Length) > MostDetour * place.Line.Length)
        {
            job.Warn("The line bends, but a section is flat. It runs straight from the first point to the last.");
        }

        return place;
    }

    /// <summary>Distances from one end to the other, in equal steps of about this length.</summary>
    public double[] Steps(double spacing)
    {
        int steps = Math.Max((int)Math.Round(Line.Length / spacing), 1);
        return [.. Enumerable.Range(0, steps + 1).Select(step => Line.Length * step / steps)];
    }

    public Positions PositionsAt(IEnumerable<double> distances)
    {
        var places = distances.Select(Line.At).ToList();
        return new("the line", [.. places.Select(place => place.X)], [.. places.Select(place => place.Y)], Crs);
    }

    /// <summary>For each position, the metres along the line and to its side. NaN where it has no place.</summary>
    public (double Along, double Aside)[] Project(Positions positions)
    {
        var own = Crs is null ? positions : positions.In(Crs);
        int[] placed = [.. Enumerable.Range(0, own.X.Length).Where(row => double.IsFinite(own.X[row] + own.Y[row]))];
        MapPoint[] points = Array.ConvertAll(placed, row => new MapPoint(own.X[row], own.Y[row]));
        var flat = GroundMeasure.OnPlane(
            Crs,
            Line.At(Line.Length / 2),
            [
                [Line.Start, Line.End],
                points,
            ]
        );
        var span = flat[0][1] - flat[0][0];
        var projected = new (double Along, double Aside)[own.X.Length];
        Array.Fill(projected, (double.NaN, double.NaN));
        foreach (var (row, point) in placed.Zip(flat[1]))
        {
            var offset = point - flat[0][0];
            double share = (offset.X * span.X + offset.Y * span.Y) / span.LengthSquared();
            projected[row] = (share * Line.Length, Math.Abs(offset.X * span.Y - offset.Y * span.X) / span.Length());
        }

        return projected;
    }

    private static GroundVector Step(Crs? crs, MapPoint start, MapPoint end) =>
        GroundMeasure.Steps(
            crs,
            [
                [start, end],
            ]
        )[0][0];

    private static SectionPlace Between(MapPoint start, MapPoint end, Crs? crs)
    {
        double length = Math.Round(Step(crs, start, end).Length, 3);
        if (!(length > 0))
        {
            throw new InputException("The line ends where it starts. Give --line two different ends.");
        }

        return new(new SectionLine(start, end, length, crs?.Code is { } code ? $"EPSG:{code}" : crs?.Wkt));
    }
}
