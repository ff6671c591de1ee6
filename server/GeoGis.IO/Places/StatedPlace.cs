using GeoGis.Core;
using GeoGis.IO.Gdal;
using GeoGis.IO.Measures;

namespace GeoGis.IO.Places;

/// <summary>
/// Where a file says that its grid lies. The unit of its axes may differ from its CRS's, and this is the one place that
/// brings the two together.
/// </summary>
/// <param name="Transform">In the unit of the axes.</param>
internal sealed record StatedPlace(GeoTransform? Transform, Crs? Crs)
{
    // The two feet differ by less, and files say "feet" for either.
    private const double SameUnit = 1e-5;

    private static readonly string[] NoUnit = ["", "1", "-", "none", "unknown", "n/a", "natural", "unitless"];

    /// <summary>A length or an angle. Null where the file states none.</summary>
    public Unit? Unit { get; init; }

    /// <summary>Why the grid cannot be put on a map. It is then read only as a local grid, if the user asks.</summary>
    public string? Obstacle { get; init; }

    /// <summary>A warning, where the file left a choice open.</summary>
    public string? Doubt { get; init; }

    /// <summary>A unit that the file states and we do not know. The user must then name a CRS that has it.</summary>
    private string? StrangeUnit { get; init; }

    /// <summary>Takes the units of the axes as the file spells them. One that is missing is like the other.</summary>
    public StatedPlace In(string? xUnit, string? yUnit = null)
    {
        string[] spelled = [.. new[] { xUnit, yUnit }.OfType<string>().Where(IsStated)];
        if (spelled.Length == 0)
        {
            return this;
        }

        var x = Unit.Parse(spelled[0]);
        var y = Unit.Parse(spelled[^1]);
        if (x?.Dimension is not (Dimension.Length or Dimension.Angle) || x.Dimension != y?.Dimension)
        {
            return this with { StrangeUnit = string.Join(" and ", spelled.Distinct()) };
        }

        return this with
        {
            Transform = Transform?.Scaled(1, y.To(x)),
            Unit = x,
        };
    }

    /// <summary>The place in the unit of its CRS, or in metres if it has none.</summary>
    /// <param name="asked">Replaces the file's own CRS.</param>
    /// <param name="name">The grid's name, for messages.</param>
    public Georeference Settle(int columns, int rows, Crs? asked, string name, Action<string> warn)
    {
        if (Obstacle is not null && asked is not { IsOnGlobe: false })
        {
            throw new InputException(Obstacle);
        }

        if (StrangeUnit is not null && asked is null)
        {
            throw new InputException(
                $"'{name}' gives its coordinates in '{StrangeUnit}', which is no known length or angle. "
                    + "If that is wrong, name their CRS with --crs ('local' for plain metres)."
            );
        }

        if (Doubt is not null)
        {
            warn(Doubt);
        }

        var crs = asked ?? Crs;
        var unit = Unit ?? UnitOfOwnCrs();
        if (Transform is null || unit is null)
        {
            return new(Transform, crs);
        }

        var axes = new Axes(Transform, Transform.ToMap((columns - 1) / 2.0, (rows - 1) / 2.0), unit, name, warn);
        return unit.Dimension == Dimension.Angle ? axes.AsAngles(crs) : axes.AsLengths(crs, asked is not null);
    }

    // GMT labels axes without a unit "user_x_unit".
    private static bool IsStated(string unit) =>
        !NoUnit.Contains(unit.Trim(), StringComparer.OrdinalIgnoreCase)
        && !unit.StartsWith("user_", StringComparison.Ordinal);

    // A mine grid in feet and UTM in kilometres state a unit. A registered CRS that is replaced was simply wrong.
    private Unit? UnitOfOwnCrs()
    {
        if (Crs is null || Crs.IsGeographic || Crs.MetresPerUnit == 1 || Crs.Code is not null)
        {
            return null;
        }

        return new(Crs.LengthUnit, Dimension.Length, Crs.MetresPerUnit);
    }

    private sealed record Axes(GeoTransform Transform, MapPoint Centre, Unit Unit, string Name, Action<string> Warn)
    {
        public Georeference AsAngles(Crs? crs)
        {
            // GDAL labels any netCDF axes as degrees if it knows no projection for them.
            double latitude = Math.Abs(Centre.Y) + Math.Abs(Transform.ToMap(0, 0).Y - Centre.Y);
            bool possible = Math.Abs(Centre.X * Unit.Size) <= 360 && latitude * Unit.Size <= 90.001;
            if (!possible)
            {
                return new(Transform, crs);
            }

            if (crs is { IsProjected: true })
            {
                throw new InputException(
                    $"'{Name}' gives longitude and latitude, but {crs.Name} is a projected CRS. "
                        + "Name a geographic one with --crs, such as EPSG:4326: nothing is reprojected."
                );
            }

            if (crs is { IsGeographic: false })
            {
                return Unconverted(crs);
            }

            if (crs is null)
            {
                Warn(
                    $"'{Name}' gives longitude and latitude, which are taken as WGS 84. "
                        + "Name another CRS with --crs, or 'local' if they are really metres."
                );
                crs = Crs.Parse("EPSG:4326");
            }

            double factor = Unit.Size / double.RadiansToDegrees(crs.RadiansPerUnit);
            return new(Math.Abs(factor - 1) < SameUnit ? Transform : Transform.Scaled(factor, factor), crs);
        }

        public Georeference AsLengths(Crs? crs, bool wasAsked)
        {
            if (crs is { IsGeographic: true })
            {
                return BesideDegrees(crs, wasAsked);
            }

            double factor = Unit.Size / (crs?.MetresPerUnit ?? 1);
            if (Math.Abs(factor - 1) < SameUnit)
            {
                return new(Transform, crs);
            }

            if (crs is not null && crs.Covers(Centre.X, Centre.Y) && !crs.Covers(factor * Centre.X, factor * Centre.Y))
            {
                return Unconverted(crs);
            }

            string target = crs is null ? "metres" : $"the unit of {crs.Name} ({crs.LengthUnit})";
            Warn(
                $"'{Name}' gives its coordinates in {Unit}, and they are converted to {target}. "
                    + "A program that overlooks the unit draws that file in another place than the result."
            );
            return new(Transform.Scaled(factor, factor), crs);
        }

        // Programs write "metres" by default, even beside a geographic CRS.
        private Georeference BesideDegrees(Crs crs, bool wasAsked)
        {
            if (Unit.Size != 1)
            {
                throw new InputException(
                    $"'{Name}' gives its coordinates in {Unit}, but {crs.Name} is in degrees. "
                        + "Name a projected CRS with --crs, or 'local'."
                );
            }

            return wasAsked ? Unconverted(crs) : new(Transform, crs);
        }

        private Georeference Unconverted(Crs crs)
        {
            Warn(
                $"'{Name}' says that its coordinates are in {Unit}, which does not fit {crs.Name}. "
                    + "They are taken in the unit of that CRS."
            );
            return new(Transform, crs);
        }
    }
}
