using System.IO.Compression;
using GeoGis.IO.Rasters;

namespace GeoGis.Tests.GridFormats;

/// <summary>The shared cases. Most hold one dipole under 250 m cells.</summary>
public class GridCaseTests : WorkspaceTests
{
    private string Warnings => string.Join('\n', Here.Report.Warnings);

    [SharedDataTheory]
    [InlineData("netcdf-km/km.nc", "", "in km")]
    [InlineData("stated-unit-ignored/km.gxf", "", "in km")]
    [InlineData("geosoft-code-vs-unit/ft.grd", "", "in ft", 1_127_750)]
    [InlineData("netcdf-bare-coordinates/ascending.nc", "", "no CRS")]
    [InlineData("netcdf-bare-coordinates/descending.nc", "", "no CRS")]
    [InlineData("xyz-columns/four.csv", "--band-name tmi", "no CRS")]
    [InlineData("xyz-columns/four.csv", "--band 2", "no CRS")]
    [InlineData("xyz-nan/gaps-first.xyz", "", "no CRS")]
    [InlineData("ers-metersx/raw.ers", "", "no CRS")]
    [InlineData("gxf-sense-origin/sense1.gxf", "", "")]
    [InlineData("gxf-sense-origin/sense-2.gxf", "", "first stored point")]
    [InlineData("gxf-sense-origin/sense3.gxf", "", "first stored point")]
    [InlineData("gxf-sense-origin/sense-4.gxf", "", "first stored point")]
    [InlineData("zmap-nodes/nodes.zmap", "", "outer nodes")]
    [InlineData("vertical-mapper/vm.grd", "", "")]
    [InlineData("vertical-mapper/vm.grd", "--band 4", "")]
    public void The_dipole_has_its_cells_its_place_and_its_derivative(
        string file,
        string options,
        string warning,
        double north = 4_502_750
    )
    {
        var read = Result("convert", file, options);
        Assert.Equal(warning == "", Warnings == "");
        Assert.Contains(warning, Warnings, StringComparison.Ordinal);
        Assert.Equal(250, read.Grid.Geometry.ColumnStep.East, 1e-3);
        Assert.Equal(-250, read.Grid.Geometry.RowStep.North, 1e-3);
        var (value, x, y) = DipoleFile.Peak(read);
        Assert.Equal(222.4, value, 0.01);
        Assert.Equal(402_000, x, 0.01);
        Assert.Equal(north, y, 0.01);
        Assert.Equal(0.7397, DipoleFile.Peak(Result("derivative", file, options)).Value, 0.002);
    }

    [SharedDataTheory]
    [InlineData("coarse.nc", 27.5)]
    [InlineData("fine.nc", 29.5)]
    public void Axes_in_degrees_need_no_CRS(string file, double latitude)
    {
        // The field is the longitude, so its gradient is one over the length of a degree.
        double expected = 1 / (111_400 * double.CosPi(latitude / 180));
        Assert.Equal(expected, Result("thg", $"degrees-as-metres/{file}").Grid.Mean(), 0.002 * expected);
    }

    [SharedDataFact]
    public void Descending_coordinates_are_not_mirrored()
    {
        Grid Reduced(string name) =>
            Result("rtp", $"netcdf-bare-coordinates/{name}.nc", "--inclination 60 --declination 0").Grid;
        Assert.Equal(Reduced("ascending").Values(), Reduced("descending").Values());
    }

    [SharedDataFact]
    public void Longitude_first_is_still_east()
    {
        var (_, longitude, latitude) = DipoleFile.Peak(Result("convert", "netcdf-x-first/lonlat.nc"));
        Assert.Equal(20.02, longitude, 0.005);
        Assert.Equal(-29.97, latitude, 0.005);
    }

    [SharedDataFact]
    public void A_table_says_which_column_is_used_and_keeps_its_gaps()
    {
        Result("convert", "xyz-columns/four.csv");
        Assert.Contains("the first is used. They are 'Elev', 'TMI'", Warnings, StringComparison.Ordinal);
        Assert.Equal(9, Result("tilt", "xyz-nan/gaps-first.xyz").Gaps);
    }

    [SharedDataTheory]
    [InlineData("ers-rotation/rot.ers", "rotated by 30")]
    [InlineData("ers-missing-data/lonely.ers", "data file 'lonely' is missing")]
    public void What_cannot_be_read_is_refused_with_its_cause(string file, string cause) =>
        Here.AssertRefused(() => Result("convert", file), cause);

    [SharedDataTheory]
    [InlineData("--crs local")]
    [InlineData("")]
    public void A_local_grid_is_written_to_netCDF_in_metres(string options)
    {
        string input = SharedData.Case("grids/convert-nc-degrees/local.tif");
        string output = Here.Run("convert", input, options, Here.NewPath("nc"));
        string info = Workspace.Tool("gdalinfo", output);
        Assert.Contains("x#units=m", info, StringComparison.Ordinal);
        Assert.Contains("y#units=m", info, StringComparison.Ordinal);
        Assert.DoesNotContain("degrees_", info, StringComparison.Ordinal);
        string peak = Workspace.Tool("gdallocationinfo", "-valonly", "-geoloc", output, "402000", "4502750");
        Assert.Equal(222.4, double.Parse(peak), 0.01);
        Assert.Equal(Workspace.Read(input).Grid.Values(), Workspace.Read(output).Grid.Values());
    }

    [SharedDataTheory]
    [InlineData("EPSG:3031")]
    [InlineData("EPSG:3413")]
    public void A_polar_cap_is_exported_as_gdalwarp_gives_it(string crs)
    {
        string input = Here.Translate(SharedData.Case("grids/export-pole/pole.tif"), "tif", "-a_srs", crs);
        var ours = Workspace.Read(Here.Run("export", input, "--to-crs EPSG:4326"));
        var box = ours.Extent;
        Assert.Equal(360, box.East - box.West, 1e-9);
        Assert.Equal(90, Math.Max(box.North, -box.South), 1e-9);

        string warped = Here.NewPath();
        string frame = $"-te {box.West} {box.South} {box.East} {box.North} -ts {ours.Grid.Columns} {ours.Grid.Rows}";
        string options = $"-q -t_srs EPSG:4326 -r bilinear -wo XSCALE=1 -wo YSCALE=1 -et 0 -dstnodata nan {frame}";
        Workspace.Tool("gdalwarp", [.. options.Split(' '), input, warped]);
        var theirs = Workspace.Read(warped);
        var (lowest, highest) = theirs.Grid.Range();
        Assert.Equal(theirs.Gaps, ours.Gaps, 0.005 * theirs.Gaps);
        Assert.InRange((ours.Grid - theirs.Grid).Values().Max(Math.Abs), 0, 0.005 * (highest - lowest));

        using var kmz = ZipFile.OpenRead(Here.Run("export", input, output: Here.NewPath("kmz")));
        string tile = Here.NewPath("png");
        kmz.GetEntry("tile-0-0.png")!.ExtractToFile(tile);
        Assert.Equal(255, double.Parse(Workspace.Tool("gdallocationinfo", "-valonly", "-b", "4", tile, "700", "17")));
    }

    private Raster Result(string operation, string file, string options = "") =>
        Workspace.Read(Here.Run(operation, SharedData.Case($"grids/{file}"), options));
}
