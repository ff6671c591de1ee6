namespace GeoGis.Tests.Depth;

public class RealDepthTests : WorkspaceTests
{
    private static string Blanca => SharedData.File("magnetic/brtpgrd.gxf");

    [SharedDataFact]
    public void InNewSouthWalesSourcesLookAsMuchDeeperAsTheSurveyIsRaised()
    {
        string survey = SharedData.File("magnetic/test_grid.nc"),
            raised = Here.Run("upward", survey, "--height 400");
        double Spectral(string grid)
        {
            Here.Run("spectrum", grid, "--breaks 5000,2000", Here.NewPath("csv"));
            return (double)Here.Result("depths")[1]!;
        }

        double Euler(string grid) => Here.Points("euler", grid, "--index 2 --located true").Numbers("depth")[0];

        Bodies.AssertWithin(25, 400, Spectral(raised) - Spectral(survey));
        Bodies.AssertWithin(25, 400, Euler(raised) - Euler(survey));
    }

    [SharedDataFact]
    public void AtBlancaALineThatRunsOffTheSurveyIsTrimmedWithAWarning()
    {
        Here.Run("nfg", Blanca, "--line 452000,4130000,466000,4136000 --detrend true");

        Here.AssertWarned("crosses a gap in the grid from 0 to");
        Assert.NotEmpty(Here.Result("peaks").AsArray());
    }
}
