using System.Text.RegularExpressions;
using GeoGis.Core;

namespace GeoGis.IO.Gdal;

/// <summary>A coordinate reference system, with easting or longitude first. It holds no native memory.</summary>
internal sealed partial class Crs
{
    // PROJ's confidence in a match that differs in name only, and in one that differs in the names of its parts.
    private const int Equivalent = 70;
    private const int SimilarName = 60;

    private Crs(CrsHandle handle)
    {
        _ = Native.OSRExportToWktEx(handle, out nint wkt, ["FORMAT=WKT2_2018", null]);
        Wkt = Native.Text(wkt);
        Native.VSIFree(wkt);
        Confinement.CheckCrs(Wkt);
        Name = Native.Text(Native.OSRGetName(handle));
        IsGeographic = Native.OSRIsGeographic(handle) != 0;
        IsProjected = Native.OSRIsProjected(handle) != 0;
        MetresPerUnit = Native.OSRGetLinearUnits(handle, out nint unit);
        LengthUnit = Native.Text(unit);
        RadiansPerUnit = Native.OSRGetAngularUnits(handle, 0);
        SemiMajor = Native.OSRGetSemiMajor(handle, 0);
        SemiMinor = Native.OSRGetSemiMinor(handle, 0);
    }

    public string Wkt { get; }

    public string Name { get; }

    public bool IsGeographic { get; }

    /// <summary>A system that is neither geographic nor projected is a local one, such as a mine grid.</summary>
    public bool IsProjected { get; }

    public bool IsOnGlobe => IsGeographic || IsProjected;

    /// <summary>
    /// Whether an axis counts westwards, as in South Africa's Lo systems. The map's axes are then not its east and
    /// north.
    /// </summary>
    public bool HasWesting => Wkt.Contains("\",west", StringComparison.Ordinal);

    public double MetresPerUnit { get; }

    /// <summary>The name of the unit of <see cref="MetresPerUnit"/>.</summary>
    public string LengthUnit { get; }

    public double RadiansPerUnit { get; }

    /// <summary>Its number in the EPSG registry, if it states one.</summary>
    public string? Code => EpsgAtEnd().Match(Wkt) is { Success: true } match ? match.Groups[1].Value : null;

    /// <summary>The ellipsoid's equatorial radius in metres.</summary>
    public double SemiMajor { get; }

    public double SemiMinor { get; }

    // As in ID["EPSG",4326]]. Every grid asks, and a regular expression is slow to start.
    private bool EndsWithCode
    {
        get
        {
            int code = Wkt.LastIndexOf("ID[", StringComparison.Ordinal);
            return code >= 0 && Wkt.IndexOf(']', code) == Wkt.Length - 2;
        }
    }

    /// <summary>Reads "EPSG:32613", WKT, a PROJ string, or "local" for plain metres.</summary>
    public static Crs Parse(string definition)
    {
        GdalLibrary.Load();
        Confinement.CheckCrs(definition);
        string text = definition.Trim();
        if (text.Equals("local", StringComparison.OrdinalIgnoreCase))
        {
            text = "LOCAL_CS[\"Local grid\",UNIT[\"metre\",1]]";
        }
        else if (text.All(char.IsAsciiDigit))
        {
            text = $"EPSG:{text}";
        }

        // GDAL would also take a file name or an address, and fetch it.
        bool spelledOut = text.StartsWith('+') || WktStart().IsMatch(text) || !text.AsSpan().ContainsAny("/\\.");
        using var handle = Native.OSRNewSpatialReference(null);
        if (!spelledOut || Native.OSRSetFromUserInput(handle, text) != 0)
        {
            throw new InputException(
                $"'{definition}' is not a CRS that GDAL knows. "
                    + "Give a code such as EPSG:32613, WKT, a PROJ string, or 'local' for plain metres."
            );
        }

        return new Crs(handle);
    }

    /// <summary>Null where <see cref="Parse"/> would refuse.</summary>
    public static Crs? TryParse(string definition)
    {
        try
        {
            return Parse(definition);
        }
        catch (InputException)
        {
            return null;
        }
    }

    /// <summary>Copies a system that a dataset or layer owns. Null where there is none.</summary>
    public static Crs? Copy(nint borrowed)
    {
        if (borrowed == 0)
        {
            return null;
        }

        using var handle = Native.OSRClone(borrowed);
        return new Crs(handle) is { Wkt.Length: > 0 } crs ? crs : null;
    }

    public CrsHandle Open()
    {
        var handle = Native.OSRNewSpatialReference(Wkt);
        Native.OSRSetAxisMappingStrategy(handle, Native.EastingFirst);
        return handle;
    }

    /// <summary>The same system as the EPSG registry has it, if it does.</summary>
    public unsafe Crs? Identified(int confidence = Equivalent)
    {
        using var handle = Open();
        nint matches = Native.OSRFindMatches(handle, 0, out int count, out nint confidences);
        var best = count > 0 && *(int*)confidences >= confidence ? Copy(*(nint*)matches) : null;
        Native.OSRFreeSRSArray(matches);
        Native.VSIFree(confidences);
        return best;
    }

    /// <summary>
    /// A format such as GXF only names its system. Without the registry's code, the shift to other datums is unknown
    /// and silently skipped.
    /// </summary>
    /// <param name="x">With <paramref name="y"/>, a place at which the two must agree.</param>
    public Crs WithItsCode(double x, double y)
    {
        if (!IsOnGlobe || EndsWithCode || Name is "unknown" or "unnamed")
        {
            return this;
        }

        var known = Identified(SimilarName);
        if (known is null || known.Name != Name)
        {
            return this;
        }

        double[] ours = [x, y];
        double[] theirs = [x, y];
        ToRadians(ours.AsSpan(0, 1), ours.AsSpan(1));
        known.ToRadians(theirs.AsSpan(0, 1), theirs.AsSpan(1));
        bool samePlace = double.Hypot(ours[0] - theirs[0], ours[1] - theirs[1]) < 1e-8;
        return samePlace && Math.Abs(SemiMajor - known.SemiMajor) < 0.1 ? known : this;
    }

    public bool IsSameAs(Crs other)
    {
        using CrsHandle mine = Open();
        using CrsHandle theirs = other.Open();
        return Native.OSRIsSame(mine, theirs) != 0;
    }

    /// <summary>Moves points into another system, in place. Those that cannot go there become NaN.</summary>
    public void Transform(Crs target, Span<double> x, Span<double> y)
    {
        using CrsHandle from = Open();
        using CrsHandle to = target.Open();
        Transform(from, to, x, y);
    }

    /// <summary>
    /// Turns map coordinates into longitude and latitude in radians on the same datum, in place, or into NaN.
    /// </summary>
    public void ToRadians(Span<double> x, Span<double> y)
    {
        if (!IsGeographic)
        {
            using CrsHandle map = Open();
            using CrsHandle globe = Native.OSRCloneGeogCS(map);
            if (globe.IsInvalid)
            {
                x.Fill(double.NaN);
                y.Fill(double.NaN);
                return;
            }

            Native.OSRSetAxisMappingStrategy(globe, Native.EastingFirst);
            Transform(map, globe, x, y);
        }

        for (int i = 0; i < x.Length; i++)
        {
            x[i] *= RadiansPerUnit;
            y[i] *= RadiansPerUnit;
        }
    }

    [GeneratedRegex(@"ID\[""EPSG"",(\d+)\]\]$")]
    private static partial Regex EpsgAtEnd();

    [GeneratedRegex(@"^[A-Za-z_]+ *\[")]
    private static partial Regex WktStart();

    private static void Transform(CrsHandle from, CrsHandle to, Span<double> x, Span<double> y)
    {
        using var transformation = Native.OCTNewCoordinateTransformation(from, to);
        var succeeded = new int[x.Length];
        if (!transformation.IsInvalid)
        {
            _ = Native.OCTTransformEx(transformation, x.Length, x, y[..x.Length], 0, succeeded);
        }

        for (int i = 0; i < x.Length; i++)
        {
            if (succeeded[i] == 0 || !double.IsFinite(x[i] + y[i]))
            {
                x[i] = double.NaN;
                y[i] = double.NaN;
            }
        }
    }
}
