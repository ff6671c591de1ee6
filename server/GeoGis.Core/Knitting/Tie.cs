using GeoGis.Core.Grids;

namespace GeoGis.Core.Knitting;

/// <summary>What two surveys read at one place, which is given in the result's cells.</summary>
internal readonly record struct Tie(double Column, double Row, double First, double Second)
{
    public double Difference => First - Second;

    public double On(Plane plane) => plane.At(Column, Row);

    /// <summary>The same place, once each survey has its correction.</summary>
    public Tie Corrected(Plane first, Plane second) => new(Column, Row, First + On(first), Second + On(second));
}
