using GeoGis.Operations.Filtering;

namespace GeoGis.Tests.Filters;

public class RealSurveyTests : WorkspaceTests
{
    [SharedDataTheory]
    [InlineData("magnetic/brtpgrd.gxf")]
    [InlineData("magnetic/mag_aligned.tif")]
    [InlineData("magnetic/test_grid.nc")]
    [InlineData("gravity/FSF_gD_2P67_final.ERS")]
    public void Every_edge_map_lies_on_the_survey_and_has_exactly_its_gaps(string name)
    {
        var survey = Workspace.Read(SharedData.File(name));
        Here.Run(
            "edges",
            SharedData.File(name),
            $"--filters {string.Join(",", EdgeCatalogue.All.Select(filter => filter.Id))} --denoise auto",
            Here.PathOf("maps")
        );
        Assert.Equal(EdgeCatalogue.All.Count, Here.Report.Files.Count);
        Assert.All(Here.Report.Files.Select(file => Workspace.Read(file.Path)), map =>
        {
            Assert.Equal(survey.Place.Transform, map.Place.Transform);
            Assert.Equal(survey.Grid.Geometry.Cell, map.Grid.Geometry.Cell, 1e-6);
            Measure.AssertSameGaps(survey.Grid, map.Grid);
        });
    }
}
