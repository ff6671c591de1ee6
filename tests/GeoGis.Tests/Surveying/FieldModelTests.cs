using System.Globalization;
using GeoGis.Core.Surveying.Magnetics;
using GeoGis.IO.Files;
using GeoGis.IO.Gdal;
using GeoGis.IO.Places;
using GeoGis.Operations.Jobs;
using GeoGis.Operations.Running;
using GeoGis.Operations.Surveying;
using Xunit.Abstractions;

namespace GeoGis.Tests.Surveying;

public sealed class FieldModelTests(ITestOutputHelper log) : SurveyTests
{
    // Half a nT, and a little for the reference program's own arithmetic.
    private const double Rounding = 0.52;

    private const string Dipole = "g/h n m 2000.0 2010.0 2010-15\ng 1 0 -30000 -29000 20\ng 1 1 0 0 0\nh 1 1 0 0 0\n";

    private static readonly Georeference Osborne = new(new(460000, 50, 0, 7570000, 0, -50), Crs.Parse("EPSG:32754"));

    [SharedDataTheory]
    [InlineData("igrf/igrf14coeffs.txt")]
    [InlineData("igrf/IGRF14.shc")]
    public void Igrf14_matches_the_reference_program_to_its_rounding(string file)
    {
        var model = FieldModelFile.Parse(File.ReadAllText(SharedData.File(file)), file);
        Assert.Equal("IGRF-14", model.Name);
        var all = Differences(model);
        log.WriteLine(
            $"FIGURE {all.Count} values: {all.Max(one => one.Component):0.000} nT, "
                + $"{all.Max(one => Math.Max(one.Inclination, one.Declination)):0.0000}°"
        );
        Assert.Equal(11 * 130, all.Count);
        Assert.InRange(all.Max(one => one.Component), 0, Rounding);
        Assert.InRange(all.Max(one => Math.Max(one.Inclination, one.Declination)), 0, 0.0051);
    }

    [SharedDataTheory]
    [InlineData(1900, 2010, Rounding, 0.0051)]
    [InlineData(2010, 2015, 20, 0.02)]
    [InlineData(2015, 2025, 30, 0.05)]
    [InlineData(2025, 2030, 50, 0.1)]
    public void The_built_in_model_stays_near_igrf14(int from, int to, double nanoteslas, double degrees)
    {
        var job = Runner.Prepare(Request("--latitude 0 --longitude 0 --date 2000"), new((_, _) => { }));
        var all = Differences(FieldModels.For(job, from, to)).FindAll(one => one.Year > from && one.Year < to);
        log.WriteLine(
            $"FIGURE {from}-{to}: F {all.Max(one => one.Intensity):0.0}, any {all.Max(one => one.Component):0.0} nT, "
                + $"I {all.Max(one => one.Inclination):0.000}, D {all.Max(one => one.Declination):0.000}"
        );
        Assert.InRange(all.Max(one => one.Component), 0, nanoteslas);
        Assert.InRange(all.Max(one => one.Inclination), 0, degrees);
    }

    // Both models are linear in time between their epochs, so they lie farthest apart at one of those.
    [SharedDataTheory]
    [InlineData(2010, 0.5, 0.5)]
    [InlineData(2015, 20, 20)]
    [InlineData(2020, 29, 30)]
    [InlineData(2025, 30, 32)]
    [InlineData(2029, 64, 64)]
    [InlineData(2030, 75, 76)]
    public void Over_the_whole_globe_it_is_as_near_as_the_manual_says(double year, double intensity, double component)
    {
        var job = Runner.Prepare(Request("--latitude 0 --longitude 0 --date 2000"), new((_, _) => { }));
        var builtIn = FieldModels.For(job, year, year);
        var igrf = FieldModelFile.Parse(File.ReadAllText(SharedData.File("igrf/igrf14coeffs.txt")), "IGRF-14");
        var pairs = (
            from latitude in Enumerable.Range(-45, 91)
            from longitude in Enumerable.Range(0, 180)
            select (
                Ours: builtIn.At(2 * latitude, 2 * longitude, 0, year),
                Theirs: igrf.At(2 * latitude, 2 * longitude, 0, year)
            )
        ).ToList();
        double intensities = pairs.Max(at => Math.Abs(at.Ours.Intensity - at.Theirs.Intensity));
        double components = pairs.Max(at =>
            Minus([at.Ours.North, at.Ours.East, at.Ours.Down], [at.Theirs.North, at.Theirs.East, at.Theirs.Down])
                .Max(Math.Abs)
        );
        double inclinations = pairs.Max(at =>
            Math.Abs(at.Ours.Direction.Inclination - at.Theirs.Direction.Inclination)
        );
        log.WriteLine($"FIGURE globe {year}: F {intensities:0.0}, any {components:0.0} nT, I {inclinations:0.000}");
        Assert.InRange(intensities, intensity - 1, intensity);
        Assert.InRange(components, component - 1, component);
    }

    [Theory]
    [InlineData(2005, 29500)]
    [InlineData(2015, 28900)]
    public void A_dipole_has_its_closed_form_on_the_equator_and_at_the_pole(double year, double strength)
    {
        var model = FieldModelFile.Parse(Dipole, "dipole");
        Assert.Equal(strength * Math.Pow(6371.2 / 6379.137, 3), model.At(0, 77, 1000, year).North, 1e-6);
        Assert.Equal(2 * strength * Math.Pow(6371.2 / 6356.752314, 3), model.At(90, 0, 0, year).Down, 1e-3);
    }

    [Theory]
    [InlineData("1990-07-01", "IGRF-12 (built in)")]
    [InlineData("2017.5", "IGRF-12 and WMM-2020 (built in)")]
    [InlineData("2030-01-01", "WMM-2025 (built in)")]
    public void Every_result_names_its_model(string date, string model) =>
        Assert.Equal(
            model,
            (string?)Here.Run(Request($"--latitude -22 --longitude 140.6 --date {date}")).Results["model"]
        );

    [Theory]
    [InlineData("1899-12-31", "1900 to 2030")]
    [InlineData("2030-01-02", "--field-model")]
    [InlineData("03/04/2020", "day or the month")]
    [InlineData("2021-02-29", "2024-03-31")]
    public void A_date_outside_the_model_or_open_to_doubt_is_refused(string date, string words) =>
        Here.AssertRefused(() => Here.Run(Request($"--latitude 0 --longitude 0 --date {date}")), words);

    [Theory]
    [InlineData("g/h n m 2000.0 2010.0 2010-15\ng 1 0 -30000 -29000 20\ng 1 1 0 0 0\n", "cut short")]
    [InlineData("g/h n m 2000.0 2010.0 2010-15\ng 1 0 -30000 -29000\n", "Line 2")]
    [InlineData("1 1 2 6 1\n2000 2010\n1 0 1 1\n", "linear in time")]
    [InlineData("x,y\n1,2\n", "not a field model")]
    public void A_damaged_model_is_refused(string text, string words) =>
        Here.AssertRefused(() => FieldModelFile.Parse(text, "m"), words);

    [Theory]
    [InlineData("rtp")]
    [InlineData("rtp-differential")]
    public void A_date_gives_the_direction_published_for_the_Osborne_survey(string operation)
    {
        var scene = Scenes.Compact(GridGeometry.NorthUp(120, 120, 75));
        string input = Here.Save((scene with { MainField = new(-53.2, 6.7) }).TotalField(), Osborne);
        var given = Workspace.Read(Here.Run("rtp", input, "--inclination -53.2 --declination 6.7")).Grid;
        Assert.InRange(
            Measure.RelativeError(Workspace.Read(Here.Run(operation, input, "--date 1990-07-01")).Grid, given),
            0,
            0.01
        );
        Assert.Equal(-53.2, Number(Here.Report.Chosen["inclination"]), 0.1);
        Assert.Equal(6.7, Number(Here.Report.Chosen["declination"]), 0.1);
        Assert.Equal("IGRF-12 (built in)", (string?)Here.Report.Chosen["field_model"]);
    }

    [Fact]
    public void A_transform_takes_a_model_file_and_refuses_a_date_that_it_cannot_use()
    {
        var grid = Scenes.WhiteNoise(GridGeometry.NorthUp(32, 32, 50), Precision.Single, 1);
        string placed = Here.Save(grid, Osborne),
            local = Here.Save(grid),
            model = Here.SaveText(Dipole, "txt");
        Here.Run("rte", placed, $"--date 2005 --field-model {model}");
        Assert.Equal(
            (0, Path.GetFileName(model)),
            (Number(Here.Report.Chosen["declination"]), (string?)Here.Report.Chosen["field_model"])
        );
        Here.AssertRefused(() => Here.Run("rtp", placed, $"--date 1990 --field-model {model}"), "2000 to 2015");
        Here.AssertRefused(() => Here.Run("rtp", local, "--date 1990"), "where on Earth", "--crs");
        Here.AssertRefused(
            () => Here.Run("rtp", placed, "--date 1990 --inclination 50"),
            "--inclination",
            "without --date"
        );
        Here.AssertRefused(() => Here.Run("rtp", placed), "--inclination", "--date");
    }

    private static JobRequest Request(string options) =>
        new("igrf", new Dictionary<string, Source>(), new Dictionary<string, string>(), Workspace.Options(options));

    private static List<(
        double Year,
        double Intensity,
        double Component,
        double Inclination,
        double Declination
    )> Differences(FieldModel model) =>
        [
            .. Directory
                .GetFiles(SharedData.File("igrf/values"), "set*")
                .SelectMany(file =>
                {
                    double[][] lines =
                    [
                        .. File.ReadLines(file)
                            .Select(line =>
                                line.Split(' ')
                                    .Select(word =>
                                        double.TryParse(word, CultureInfo.InvariantCulture, out double value)
                                            ? value
                                            : double.NaN
                                    )
                                    .Where(double.IsFinite)
                                    .ToArray()
                            ),
                    ];
                    return lines
                        .Where(line => line.Length == 15)
                        .Select(line =>
                        {
                            var ours = model.At(lines[0][0], lines[0][1], 1000 * lines[0][2], line[0]);
                            double[] apart = Minus(
                                [ours.Horizontal, ours.North, ours.East, ours.Down, ours.Intensity],
                                [line[5], line[7], line[9], line[11], line[13]]
                            );

                            // Next to a magnetic pole the declination means little, and the components stand for it.
                            double turned =
                                ours.Horizontal < 2000
                                    ? 0
                                    : Math.Abs(Math.IEEERemainder(ours.Direction.Declination - line[1], 360));
                            return (
                                line[0],
                                Math.Abs(apart[^1]),
                                apart.Max(Math.Abs),
                                Math.Abs(ours.Direction.Inclination - line[3]),
                                turned
                            );
                        });
                }),
        ];
}
