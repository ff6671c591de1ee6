using System.Numerics;
using GeoGis.Core.Lineaments;

namespace GeoGis.Core.Structures;

/// <summary>What a <see cref="Follower"/> follows.</summary>
internal interface ILineEvidence
{
    /// <summary>The scores of lines that pass these places with these headings.</summary>
    Vector<float> At(Arrows places, Arrows headings);

    /// <summary>Starts to fetch what a line will need there soon.</summary>
    void Prefetch(Vector2 place, Vector2 heading);
}
