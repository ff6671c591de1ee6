using GeoGis.IO.Measures;

namespace GeoGis.IO.Tables;

/// <summary>Columns that a remark may speak of together.</summary>
/// <param name="Subjects">What a remark calls them.</param>
/// <param name="Beginnings">How their names begin. One of a single letter is the whole name.</param>
internal sealed record ColumnFamily(Dimension Dimension, string[] Subjects, string[] Beginnings)
{
    public static readonly ColumnFamily Heights = new(
        Dimension.Length,
        ["height", "elevation", "elev", "altitude", "vertical", "z"],
        ["elev", "height", "alt", "gpsalt", "gpsht", "z"]
    );

    public static readonly ColumnFamily Coordinates = new(
        Dimension.Length,
        ["coordinate", "coord", "position", "horizontal", "xy"],
        ["x", "y", "east", "north", "utm"]
    );

    public static readonly ColumnFamily Gravity = new(
        Dimension.Gravity,
        ["gravity", "grav", "reading", "anomaly", "anomalies"],
        ["grav", "g", "gobs", "obs", "reading", "bouguer", "freeair"]
    );

    public static readonly ColumnFamily Magnetic = new(
        Dimension.MagneticField,
        ["magnetic", "mag", "field", "magneticfield", "totalfield", "reading"],
        ["mag", "tmi", "totalfield", "field", "f", "reading"]
    );

    private static readonly ColumnFamily Distances = new(Dimension.Length, ["distance"], ["dist", "chainage"]);

    // These leave the subject what it is. "Instrument height" and "vertical accuracy" are other subjects.
    private static readonly string[] Qualifiers =
    [
        "station",
        "ground",
        "surface",
        "orthometric",
        "observed",
        "datum",
        "system",
    ];

    public static IReadOnlyList<ColumnFamily> All { get; } = [Heights, Coordinates, Distances, Gravity, Magnetic];

    /// <summary>The families that a subject names. An empty one names all.</summary>
    public static IEnumerable<ColumnFamily> Called(string subject)
    {
        string[] words = subject.ToLowerInvariant().Split(' ', '_');

        // A sentence may lead up to its subject: "Gravity stations with elevations in feet".
        bool endsInSubject = words[^1] is "elevations" or "elevation" or "coordinates";
        string key = Key(endsInSubject ? words[^1] : string.Concat(words.Except(Qualifiers)));
        return Key(subject) == "" ? All : All.Where(family => family.IsCalled(key));
    }

    public static string Key(string text) => string.Concat(text.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    public bool Holds(Column column)
    {
        string name = Key(ColumnTitle.Bare(column.Name));
        return Beginnings.Any(start =>
            start.Length == 1 ? name == start : name.StartsWith(start, StringComparison.Ordinal)
        );
    }

    private bool IsCalled(string key) => Subjects.Contains(key) || Subjects.Contains(key.TrimEnd('s'));
}
