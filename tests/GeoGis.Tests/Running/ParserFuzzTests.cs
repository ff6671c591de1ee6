using System.Text;
using GeoGis.Operations.Modelling;
using GeoGis.Tests.Geosoft;

namespace GeoGis.Tests.Running;

public class ParserFuzzTests : WorkspaceTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Geosoft_grids(bool compressed)
    {
        string path = Here.NewPath("grd");
        Fuzz.Reader(
            GeosoftSample.Bytes(2, 1, -32767, compressed: compressed),
            path,
            () => Workspace.Read(path),
            span: compressed ? int.MaxValue : 76
        );
    }

    [Fact]
    public void Geosoft_metadata()
    {
        string path = Here.NewPath("grd");
        File.WriteAllBytes(path, GeosoftSample.Bytes(4, 2, -1e32));
        Fuzz.Reader(Encoding.UTF8.GetBytes(GeosoftSample.Xml), path + ".xml", () => Workspace.Read(path));
    }

    [Fact]
    public void Recipes()
    {
        string path = Here.NewPath("json"),
            input = Here.Save(Scenes.WhiteNoise(GridGeometry.NorthUp(8, 8, 50), Precision.Single, 1)),
            output = Here.NewPath();
        var recipe =
            """
            {"version":1,"input":"a.tif","steps":[{"operation":"upward","options":{"height":50}},{"operation":"residual","options":{"degree":2},"take":"regional"},
            {"operation":"lowpass","options":{"wavelength":300}},{"operation":"derivative","options":{"order":2,"vertical":"fd-uc","dz":5,"beta":30,"unit":"nT"}}]}
            """u8;
        Fuzz.Reader(recipe.ToArray(), path, () => Here.Run("run", path, $"--input {input}", output, overwrite: true));
    }

    [Fact]
    public void Models()
    {
        string path = Here.NewPath("json");
        var model =
            """
            {"version":1,"grid":{"west":500000,"south":0,"columns":5,"rows":4,"cell":50,"crs":"local"},"noise":{"percent":1,"seed":2},
            "bodies":[{"type":"dike","x":0,"y":0,"width":10,"top":5,"bottom":50,"dip":60,"direction":{"inclination":5,"declination":5}}]}
            """u8;
        Fuzz.Reader(model.ToArray(), path, () => ModelFile.Parse(IO.Files.TextFile.Read(path, path), path, _ => { }));
    }
}
