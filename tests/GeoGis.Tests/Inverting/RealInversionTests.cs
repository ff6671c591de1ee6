using GeoGis.IO.Files;
using MathNet.Numerics.Statistics;
using Xunit.Abstractions;
using static GeoGis.Tests.Inverting.BuriedBoxes;

namespace GeoGis.Tests.Inverting;

public sealed class RealInversionTests(ITestOutputHelper log) : WorkspaceTests
{
    [SharedDataTheory]
    [InlineData("--style compact", 0.8, 0.5)]
    [InlineData("--style compact --lower -800 --upper 0", 0.65, 0.75)]
    public void The_DO27_pipe_is_found_inside_its_drilled_surface(
        string options,
        double leastInside,
        double leastCorrelation
    )
    {
        DrilledSurface[] light = [new("PK1"), new("VK")];
        var hypabyssal = new DrilledSurface("HK1");

        var model = ReadModel(Here.Run("invert", SharedData.File("inversion/do27/GRAV_noisydata.obs"), options));

        var cells = CellsOf(model).ToList();
        double Truth(double x, double y, double z)
        {
            if (light.Any(surface => surface.Holds(x, y, z)))
            {
                return -800;
            }

            return hypabyssal.Holds(x, y, z) ? -200 : 0;
        }

        double[] truth = [.. cells.Select(cell => Truth(cell.X, cell.Y, cell.Z))];
        double inside = cells
            .Zip(truth)
            .Where(pair => pair.First.Value < -400)
            .Average(pair => pair.Second < 0 ? 1 : 0);
        double correlation = Correlation.Pearson(cells.Select(cell => cell.Value), truth);
        log.WriteLine($"inside {inside:0.000}, correlation {correlation:0.000}; {Here.Report.Results.ToJsonString()}");
        Assert.InRange(inside, leastInside, 1);
        Assert.InRange(correlation, leastCorrelation, 1);
    }

    [SharedDataFact]
    public void Raglan_agrees_with_the_model_of_1997()
    {
        // Cubes of 100 m from 500, 39000, 0: ten down, then 40 east, then 40 north.
        var lines = File.ReadLines(SharedData.File("inversion/raglan/maginv3d.sus"));
        double[] published = [.. lines.Select(line => NumberText.Known(line.Trim()))];

        var model = ReadModel(Here.Run("invert", SharedData.File("inversion/raglan/obs.mag")));

        var cubes = CellsOf(model)
            .Where(cell => cell is { X: > 500 and < 4500, Y: > 39_000 and < 43_000, Z: > -1000 })
            .GroupBy(cell =>
                (int)(-cell.Z / 100) + 10 * (int)((cell.X - 500) / 100) + 400 * (int)((cell.Y - 39_000) / 100)
            )
            .ToList();
        double correlation = Correlation.Pearson(
            cubes.Select(cube => cube.Average(cell => cell.Value)),
            cubes.Select(cube => published[cube.Key])
        );
        log.WriteLine($"correlation {correlation:0.000}; {Here.Report.Results.ToJsonString()}");
        Assert.InRange(correlation, 0.7, 1);
        Assert.InRange((double)Here.Report.Results["misfit"]!, 0.9, 1.1);
    }

    [SharedDataTheory]
    [InlineData("magnetic/TMI.GRD", "--field magnetic --inclination -66.8 --declination 8.1 --cell 300", 0.2)]
    [InlineData("gravity/FSF_gD_2P67_final.ERS", "--unit um/s2 --cell 1000", 500)]
    public void Real_grids_are_fitted_with_the_contrasts_of_real_rocks(string file, string options, double most)
    {
        var model = ReadModel(Here.Run("invert", SharedData.File(file), options));

        Assert.InRange((double)Here.Report.Results["misfit"]!, 0.9, 1.1);
        Assert.InRange(model.Layers.Max(layer => layer.Values.LargestMagnitude()), most / 20, most);
    }

    /// <summary>A closed GOCAD surface of triangles.</summary>
    private sealed class DrilledSurface
    {
        private readonly List<double[][]> triangles = [];
        private readonly Dictionary<(double, double), double[]> crossings = [];

        public DrilledSurface(string name)
        {
            Dictionary<string, double[]> corners = [];
            foreach (string line in File.ReadLines(SharedData.File($"inversion/do27/{name}.ts")))
            {
                switch (line.Split(' ', StringSplitOptions.RemoveEmptyEntries))
                {
                    case ["VRTX" or "PVRTX", var id, var x, var y, var z, ..]:
                        corners[id] = Array.ConvertAll([x, y, z], NumberText.Known);
                        break;
                    case ["ATOM", var id, var same]:
                        corners[id] = corners[same];
                        break;
                    case ["TRGL", var a, var b, var c]:
                        triangles.Add([corners[a], corners[b], corners[c]]);
                        break;
                }
            }
        }

        public bool Holds(double x, double y, double z)
        {
            if (!crossings.TryGetValue((x, y), out double[]? elevations))
            {
                elevations = [.. triangles.Select(triangle => Crossing(triangle, x, y)).Where(double.IsFinite)];
                crossings[(x, y)] = elevations;
            }

            return elevations.Count(elevation => elevation > z) % 2 == 1;
        }

        // The elevation at which a vertical line meets a triangle, or NaN.
        private static double Crossing(double[][] corners, double x, double y)
        {
            double Area(double[] from, double[] to) => (from[0] - x) * (to[1] - y) - (from[1] - y) * (to[0] - x);

            double a = Area(corners[1], corners[2]);
            double b = Area(corners[2], corners[0]);
            double c = Area(corners[0], corners[1]);
            bool meets = a * b > 0 && b * c > 0;
            return meets ? (a * corners[0][2] + b * corners[1][2] + c * corners[2][2]) / (a + b + c) : double.NaN;
        }
    }
}
