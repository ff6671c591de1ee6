using GeoGis.Core.Depth;
using GeoGis.IO.Gdal;
using GeoGis.IO.Places;
using GeoGis.IO.Tables;

namespace GeoGis.Operations.Depth;

/// <summary>A profile, and where it lies on the map.</summary>
/// <param name="Number">From 1, in the order of the layer or table.</param>
/// <param name="Name">Opens a message about it.</param>
/// <param name="Places">One for each point. Null for a table without coordinates.</param>
internal sealed record SampledLine(int Number, string Name, Profile Profile, MapPoint[]? Places, Crs? Crs)
{
    /// <summary>The table that `profile` writes and `nfg` reads.</summary>
    public static Table ToTable(IReadOnlyList<SampledLine> lines)
    {
        double[] Each(Func<SampledLine, int, double> value) =>
            [.. lines.SelectMany(line => line.Profile.Values.Select((_, point) => value(line, point)))];
        int decimals = lines[0].Crs is { IsGeographic: true } ? 8 : 3;
        return new(
            "profile",
            lines.Sum(line => line.Profile.Values.Length),
            [
                new NumberColumn("distance", Each((line, point) => line.Profile.Distance(point)), 6),
                new NumberColumn("value", Each((line, point) => line.Profile.Values[point])),
                new NumberColumn("x", Each((line, point) => line.Places?[point].X ?? double.NaN), decimals),
                new NumberColumn("y", Each((line, point) => line.Places?[point].Y ?? double.NaN), decimals),
                new NumberColumn("line", Each((line, _) => line.Number)),
            ]
        );
    }

    /// <summary>The part from its first value to its last. It must have one.</summary>
    public SampledLine Trimmed()
    {
        int first = Array.FindIndex(Profile.Values, double.IsFinite);
        int last = Array.FindLastIndex(Profile.Values, double.IsFinite);
        return Part(first, last);
    }

    /// <summary>The means of so many points at a time.</summary>
    public SampledLine Averaged(int points)
    {
        double[] means =
        [
            .. Profile.Values.Chunk(points).Where(block => block.Length == points).Select(block => block.Average()),
        ];
        var profile = new Profile(Profile.Start + (points - 1) * Profile.Spacing / 2, points * Profile.Spacing, means);
        MapPoint[]? places = Places is null ? null : [.. means.Select((_, point) => PlaceAt(profile.Distance(point)))];
        return this with { Profile = profile, Places = places };
    }

    /// <summary>For a line that is on the map.</summary>
    public MapPoint PlaceAt(double distance)
    {
        double point = (distance - Profile.Start) / Profile.Spacing;
        int before = (int)Math.Clamp(point, 0, Places!.Length - 2);
        var from = Places[before];
        var to = Places[before + 1];
        return new(double.Lerp(from.X, to.X, point - before), double.Lerp(from.Y, to.Y, point - before));
    }

    public SampledLine Part(int first, int last)
    {
        var kept = first..(last + 1);
        return this with
        {
            Profile = new(Profile.Distance(first), Profile.Spacing, Profile.Values[kept]),
            Places = Places?[kept],
        };
    }
}
