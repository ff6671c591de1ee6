namespace GeoGis.IO.Places;

/// <summary>A position in a CRS's own unit, easting or longitude first.</summary>
internal readonly record struct MapPoint(double X, double Y)
{
    public static implicit operator MapPoint((double X, double Y) pair) => new(pair.X, pair.Y);
}
