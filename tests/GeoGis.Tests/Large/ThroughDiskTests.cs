using GeoGis.Core.Modelling;
using GeoGis.Operations.Jobs;

namespace GeoGis.Tests.Large;

public class ThroughDiskTests : WorkspaceTests
{
    // 3.6 MB, so that a budget of 10 MB leaves room for one copy.
    private static readonly Grid Survey = Grid.FromCells(
            GridGeometry.NorthUp(1000, 900, 50),
            Precision.Single,
            (column, row) => 100 * Math.Sin(column / 70.0) * Math.Cos(row * column / 9e4) + column / 9.0
        )
        .WithNoise(1, 1)
        .Ragged(1);

    [Theory]
    [InlineData("derivative", "")]
    [InlineData("itm", "--denoise auto")]
    [InlineData("tahg", "--transform dct")]
    [InlineData("rtp", "--inclination 10 --declination 5")]
    public void A_filter_beyond_its_memory_gives_the_same_cells_and_choices(string operation, string options)
    {
        string input = Here.Save(Survey);
        var inMemory = Workspace.Read(Here.Run(operation, input, options));
        Assert.False(Here.Report.Results.ContainsKey("scratch_disk_mb"));

        var throughDisk = Workspace.Read(Here.Run(operation, input, $"{options} --memory 10MB"));
        Assert.InRange((double)Here.Report.Results["scratch_disk_mb"]!, 8, 200);
        Assert.True(inMemory.Grid.Values().SequenceEqual(throughDisk.Grid.Values()));
        Assert.Equal(inMemory.History, throughDisk.History);
    }

    [Fact]
    public void Scratch_files_are_let_go_as_soon_as_a_map_is_written()
    {
        string input = Here.Save(Survey);
        double Disk(string filters)
        {
            Here.Run("edges", input, $"--filters {filters} --memory 10MB", Here.NewPath("maps"));
            return (double)Here.Report.Results["scratch_disk_mb"]!;
        }

        // The first filter needs the most. If its files stayed, the others would add about 80%.
        Assert.InRange(Disk("taas,tilt-thg,hsv,agc") / Disk("taas"), 0.5, 1.3);
    }

    [Fact]
    public void An_operation_that_needs_memory_says_how_much()
    {
        string input = Here.Save(Survey),
            recipe = Here.SaveText(
                """{ "version": 1, "steps": [{ "operation": "upward", "options": { "height": 50 } }, { "operation": "lineaments" }] }"""
            );
        Here.AssertRefused(
            () => Here.Run("lineaments", input, "--memory 10MB", Here.NewPath("gpkg")),
            "cannot work through disk",
            "needs about",
            "MB of memory"
        );
        Here.AssertRefused(
            () => Here.Run("run", recipe, $"--input {input} --memory 10MB", Here.NewPath("gpkg")),
            "Step 1",
            "cannot work through disk"
        );
        Here.AssertRefused(() => Here.Run("tilt", input, "--memory 200"), "with its unit");
    }

    [Theory]
    [InlineData("200MB", 200e6)]
    [InlineData(" 1.5 gb", 1.5e9)]
    [InlineData("2G", 2e9)]
    [InlineData("512MiB", 512 << 20)]
    public void Sizes_are_read_as_people_write_them(string text, long bytes) =>
        Assert.Equal(bytes, ByteSize.Parse(text, "memory", 1));
}
