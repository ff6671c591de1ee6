namespace GeoGis.Tests.Tables;

public class DummyValueTests : WorkspaceTests
{
    [Fact]
    public void A_dummy_reading_is_refused_but_a_coordinate_of_that_value_is_not()
    {
        string Readings(double west, double odd) =>
            Here.SaveText(
                "x,y,v\n"
                    + string.Concat(
                        Enumerable
                            .Range(0, 100)
                            .Select(i => $"{west + i % 10 * 50},{i / 10 * 50},{(i == 42 ? odd : 7)}\n")
                    ),
                "csv"
            );
        Assert.Equal(
            7,
            Workspace.Read(Here.Run("grid", Readings(-9999, 7), "--value v --cell 50 --crs local")).Grid.Mean(),
            1e-4
        );

        string spoilt = Readings(1000, -9999);
        Here.AssertRefused(() => Here.Run("grid", spoilt, "--value v --cell 50 --crs local"), "Row 44", "write *");
    }
}
