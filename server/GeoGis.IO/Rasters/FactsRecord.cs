using System.Globalization;
using System.Text;
using System.Text.Json;
using GeoGis.Core.Physics;

namespace GeoGis.IO.Rasters;

/// <summary>A grid's facts as its metadata holds them: one JSON object. Its unit is the band's own.</summary>
internal static class FactsRecord
{
    public const string DateFormat = "yyyy-MM-dd";

    private const int FormatVersion = 1;

    // Written by hand: every filter passes here, and a JSON writer takes milliseconds to start.
    public static string Write(GridFacts facts)
    {
        var invariant = CultureInfo.InvariantCulture;
        var json = new StringBuilder($"{{\"version\":{FormatVersion},\"quantity\":\"{facts.Quantity}\"");
        if (facts.Date is { } date)
        {
            json.Append(invariant, $",\"date\":\"{date:yyyy-MM-dd}\"");
        }

        if (facts.Direction is var (inclination, declination))
        {
            json.Append(invariant, $",\"inclination\":{inclination},\"declination\":{declination}");
        }

        return json.Append('}').ToString();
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

    /// <summary>From the members inclination and declination, if both are there and in range.</summary>
    public static MagneticDirection? DirectionIn(JsonElement members)
    {
        if (
            !members.TryGetProperty("inclination", out var down) || !members.TryGetProperty("declination", out var east)
        )
        {
            return null;
        }

        var direction = new MagneticDirection(down.GetDouble(), east.GetDouble());
        return direction is { Inclination: >= -90 and <= 90, Declination: >= -360 and <= 360 } ? direction : null;
    }

    /// <summary>Whether an error says that JSON is not of the shape that was asked for.</summary>
    public static bool IsMisshapen(Exception error) =>
        error is JsonException or InvalidOperationException or KeyNotFoundException or FormatException;

    private static GridFacts? Parse(string record)
    {
        try
        {
            using var document = JsonDocument.Parse(record);
            var root = document.RootElement;
            if (root.GetProperty("version").GetInt32() != FormatVersion)
            {
                return null;
            }

            var facts = GridFacts.None.WithQuantity(root.GetProperty("quantity").GetString() ?? "");
            if (root.TryGetProperty("date", out var date))
            {
                string text = date.GetString() ?? "";
                facts = facts with { Date = DateOnly.ParseExact(text, DateFormat, CultureInfo.InvariantCulture) };
            }

            return facts with
            {
                Direction = DirectionIn(root),
            };
        }
        catch (Exception error) when (IsMisshapen(error))
        {
            return null;
        }
    }
}
