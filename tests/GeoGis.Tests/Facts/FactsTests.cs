using GeoGis.Core.Modelling;
using GeoGis.Core.Physics;
using GeoGis.IO.Gdal;
using GeoGis.IO.Places;
using GeoGis.IO.Rasters;

namespace GeoGis.Tests.Facts;

/// <summary>Tests of what a grid knows, on one small survey in Queensland.</summary>
public abstract class FactsTests : WorkspaceTests
{
    private protected const string Angles = "--inclination -53 --declination 7";

    private protected static readonly Scene Scene = Scenes.Compact(GridGeometry.NorthUp(48, 48, 150)) with
    {
        MainField = new MagneticDirection(-53, 7),
    };

    private protected static GridFacts FactsOf(string path) => Workspace.Read(path).Facts;

    private protected static Georeference Place(string crs = "EPSG:32754", double north = 7570000) =>
        new(new(460000, 150, 0, north, 0, -150), Crs.Parse(crs));

    /// <summary>A grid from another program, which records nothing.</summary>
    private protected string Foreign(string unit = "nT", Georeference? place = null) =>
        Here.Save(Scene.TotalField(), place ?? Place(), unit);

    private protected string Stamped(string options, Georeference? place = null) =>
        Here.Run("convert", Foreign(place: place), options);

    /// <summary>Runs steps such as "rtp --date 1990.5; tilt", file to file.</summary>
    private protected string Through(string input, string steps)
    {
        foreach (string step in steps.Split("; "))
        {
            string[] words = step.Split(' ', 2);
            bool makesLayer = words[0] is "lineaments" or "contacts" or "worms" or "tilt-depth";
            input = Here.Run(
                words[0],
                input,
                words.ElementAtOrDefault(1) ?? "",
                Here.NewPath(makesLayer ? "gpkg" : "tif")
            );
        }

        return input;
    }

    private protected void AssertWarned(string words) =>
        Assert.Contains(Here.Report.Warnings, warning => warning.Contains(words, StringComparison.Ordinal));

    /// <summary>No warning doubts what the grid is, or the field's direction.</summary>
    private protected void AssertQuiet() =>
        Assert.DoesNotContain(Here.Report.Warnings, warning =>
            warning.Contains("--quantity", StringComparison.Ordinal)
            || warning.Contains("An inclination of", StringComparison.Ordinal)
        );
}
