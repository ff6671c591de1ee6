using GeoGis.Core.Modelling;
using GeoGis.Core.Physics;

namespace GeoGis.Tests.Structures;

public class LayeredGroundTests : WorkspaceTests
{
    [Theory]
    [InlineData(201)]
    [InlineData(202)]
    public void Faults_and_dikes_are_drawn_once_with_their_true_offsets_signs_and_depths(int seed)
    {
        string truthFile = Here.NewPath("gpkg");
        string field = Here.Run("model", null, $"--preset faulted-ground --seed {seed} --truth {truthFile}");
        var truth = Drawn.In(truthFile, field);

        var lines = Here.Structures(field);

        Assert.InRange(F1(lines.Of("fault"), truth.Of("fault"), cells: 3), 0.8, 1);
        Assert.InRange(F1(lines.Of("dike"), truth.Of("dike"), cells: 1.5f), 0.85, 1);
        Assert.Equal(Enumerable.Range(1, lines.Count), lines.Select(line => (int)line["rank"]));
        Assert.All(lines.Take(3), line => Assert.Contains(line.Kind, (string[])["fault", "dike"]));
        Drawn Match(Drawn real) => lines.Of(real.Kind).MaxBy(line => Drawn.ShareNear([real], [line], 3))!;
        foreach (var fault in truth.Of("fault"))
        {
            Assert.Equal("offset", Match(fault).Values["evidence"]);
            Assert.Equal(fault.Values["sense"], Match(fault).Values["sense"]);
            Assert.Equal(1, Match(fault)["offset_m"] / fault["offset_m"], 0.3);
        }

        foreach (var dike in truth.Of("dike"))
        {
            Assert.Equal(dike["sign"], Match(dike)["sign"]);
            Assert.Equal(1, Match(dike)["depth"] / dike["depth"], 0.25);
        }
    }

    [Fact]
    public void Unfaulted_beds_get_one_line_each_and_no_fault_or_dike()
    {
        string rocksFile = Here.NewPath();
        var lines = Here.Structures(Here.Run("model", null, $"--preset folded-ground --seed 203 --rocks {rocksFile}"));

        var rocks = Workspace.Read(rocksFile).Grid.Store();
        var cells = lines.Of("band").SelectMany(band => band.Cells).Select(System.Numerics.Vector2.Round).ToList();
        Assert.Empty(lines.Of("fault", "dike", "artefact"));
        Assert.InRange(lines.Of("contact").Sum(line => line.Length) / lines.Sum(line => line.Length), 0, 0.15);
        Assert.InRange(cells.Count(cell => rocks[(int)cell.X, (int)cell.Y] > 0), 0.9 * cells.Count, cells.Count);
    }

    [Fact]
    public void The_grounds_field_is_the_sum_of_a_prism_under_each_cell()
    {
        var ground = new FoldedGround(seed: 1, faults: 3, dikes: 2);
        var prism = new Prism(50, 50, 150, 2000);
        var cells = Enumerable.Range(-64, 512);

        double sum = cells.Sum(column =>
            cells.Sum(row =>
                ground.Magnetization(column, row) * prism.Curvature(new(50 * (column - 300), 50 * (row - 20))).ZZ
            )
        );

        var field = Workspace.Read(Here.Run("model", null, "--preset faulted-ground --noise 0")).Grid.Store();
        Assert.Equal(Constants.MagneticConstant * sum, field[300, 20], 1e-3);
    }

    [Fact]
    public void Only_layered_ground_has_a_truth_and_it_has_no_gravity()
    {
        Here.AssertRefused(() => Here.Run("model", null, $"--preset cube --truth {Here.NewPath("gpkg")}"), "--truth");
        Here.AssertRefused(() => Here.Run("model", null, "--preset folded-ground --field gravity"), "only magnetic");
    }

    private static double F1(List<Drawn> found, List<Drawn> truth, float cells)
    {
        double precision = Drawn.ShareNear(found, truth, cells);
        double recall = Drawn.ShareNear(truth, found, cells);
        return 2 * precision * recall / (precision + recall);
    }
}
