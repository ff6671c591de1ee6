namespace GeoGis.Core.Modelling;

/// <summary>A place in the upright plane of a profile.</summary>
/// <param name="Distance">Metres along the profile.</param>
/// <param name="Depth">Metres below the datum, and so minus the elevation.</param>
internal readonly record struct SectionPoint(double Distance, double Depth);
