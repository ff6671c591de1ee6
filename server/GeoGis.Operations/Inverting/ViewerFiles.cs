using GeoGis.Core;
using GeoGis.IO.Places;
using GeoGis.IO.Voxels;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Inverting;

/// <summary>A voxel model in the formats of 3-D viewers.</summary>
internal static class ViewerFiles
{
    private static readonly Port Ubc = new(
        "ubc",
        "UBC model",
        DataKind.File,
        "In the format of UBC-GIF. Its mesh is written beside it, with .msh added. Density is in g/cm³."
    )
    {
        Required = false,
        Extensions = ["mod", "den", "sus"],
    };

    private static readonly Port Vtk = new("vtk", "VTK model", DataKind.File, "For ParaView and PyVista.")
    {
        Required = false,
        Extensions = ["vtk"],
    };

    public static IReadOnlyList<Port> Outputs { get; } = [Ubc, Vtk];

    public static Operation Export { get; } =
        new(
            new About("model-export", "Export a voxel model", Groups.Inversion)
            {
                Summary = "Writes a voxel model as UBC or VTK files, for 3-D viewers.",
                Shows = "The same cells. Air is -100 in a UBC file, and NaN in a VTK file.",
                Input = "A model that invert made, in a projected CRS.",
                Unit = "Lengths are in the unit of the CRS. A UBC file has density in g/cm³.",
                Weakness = "Neither format records the CRS, and a UBC mesh cannot be rotated.",
                Example = "model.tif --ubc model.den --vtk model.vtk",
                Aliases = ["UBC", "VTK", "ParaView", "block model"],
            },
            [VoxelPorts.Model],
            Outputs,
            [GridOptions.Crs],
            RunExport
        );

    /// <summary>Refuses a format that cannot hold these cells. Call it before the work.</summary>
    public static void Check(Job job, Georeference place)
    {
        if (place.Crs is { IsGeographic: true } && Outputs.FirstOrDefault(job.Wants) is { } asked)
        {
            throw new InputException(
                $"--{asked.Id} needs lengths, but the cells are in degrees. "
                    + "Reproject the grid to a local projection, such as UTM."
            );
        }

        if (job.Wants(Ubc) && !UbcWriter.CanHold(place))
        {
            throw new InputException("--ubc cannot hold rotated cells. Use --vtk, or warp the grid to north-up first.");
        }
    }

    /// <param name="vector">The east, north and down parts of a magnetisation, or none.</param>
    public static void Add(Job job, VoxelModel model, IReadOnlyList<VoxelModel> vector)
    {
        job.Add(new ViewerFile(Ubc.Id, Ubc.Title, path => UbcWriter.Write(path, model)));
        job.Add(new ViewerFile(Vtk.Id, Vtk.Title, path => VtkWriter.Write(path, model, vector)));
    }

    private static void RunExport(Job job)
    {
        if (!Outputs.Any(job.Wants))
        {
            throw new InputException("model-export needs a file to write. Name it with --ubc or --vtk.");
        }

        var model = job.ReadVoxels(VoxelPorts.Model);
        Check(job, model.Place);
        Add(job, model, []);
    }

    private sealed record ViewerFile(string Port, string Title, Action<string> Save)
        : Product(Port, Title, DataKind.File)
    {
        public override Display? Write(string path, Job job)
        {
            Save(path);
            return null;
        }
    }
}
