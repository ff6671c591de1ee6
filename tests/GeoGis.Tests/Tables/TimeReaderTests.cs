using System.Globalization;
using System.Text;
using GeoGis.Core.Surveying;
using GeoGis.IO.Tables;

namespace GeoGis.Tests.Tables;

public sealed class TimeReaderTests : WorkspaceTests
{
    private readonly List<string> warnings = [];

    [Theory]
    [InlineData("2024-03-20", "14:05:30")]
    [InlineData("2024/ 3/20", "2:05:30 PM")]
    [InlineData("20/03/2024", "14:05:30,0")]
    [InlineData("3/20/2024", "14:05:30 UTC")]
    [InlineData("20.03.2024", "17:35:30+03:30")]
    [InlineData("20-Mar-24", "14:05:30Z")]
    [InlineData("March 20, 2024", "1899/12/30 14:05:30")]
    [InlineData("20240320", "۱۴:۰۵:۳۰")]
    [InlineData("45371", "14:05:30")]
    [InlineData("۱۴۰۳/۰۱/۰۱", "14:05:30")]
    [InlineData("", "2024-03-20T14:05:30Z")]
    [InlineData("", "2024/03/20 07:05:30-07")]
    [InlineData("", "1710943530")]
    [InlineData("2024-03-20 14:05:30", "")]
    public void Every_spelling_gives_the_same_moment(string date, string time) =>
        Assert.Equal([Moment("2024-03-20 14:05:30")], Read([(date, time)]));

    [Theory]
    [InlineData("seconds", "52200")]
    [InlineData("hours", "14.5")]
    [InlineData("hhmm", "1430")]
    [InlineData("hhmmss", "143000")]
    [InlineData("days", "0.6041666666666666")]
    public void A_number_that_could_be_several_things_needs_its_unit(string unit, string time)
    {
        Here.AssertRefused(() => Read([("2024-03-20", time)]), "Row 2", "--time-unit");
        Assert.Equal(Moment("2024-03-20 14:30:00"), Read([("2024-03-20", time)], new(unit))[0], 1e-3);
    }

    [Fact]
    public void A_run_of_hhmmss_is_told_from_seconds() =>
        Assert.Equal(
            Enumerable.Range(0, 200).Select(i => 36000.0 + 5 * i),
            Read([
                .. Enumerable.Range(0, 200).Select(i => ("", TimeSpan.FromSeconds(36000 + 5 * i).ToString("hhmmss"))),
            ])
        );

    [Fact]
    public void One_telling_date_settles_the_order_of_the_rest()
    {
        Assert.Equal(Moment("2024-04-03 00:00:00"), Read([("03/04/2024", ""), ("13/04/2024", "")])[0]);
        Assert.Equal(Moment("2024-03-04 00:00:00"), Read([("03/04/2024", ""), ("03/14/2024", "")])[0]);
        Assert.Equal(Moment("2024-03-04 00:00:00"), Read([("03/04/2024", "")], new(DateOrder: "mdy"))[0]);
        Assert.Equal(Moment("2024-04-03 00:00:00"), Read([("03/04/24", "")], new(DateOrder: "dmy"))[0]);
        Here.AssertRefused(() => Read([("03/03/2024", ""), ("03/04/2024", "")]), "Row 3", "--date-order");
        Here.AssertRefused(() => Read([("13/03/2024", ""), ("03/14/2024", "")]), "Row 3", "order of the others");
        Here.AssertRefused(() => Read([("03/04/24", "")]), "Row 2", "four digits");
        Here.AssertRefused(() => Read([("", "10:75")]), "Row 2", "not a time");
    }

    [Fact]
    public void The_clock_may_pass_midnight_with_or_without_the_date()
    {
        Assert.Equal([86340, 86460, 86280], Read([("", "23:59"), ("", "00:01"), ("", "23:58")]));
        Assert.Equal([120], Read([("2024-03-20", "23:59"), ("2024-03-21", "00:01")]).Steps());
        Assert.Equal([-14 * 3600], Read([("2024-03-20", "20:00"), ("2024-03-20", "06:00")]).Steps());
        Assert.Empty(warnings);
        Assert.Equal(
            [120, 60],
            Read([("2024-03-20", "23:59"), ("2024-03-20", "00:01"), ("2024-03-20", "00:02")]).Steps()
        );
        Assert.Contains("row 3", Assert.Single(warnings), StringComparison.Ordinal);
    }

    private static double Moment(string text) => Epoch.Of(DateTime.Parse(text, CultureInfo.InvariantCulture));

    private double[] Read((string Date, string Time)[] rows, TimeReader? reader = null)
    {
        var table = TextTable.Parse(
            Encoding.UTF8.GetBytes(
                "n;date;time;g\n" + string.Concat(rows.Select(row => $"1;{row.Date};{row.Time};2\n"))
            ),
            "t",
            warnings.Add
        );
        return (reader ?? new())
            .Read(
                table,
                rows[0].Date == "" ? null : table.Find("date"),
                rows[0].Time == "" ? null : table.Find("time"),
                null,
                warnings.Add
            )
            .Seconds;
    }
}
