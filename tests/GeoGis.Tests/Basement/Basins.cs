using GeoGis.Core.Modelling;
using GeoGis.Core.Physics;

namespace GeoGis.Tests.Basement;

/// <summary>Interfaces whose fields are known by other means than the code under test.</summary>
internal static class Basins
{
    public const double Deepest = 2000;

    private const int Terraces = 20;
    private const double Radius = 6_371_000;

    public static GridGeometry Cells { get; } = GridGeometry.NorthUp(56, 48, 400);

    /// <summary>
    /// A basin 11 by 8 km whose sides dip at 63°. It is a stack of exact prisms, turned so that none lies on a cell.
    /// </summary>
    public static Scene Steep(Func<double, double>? contrastAt = null, GridGeometry? cells = null)
    {
        const double Step = Deepest / Terraces;
        Body Terrace(int index) =>
            new Prism(11_000 - (index + 0.5) * Step, 8000 - (index + 0.5) * Step, index * Step, (index + 1) * Step)
            {
                Strike = 20,
                Centre = new(130, -70),
                Density = contrastAt?.Invoke((index + 0.5) * Step) ?? -400,
            };

        return Scenes.Centred(cells ?? Cells, [.. Enumerable.Range(0, Terraces).Select(Terrace)]);
    }

    /// <summary>The mean depth under each cell, from 16 places in it.</summary>
    public static StoredGrid Depths(Scene scene)
    {
        double BaseOf(Prism prism, GroundVector station)
        {
            var offset = station + -1 * prism.Centre;
            bool isInside =
                Math.Abs(offset.Dot(GroundVector.Towards(prism.Strike))) < prism.Length / 2
                && Math.Abs(offset.Dot(GroundVector.Towards(prism.Strike + 90))) < prism.Width / 2;
            return isInside ? prism.Bottom : 0;
        }

        double DepthAt(double column, double row) =>
            scene.Bodies.Cast<Prism>().Max(prism => BaseOf(prism, scene.Origin + scene.Geometry.Offset(column, row)));
        double MeanDepth(int column, int row) =>
            Enumerable.Range(0, 16).Average(i => DepthAt(column + (i % 4 - 1.5) / 4, row + (i / 4 - 1.5) / 4));
        return Grid.FromCells(scene.Geometry, Precision.Single, MeanDepth).Store();
    }

    /// <summary>Gravity in mGal over a round Earth, from point masses in space.</summary>
    public static double OnSphere(IEnumerable<(Vector3D Place, double Mass)> masses, Vector3D station)
    {
        double radius = Math.Sqrt(station.Dot(station));
        double sum = 0;
        foreach (var (place, mass) in masses)
        {
            Vector3D away = new(station.X - place.X, station.Y - place.Y, station.Z - place.Z);
            double squared = away.Dot(away);
            sum += mass * away.Dot(station) / (radius * squared * Math.Sqrt(squared));
        }

        return Constants.G * Constants.MilligalsPerSI * sum;
    }

    public static Vector3D InSpace(double longitude, double latitude, double height)
    {
        double fromAxis = (Radius + height) * double.CosPi(latitude / 180);
        var (sin, cos) = double.SinCosPi(longitude / 180);
        return new(fromAxis * cos, fromAxis * sin, (Radius + height) * double.SinPi(latitude / 180));
    }

    /// <summary>The crust between two depths, in a square of so many degrees.</summary>
    public static (Vector3D, double) Root(double longitude, double latitude, double degrees, double top, double bottom)
    {
        double middle = (top + bottom) / 2;
        double side = double.DegreesToRadians(degrees) * (Radius - middle);
        return (
            InSpace(longitude, latitude, -middle),
            -400 * side * side * double.CosPi(latitude / 180) * (bottom - top)
        );
    }
}
