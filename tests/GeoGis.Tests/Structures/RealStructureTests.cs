using System.Numerics;
using GeoGis.Core.Spectral;

namespace GeoGis.Tests.Structures;

/// <summary>Places are columns and rows, read from pictures of the vertical derivative: model-labelled.</summary>
public class RealStructureTests : Surveying.SurveyTests
{
    private const string Angles = "--inclination -53.2 --declination 6.7";

    private static readonly Drawn OsborneDike = Line(330, 918, 410, 872, 500, 835, 580, 785, 640, 772, 680, 757);
    private static readonly Drawn[] OsborneTies =
    [
        Line(176, 320, 177, 700),
        Line(349, 560, 349, 915),
        Line(521, 560, 521, 915),
        Line(377, 240, 378, 545),
    ];

    [SharedDataFact]
    public void Osbornes_dike_is_whole_and_its_ties_are_artefacts()
    {
        string readings = Unpacked("lines/osborne-magnetic.csv");
        string grid = Here.Run("grid", readings, "--keep-ties true");

        foreach (string options in (string[])[Angles, $"{Angles} --readings {readings}"])
        {
            var lines = Here.Structures(grid, options);
            var dike = lines.Of("dike").FindAll(line => Drawn.ShareNear([line], [OsborneDike], 8) > 0.5);
            Assert.InRange(dike.Count, 1, 3);
            Assert.InRange(Drawn.ShareNear([OsborneDike], dike, 8), 0.85, 1);
            Assert.InRange(Drawn.ShareNear(OsborneTies, lines.Of("artefact"), 3), 0.85, 1);
            Assert.InRange(Drawn.ShareNear(OsborneTies, lines.Of("band", "dike", "fault", "contact"), 3), 0, 0.15);
        }
    }

    [SharedDataFact]
    public void Telfers_main_gradients_are_whole_lines_among_the_best()
    {
        string grid = Here.Run("convert", SharedData.File("gravity/Gravmap2019-grid-grv_cscba.ers"));
        Drawn[] gradients =
        [
            Line(402, 90, 425, 170, 455, 245, 500, 325),
            Line(440, 30, 490, 105, 535, 160),
            Line(5, 190, 30, 152, 80, 142, 130, 160, 150, 200),
            Line(820, 665, 880, 705, 930, 738),
        ];

        var best = Here.Structures(grid, "--quantity gravity").Take(20).ToList();

        Assert.All(gradients, gradient =>
            Assert.InRange(best.Max(line => Drawn.ShareNear([gradient], [line], 12)), 0.8, 1)
        );
    }

    [SharedDataTheory]
    [InlineData("magnetic/TMI.GRD")]
    [InlineData("magnetic/Wittichica Creek Residual Total Field.grd")]
    [InlineData("gravity/Gravmap2019-grid-grv_cscba.ers")]
    public void A_survey_with_its_phases_scrambled_has_no_fault_or_dike(string name)
    {
        var field = new Core.Conditioning.Field(Workspace.Read(Here.Run("convert", SharedData.File(name))).Grid).Filled;
        double cell = field.Geometry.Cell;

        // Odd in the wavenumber, so the result is real, and unrelated from one bin to the next.
        Gain Scrambled(in Wavenumber w)
        {
            var (sin, cos) = Vector.SinCos(1000 * Vector.Sin(cell * (12_345 * w.X + 67_891 * w.Y)));
            return new(cos, sin);
        }

        var lines = Here.Structures(Spectrum.Fourier(field, extend: false).Invert(Scrambled, meanGain: 0));

        // 80 cells are 4 km in a 19 km square of 50 m cells.
        double squares = field.Geometry.Cells / (384.0 * 384);
        Assert.InRange(lines.Of("fault", "dike").Sum(line => line.Length), 0, 80 * squares);
    }

    private static Drawn Line(params float[] cells) => new([.. cells.Chunk(2).Select(pair => new Vector2(pair))], []);
}
