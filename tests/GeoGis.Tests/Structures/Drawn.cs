using System.Numerics;
using GeoGis.Core.Lineaments;
using GeoGis.IO.Vectors;

namespace GeoGis.Tests.Structures;

/// <summary>One line of a layer, with its points in the columns and rows of its grid.</summary>
internal sealed record Drawn(Vector2[] Cells, Dictionary<string, object?> Values)
{
    public string Kind => (string)Values["kind"]!;

    public float Length => Cells.Span();

    public double this[string field] => Convert.ToDouble(Values[field] ?? double.NaN, null);

    public static List<Drawn> In(string lines, string grid)
    {
        var layer = VectorFile.Read(lines, Shape.Line);
        var transform = Workspace.Read(grid).Place.Transform;
        Drawn Of(Feature feature)
        {
            var cells = feature.Points.Select(point => transform.ToGrid(point.X, point.Y));
            var values = layer.Fields.Zip(feature.Values).ToDictionary(pair => pair.First.Name, pair => pair.Second);
            return new([.. cells.Select(cell => new Vector2((float)cell.Column, (float)cell.Row))], values);
        }

        return [.. layer.Features.Select(Of)];
    }

    /// <summary>The share of some lines' length that lies within so many cells of others.</summary>
    public static double ShareNear(IEnumerable<Drawn> lines, IEnumerable<Drawn> others, float cells)
    {
        var points = lines.SelectMany(line => line.Cells.Resampled()).ToList();
        var near = others.ToList();
        return points.Count(point => near.Exists(other => other.DistanceTo(point) <= cells)) / (double)points.Count;
    }

    public float DistanceTo(Vector2 cell) =>
        Cells.Zip(Cells.Skip(1)).Min(step => Tracks.Apart(cell, step.First, step.Second));
}

internal static class StructureWorkspace
{
    public static List<Drawn> Structures(this Workspace here, string grid, string options = "") =>
        Drawn.In(here.Run("structures", grid, options, here.NewPath("gpkg")), grid);

    public static List<Drawn> Structures(this Workspace here, Grid field, string options = "") =>
        here.Structures(here.Save(field, unit: "nT"), options);

    public static List<Drawn> Of(this List<Drawn> lines, params string[] kinds) =>
        lines.FindAll(line => kinds.Contains(line.Kind));
}
