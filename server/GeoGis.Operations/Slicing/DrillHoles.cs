using GeoGis.Core;
using GeoGis.Core.Slicing;
using GeoGis.Core.Surveying;
using GeoGis.IO.Vectors;
using GeoGis.IO.Voxels;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Slicing;

/// <param name="Points">From the collar down, in metres from the centre of the model's first cell.</param>
internal sealed record DrillHole(string Name, HolePoint[] Points);

/// <summary>Reads drill holes, and sets them into a voxel model.</summary>
internal sealed class DrillHoles(Job job, VoxelModel model)
{
    public static readonly Port Traces = VectorPorts.Input(
        "Drill traces",
        "Surveyed holes: a layer of 3-D lines, with elevations in the unit of its CRS.",
        "traces"
    ) with
    {
        Required = false,
    };

    public List<DrillHole> Read()
    {
        List<DrillHole> holes = [];
        if (job.Has(CollarTable.Input))
        {
            holes.AddRange(new CollarTable(job, model, job.ReadTable(CollarTable.Input)).Read());
        }
        else
        {
            job.RefuseIfChanged("with --holes", CollarTable.Options);
        }

        if (job.Has(Traces))
        {
            holes.AddRange(Surveyed(job.ReadLayer(Traces, Shape.Line)));
        }

        QuestionElevations(holes);
        return holes;
    }

    private List<DrillHole> Surveyed(FeatureLayer layer)
    {
        if (layer.Features.Any(line => line.Elevations is null))
        {
            throw new InputException(
                $"The lines of '{job.Source(Traces).Name}' have no elevations. Give 3-D lines, or a table of collars "
                    + "as --holes."
            );
        }

        double metres = layer.Crs is { IsGeographic: false } crs ? crs.MetresPerUnit : 1;
        int field = CollarTable.Names.Select(layer.IndexOf).FirstOrDefault(index => index >= 0, -1);
        DrillHole HoleOf(Feature line, int index) =>
            new(
                field < 0 ? $"{index + 1}" : $"{line.Values[field]}",
                [.. line.Points.Zip(line.Elevations!, (point, z) => new HolePoint(model.PlaceOf(point), metres * z))]
            );

        var holes = layer.In(model.Place.Crs).Features.Where(line => line.Elevations is not null).Select(HoleOf);
        return [.. model.HasElevations ? holes : holes.GroupBy(hole => hole.Name).SelectMany(FromLevelGround)];
    }

    // The lines of one name may be the intervals of one hole, and move together.
    private static IEnumerable<DrillHole> FromLevelGround(IEnumerable<DrillHole> parts)
    {
        double collar = parts.SelectMany(part => part.Points).Max(point => point.Elevation);
        HolePoint Lowered(HolePoint point) => point with { Elevation = point.Elevation - collar };
        return parts.Select(part => part with { Points = Array.ConvertAll(part.Points, Lowered) });
    }

    // A mine grid often adds a round number to its elevations.
    private void QuestionElevations(List<DrillHole> holes)
    {
        static HolePoint Collar(IEnumerable<DrillHole> parts) =>
            parts.SelectMany(part => part.Points).MaxBy(point => point.Elevation);

        var collars = holes.GroupBy(hole => hole.Name).Select(Collar).Where(collar => model.Covers(collar.Place));
        double miss = collars.Select(collar => collar.Elevation - model.GroundAt(collar.Place)).Median();
        if (Math.Abs(miss) > 2 * model.Layers[0].Thickness)
        {
            job.Warn(
                $"The collars lie about {Math.Abs(miss):0} m {(miss > 0 ? "above" : "below")} the model's ground. "
                    + "Check that their elevations have the model's datum and unit."
            );
        }
    }
}
