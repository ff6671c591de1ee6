using GeoGis.Core;
using GeoGis.Core.Depth;
using GeoGis.Core.Execution;
using GeoGis.Core.Inverting;
using GeoGis.IO.Gdal;
using GeoGis.IO.Rasters;
using GeoGis.IO.Voxels;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Inverting;

/// <summary>The model that an inversion departs from only where the data demand it.</summary>
internal static class ReferenceModel
{
    public static readonly Port Input = new(
        "reference",
        "Reference model",
        DataKind.Raster,
        "What is known already: a voxel model on any cells, or a plain raster with a band for each layer. "
            + "Outside it, and by default, the reference is zero."
    )
    {
        Required = false,
    };

    /// <summary>Planes of the mesh. Null without a reference.</summary>
    /// <param name="like">The model to be made, without its layers.</param>
    public static float[][]? Read(Job job, VoxelMesh mesh, VoxelModel like)
    {
        if (!job.Has(Input))
        {
            return null;
        }

        string name = job.Source(Input).Name;
        var bands = job.ReadBands(Input, names => Enumerable.Range(1, names.Count));
        var reference = bands[0].Items.ContainsKey(MetadataKeys.Voxels)
            ? VoxelBands.Read(bands, name)
            : Plain(bands, mesh, like, name);
        RefuseUnlike(reference, like, name);

        float[][] planes = mesh.NewPlanes(mesh.Layers);
        bool meets = false;
        Work.For(mesh.Layers, layer =>
        {
            double middle = mesh.MiddleOf(layer);
            if (
                reference.Layers.FirstOrDefault(own => own.Top >= middle && own.Base < middle)?.Values is not { } values
            )
            {
                return;
            }

            mesh.ForEachColumn(
                (column, row) =>
                {
                    // The padding carries on the model's rim, as the geology would.
                    var (x, y) = like.Place.Transform.ToMap(
                        Math.Clamp(column, 0, mesh.Columns - 1),
                        Math.Clamp(row, 0, mesh.Rows - 1)
                    );
                    var (ownColumn, ownRow) = reference.Place.Transform.ToGrid(x, y);
                    if (values.HasValueAt(ownColumn, ownRow))
                    {
                        planes[layer][mesh.IndexOf(column, row)] = (float)values.Nearest(ownColumn, ownRow);
                        meets = true;
                    }
                }
            );
        });
        return meets
            ? planes
            : throw new InputException(
                $"'{name}' has no cell inside the model. Check its position and its elevations."
            );
    }

    private static VoxelModel Plain(List<Raster> bands, VoxelMesh mesh, VoxelModel like, string name)
    {
        if (bands.Count != mesh.Layers)
        {
            throw new InputException(
                $"'{name}' records no elevations, so it needs a band for each of the {mesh.Layers} layers, but has "
                    + $"{bands.Count}. Give a --depth and a --layer that suit it."
            );
        }

        var layers = bands.Select(
            (band, layer) => new VoxelLayer(band.Grid.Store(), mesh.TopOf(layer), mesh.TopOf(layer + 1))
        );
        return like with { Layers = [.. layers], Place = bands[0].Place };
    }

    private static void RefuseUnlike(VoxelModel reference, VoxelModel like, string name)
    {
        if (reference.Property.Unit != like.Property.Unit)
        {
            throw new InputException(
                $"'{name}' holds {reference.Property.Word}, but the model will hold {like.Property.Word}. "
                    + "Choose another --reference."
            );
        }

        if (reference.Place.Crs is { } own && like.Place.Crs is { } crs && !own.IsSameAs(crs))
        {
            throw new InputException(
                $"'{name}' is in {own.Name}, but the survey is in {crs.Name}. Reproject one of them."
            );
        }

        if (reference.HasElevations != like.HasElevations)
        {
            throw new InputException(
                $"Of '{name}' and this model, one has true elevations and the other has level ground at 0. "
                    + "Make both with the same --dem."
            );
        }
    }
}
