using System.Numerics;
using GeoGis.Core;
using GeoGis.Core.Physics;
using GeoGis.IO.Measures;
using GeoGis.IO.Rasters;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Filtering;
using GeoGis.Operations.Jobs;
using static GeoGis.Operations.Filtering.MagneticOptions;

namespace GeoGis.Operations.Depth.Fitting;

/// <summary>What the profiles of a job hold: gravity, or a magnetic field with its directions.</summary>
internal sealed class FittedField
{
    private readonly Job job;

    public FittedField(Job job, ProfileSource source)
    {
        this.job = job;
        string stated = source.Grid?.Raster.Unit
            ?? job.OptionalText(GridOptions.Unit)
            ?? source.ValueColumn?.Unit?.Symbol
            ?? "";
        var unit = Unit.Parse(stated);
        var facts = source.ValueColumn is { } column
            ? FactOptions.Stated(job, ColumnQuantity.Of(column.Name, unit))
            : job.Facts;
        var field = FieldOf(facts, unit);
        if (field == Measured.Gravity)
        {
            job.RefuseIfChanged("to a magnetic field", Inclination, Declination, MagInclination, MagDeclination);
        }
        else
        {
            MainField = field == Measured.ReducedToPole ? AtPole() : Direction(source.Grid);
            bool isRemanent = job.Changed(MagInclination) || job.Changed(MagDeclination);
            Remanence = isRemanent ? new(job.Number(MagInclination), job.Number(MagDeclination)) : null;
        }

        Scale = ScaleFrom(unit);
    }

    public static IReadOnlyList<Option> Options { get; } =
    [
        FactOptions.Quantity with
        {
            Advanced = false,
        },
        Inclination,
        Declination,
        DatedDirections.Date,
        MagInclination,
        MagDeclination,
    ];

    /// <summary>Null for gravity.</summary>
    public MagneticDirection? MainField { get; }

    public MagneticDirection? Remanence { get; }

    /// <summary>What multiplies the readings to give them in <see cref="Unit"/>.</summary>
    public double Scale { get; }

    public Unit Unit => MainField is null ? Unit.Milligal : Unit.Nanotesla;

    public string ContrastUnit => MainField is null ? "kg/m3" : "A/m";

    /// <summary>As <see cref="Core.Depth.Fitting.SimpleBody.FieldAt"/> takes it.</summary>
    /// <param name="azimuth">Of the section, or NaN where that is not known.</param>
    public Complex? Skew(double azimuth) =>
        MainField is null ? null : InSection(MainField, azimuth) * InSection(Remanence ?? MainField, azimuth);

    private static Complex InSection(MagneticDirection direction, double azimuth)
    {
        if (Math.Abs(direction.Inclination) == 90)
        {
            return new(0, direction.Down);
        }

        if (double.IsNaN(azimuth))
        {
            throw new InputException(
                "A magnetic anomaly's shape depends on the profile's direction. Give --azimuth, or columns x and y."
            );
        }

        double along =
            double.CosPi(direction.Inclination / 180) * double.CosPi((direction.Declination - azimuth) / 180);
        return new(along, direction.Down);
    }

    private Measured FieldOf(GridFacts facts, Unit? unit)
    {
        bool isGradient = unit?.Dimension is Dimension.GravityGradient or Dimension.MagneticGradient;
        bool isField = facts.Form is Form.Plain or Form.Residual && !isGradient;
        if (!isField || facts.Field is Measured.Height or Measured.Pseudogravity or Measured.ReducedToEquator)
        {
            string held = isGradient ? "a gradient" : facts.Quantity;
            throw new InputException(
                $"The input holds {held}, and a body is fitted only to gravity, a total "
                    + "field or one reduced to the pole. Use that, or state the input's --quantity."
            );
        }

        if (facts.Field != Measured.Unknown)
        {
            return facts.Field;
        }

        if (unit?.Dimension == Dimension.Gravity)
        {
            return Measured.Gravity;
        }

        if (unit?.Dimension == Dimension.MagneticField || job.Changed(Inclination) || job.Changed(FactOptions.Date))
        {
            return Measured.TotalField;
        }

        throw new InputException(
            "The input does not say what it holds. Give --quantity gravity or reduced-to-pole, "
                + "or the --inclination and --declination of a total field."
        );
    }

    private MagneticDirection AtPole()
    {
        job.RefuseIfChanged(
            "to a field that is not reduced to the pole",
            Inclination,
            Declination,
            MagInclination,
            MagDeclination
        );
        return MagneticDirection.Vertical;
    }

    private MagneticDirection Direction(GridLines? grid)
    {
        if (grid is null)
        {
            job.RefuseIfChanged("to a grid. For a table, give --inclination and --declination", FactOptions.Date);
        }
        else if (DatedDirections.AtNodes(new(job, grid.Raster), [Inclination, Declination]) is { } nodes)
        {
            return nodes[nodes.Length / 2];
        }

        return new(job.Number(Inclination), job.Number(Declination));
    }

    private double ScaleFrom(Unit? stated)
    {
        if (stated is null)
        {
            if (MainField is null)
            {
                job.Warn(
                    "The input states no known unit, so the density is right only if it is in mGal. Give its --unit."
                );
            }

            return 1;
        }

        return stated.Dimension == Unit.Dimension
            ? stated.To(Unit)
            : throw new InputException(
                $"The input is in {stated}, which cannot be turned into {Unit}. Check its --quantity and --unit."
            );
    }
}
