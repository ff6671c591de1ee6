using GeoGis.IO.Rasters;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Previewing;

/// <summary>All about a picture that needs no new cells: changing it costs only the painting.</summary>
internal sealed record Look(View View, Colouring Colouring, bool IsShaded)
{
    // Each call parses its CRS anew, and two of those are never equal.
    public bool IsSameAs(Look other) =>
        View.Place.Crs?.Wkt == other.View.Place.Crs?.Wkt && WithoutCrs() == other.WithoutCrs();

    private Look WithoutCrs() => this with { View = View with { Place = View.Place with { Crs = null } } };
}
