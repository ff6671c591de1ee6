using GeoGis.IO.Files;
using GeoGis.IO.Places;

namespace GeoGis.Operations.Modelling;

/// <summary>Where a profile lies on the map.</summary>
/// <param name="Crs">As <see cref="IO.Gdal.Crs.Parse"/> reads it. Null where it is not known.</param>
/// <param name="Length">Metres on the ground from start to end.</param>
internal sealed record SectionLine(MapPoint Start, MapPoint End, double Length, string? Crs)
{
    public static SectionLine? Read(JsonFields? fields)
    {
        if (fields is null)
        {
            return null;
        }

        MapPoint Place(string name) =>
            fields.Numbers(name) is [var x, var y] ? new(x, y) : throw fields.Fault(name, "must be [x, y]");

        var line = new SectionLine(Place("start"), Place("end"), fields.Positive("length"), fields.OptionalText("crs"));
        fields.RefuseOthers();
        return line;
    }

    public MapPoint At(double distance) =>
        new(double.Lerp(Start.X, End.X, distance / Length), double.Lerp(Start.Y, End.Y, distance / Length));
}
