using GeoGis.Core.Execution;
using GeoGis.Core.Lineaments;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Index.Strtree;

namespace GeoGis.Core.Structures;

/// <summary>Ends bands and contacts at the faults that move them, where they would jump on to another bed.</summary>
internal static class FaultCuts
{
    // Cells of a piece's level.
    private const float Shortest = 12;

    public static List<Structure> CutAtFaults(this List<Structure> lines)
    {
        var faults = new STRtree<Geometry>();
        foreach (var fault in lines.Where(line => line.Evidence is FaultEvidence.Offset or FaultEvidence.CutOff))
        {
            var zone = fault.Points.Simplified(0.3f).ToLineString().Buffer(2, quadrantSegments: 2);
            faults.Insert(zone.EnvelopeInternal, zone);
        }

        faults.Build();
        var pieces = lines.ConvertInParallel(line =>
            line.Kind is StructureKind.Band or StructureKind.Contact ? Cut(line, faults) : [line]
        );
        return [.. pieces.SelectMany(ofLine => ofLine)];
    }

    private static List<Structure> Cut(Structure line, STRtree<Geometry> faults)
    {
        var whole = line.Points.ToLineString();
        var zones = faults.Query(whole.EnvelopeInternal).Where(whole.Intersects).ToList();
        if (zones.Count == 0)
        {
            return [line];
        }

        var rest = zones.Aggregate<Geometry, Geometry>(whole, (left, zone) => left.Difference(zone));
        var pieces = LinearComponentExtracter.GetLines(rest).Select(piece => piece.ToPoints());
        return [.. pieces.Where(piece => piece.Span() > Shortest * line.Step).Select(line.Part)];
    }
}
