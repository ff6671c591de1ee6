using GeoGis.Core.Execution;
using GeoGis.Core.Grids;

namespace GeoGis.Core.Surveying.Gravity;

/// <summary>The terrain correction of rock and, where the ground lies below sea level, of the water over it.</summary>
internal sealed class Landscape
{
    // In g/cm³.
    private const double SeaWater = 1.03;

    private readonly TerrainCorrection rock;
    private readonly TerrainCorrection? surface;

    public Landscape(Grid heights, double radius, bool facets, bool hasSea)
    {
        rock = new(heights, radius, facets);
        if (hasSea)
        {
            surface = new(Grid.Clamp(heights, 0, double.MaxValue).WithGapsOf(heights), radius, facets);
        }
    }

    public double GroundAt(TerrainStation station) => rock.GroundAt(station.Column, station.Row);

    /// <summary>In mGal, with the share of each circle that has heights. NaN for a station off the ground.</summary>
    public (double[] Correction, double[] Coverage) Corrections(TerrainStation[] stations, double density)
    {
        var correction = new double[stations.Length];
        var coverage = new double[stations.Length];
        Work.Pass(stations.Length, index => (correction[index], coverage[index]) = At(stations[index], density));
        return (correction, coverage);
    }

    private (double Correction, double Coverage) At(TerrainStation station, double density)
    {
        if (double.IsNaN(GroundAt(station) + station.Height))
        {
            return (double.NaN, double.NaN);
        }

        var (pull, coverage) = rock.At(station);
        if (surface is null)
        {
            return (density * pull, coverage);
        }

        // Up to sea level, water makes good a part of the missing rock.
        return ((density - SeaWater) * pull + SeaWater * surface.At(station).Correction, coverage);
    }
}
