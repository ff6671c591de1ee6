using GeoGis.Core.Execution;
using GeoGis.Core.Grids;
using GeoGis.Core.Physics;

namespace GeoGis.Core.Modelling;

/// <summary>Bodies under a survey, and the fields that they cause at its stations.</summary>
/// <param name="Origin">The position in metres of the first cell's centre.</param>
internal sealed record Scene(GridGeometry Geometry, GroundVector Origin, IReadOnlyList<Body> Bodies)
{
    public MagneticDirection MainField { get; init; } = MagneticDirection.Vertical;

    /// <summary>Of the main field, in nT.</summary>
    public double Intensity { get; init; }

    /// <summary>For a profile: where each column's station lies, in place of even steps on the datum.</summary>
    public IReadOnlyList<SectionPoint>? Stations { get; init; }

    public Precision Precision { get; init; } = Precision.Single;

    /// <summary>Vertical gravity in mGal, positive over a dense body.</summary>
    public Grid Gravity() => Gravity(g => g.Z);

    /// <summary>One component of gravity in mGal.</summary>
    public Grid Gravity(Func<Vector3D, double> component) =>
        Sum(
            (body, station) =>
                Constants.MilligalsPerSI * Constants.G * body.Density * component(body.Attraction(station))
        );

    /// <summary>One component of the gravity gradient in Eötvös.</summary>
    public Grid Gradient(Func<Tensor3D, double> component) =>
        Sum((body, station) => Constants.EotvosPerSI * Constants.G * body.Density * component(body.Curvature(station)));

    /// <summary>The total-field anomaly in nT: the bodies' field along the main field.</summary>
    public Grid TotalField()
    {
        Func<MagneticDirection, Vector3D> unit = Unit;
        var along = unit(MainField);
        return Sum(
            (body, station) =>
                Constants.MagneticConstant
                * body.Curvature(station).Contract(along, body.MagnetizationIn(MainField, Intensity, unit))
        );
    }

    private Vector3D Unit(MagneticDirection direction) => new(direction.Horizontal(Geometry), direction.Down);

    private StoredGrid Sum(Func<Body, GroundVector, double> field)
    {
        double SumAt(int column, int row)
        {
            // With many bodies, one row alone can take minutes.
            Work.ThrowIfCancelled();
            double steps = (Stations?[column].Distance / Geometry.ColumnStep.Length) ?? column;
            double elevation = -Stations?[column].Depth ?? 0;
            var station = Origin + Geometry.Offset(steps, row);
            double sum = 0;
            for (int i = 0; i < Bodies.Count; i++)
            {
                sum += field(elevation == 0 ? Bodies[i] : Bodies[i].Lowered(elevation), station);
            }

            return sum;
        }

        return Grid.FromCells(Geometry, Precision, SumAt).Store();
    }
}
