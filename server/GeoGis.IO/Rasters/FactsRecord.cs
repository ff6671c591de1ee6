using System.Globalization;
using GeoGis.IO.Files;

namespace GeoGis.IO.Rasters;

/// <summary>
/// A grid's facts as its metadata holds them: "version 1; quantity gravity; unit mGal". It is not JSON, because GDAL
/// takes braces in a netCDF attribute for a list of numbers, and cuts it at an equals sign.
/// </summary>
internal static class FactsRecord
{
    public const string DateFormat = "yyyy-MM-dd";

    private const string FormatVersion = "1";
    private const string Separator = "; ";

    // The unit is users' text and may hold anything, so it comes last.
    private const string UnitStart = Separator + "unit ";

    /// <param name="unit">For formats that drop the band's own. It may be empty.</param>
    public static string Write(GridFacts facts, string unit)
    {
        var invariant = CultureInfo.InvariantCulture;
        List<string> members = [$"version {FormatVersion}", $"quantity {facts.Quantity}"];
        if (facts.Date is { } date)
        {
            members.Add("date " + date.ToString(DateFormat, invariant));
        }

        if (facts.Direction is { } direction)
        {
            members.Add("inclination " + direction.Inclination.ToString(invariant));
            members.Add("declination " + direction.Declination.ToString(invariant));
        }

        return string.Join(Separator, members) + (unit == "" ? "" : UnitStart + unit);
    }

    /// <summary>What a file's record says, or else its history. A damaged record is passed over.</summary>
    public static GridFacts Read(string? record, string? history, string name, Action<string> warn)
    {
        if (record is null)
        {
            return history is null ? GridFacts.None : HistoryFacts.Read(history);
        }

        if (Parse(record) is { } facts)
        {
            return facts;
        }

        warn(
            $"The record of what '{name}' holds is damaged or from a later release, so it is passed over. "
                + "State it with --quantity and --date."
        );
        return GridFacts.None;
    }

    /// <summary>Empty where there is none.</summary>
    public static string UnitIn(string? record) => record?.Split(UnitStart, 2) is [_, var unit] ? unit : "";

    private static GridFacts? Parse(string record)
    {
        string[] members = record.Split(UnitStart, 2)[0].Split(Separator);
        string? Member(string name) =>
            Array
                .Find(members, member => member.StartsWith(name + " ", StringComparison.Ordinal))
                ?[(name.Length + 1)..];

        if (Member("version") != FormatVersion || Member("quantity") is not { } quantity)
        {
            return null;
        }

        var facts = GridFacts.None.WithQuantity(quantity);
        if (Member("date") is { } text)
        {
            if (!DateOnly.TryParseExact(text, DateFormat, CultureInfo.InvariantCulture, default, out var date))
            {
                return null;
            }

            facts = facts with { Date = date };
        }

        if (Member("inclination") is null)
        {
            return facts;
        }

        double inclination = NumberText.Parse(Member("inclination")) ?? double.NaN;
        double declination = NumberText.Parse(Member("declination")) ?? double.NaN;
        bool isDirection = Math.Abs(inclination) <= 90 && Math.Abs(declination) <= 360;
        return isDirection ? facts with { Direction = new(inclination, declination) } : null;
    }
}
