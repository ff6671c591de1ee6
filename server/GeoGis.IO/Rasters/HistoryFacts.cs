using System.Text.Json;

namespace GeoGis.IO.Rasters;

/// <summary>
/// Tells what a grid is from its history, for files of the first release, which hold no record of their facts.
/// The operations named here are that release's, so a new one is never added.
/// </summary>
internal static class HistoryFacts
{
    private const string EdgeFilters =
        "thg analytic-signal tilt theta itm tdx tilt-thg tahg tha taas hsv nstd agc "
        + "me eigen-max eigen-min ie tilt-x tilt-y tilt-mhc tensor-invariants";

    public static GridFacts Read(string history)
    {
        try
        {
            using var document = JsonDocument.Parse(history);
            var root = document.RootElement;
            List<JsonElement> recipes = root.TryGetProperty("earlier", out var earlier)
                ? [.. earlier.EnumerateArray()]
                : [];
            recipes.Add(root);
            return recipes
                .Where(recipe => recipe.ValueKind == JsonValueKind.Object)
                .SelectMany(recipe => recipe.GetProperty("steps").EnumerateArray())
                .Aggregate(GridFacts.None, After);
        }
        catch (Exception error)
            when (error is JsonException or InvalidOperationException or KeyNotFoundException or FormatException)
        {
            return GridFacts.None;
        }
    }

    private static GridFacts After(GridFacts facts, JsonElement step)
    {
        string operation = step.GetProperty("operation").GetString() ?? "";
        if (operation == "model")
        {
            return Modelled(Setting(step, "field"));
        }

        if (operation == "grid")
        {
            return ColumnQuantity.Of(Setting(step, "value"), Measures.Unit.Parse(Setting(step, "unit")));
        }

        return facts.After(MadeBy(operation, step));
    }

    // That history does not hold the model's field direction, which is vertical unless its file said otherwise.
    private static GridFacts Modelled(string field) =>
        field switch
        {
            "gravity" => new(Measured.Gravity),
            "vector" => new(Measured.Gravity, Form.Transform),
            "tensor" => new(Measured.Gravity, Form.Derivative),
            _ => GridFacts.None,
        };

    private static Makes? MadeBy(string operation, JsonElement step)
    {
        string take = step.TryGetProperty("take", out var port) ? port.ToString() : "";
        return operation switch
        {
            "rtp" or "rtp-differential" => Makes.ReducedToPole,
            "rte" => Makes.ReducedToEquator,
            "pseudogravity" => Makes.Pseudogravity,
            "derivative" => Makes.DerivativeOfOrder(step.GetProperty("options").GetProperty("order").GetDouble()),
            "tensor" => Makes.Derivative,
            "vertical-integral" or "gravity-vector" => Makes.Transform,
            "residual" when take == "regional" => Makes.Same,
            "residual" or "highpass" or "bandpass" => Makes.Residual,
            "microlevel" when take == "removed" => null,
            "upward" or "downward" or "drape-to-level" or "lowpass" or "directional" => Makes.Same,
            "microlevel" or "convert" or "export" => Makes.Same,
            _ => EdgeFilters.Split(' ').Contains(operation) ? Makes.EdgeMap : null,
        };
    }

    private static string Setting(JsonElement step, string id)
    {
        if (step.TryGetProperty("chosen", out var chosen) && chosen.TryGetProperty(id, out var picked))
        {
            return picked.ToString();
        }

        return step.GetProperty("options").TryGetProperty(id, out var given) ? given.ToString() : "";
    }
}
