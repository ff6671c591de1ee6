using GeoGis.Core;
using GeoGis.IO.Measures;

namespace GeoGis.IO.Tables;

/// <summary>Brings a column's numbers into the unit that an operation asks for.</summary>
internal static class ColumnUnits
{
    /// <summary>
    /// The unit that the file states for a column, which must measure what <paramref name="wanted"/> does.
    /// Null where it states none.
    /// </summary>
    public static Unit? UnitOf(this Table table, Column column, Unit wanted)
    {
        var title = ColumnTitle.Of(column.Name);
        string? stated = column.StatedUnit ?? title.Unit;
        if (stated is null)
        {
            QuestionRemark(table, column, title.Remark, wanted);
            return null;
        }

        var unit = Unit.Parse(stated);
        if (unit?.Dimension == wanted.Dimension)
        {
            return unit;
        }

        if (column.StatedUnit is null && !title.IsSure)
        {
            return null;
        }

        throw Refusal(table, column, stated, wanted);
    }

    /// <summary>A column's numbers in the wanted unit. One that states no unit is taken to be in it.</summary>
    public static double[] Numbers(this Table table, Column column, Unit wanted)
    {
        var unit = table.UnitOf(column, wanted);
        double[] numbers = table.Numbers(column);
        if (unit is null || unit.Size == wanted.Size)
        {
            return numbers;
        }

        double factor = unit.To(wanted);
        for (int row = 0; row < numbers.Length; row++)
        {
            numbers[row] *= factor;
        }

        table.Converted(column.Name, $"{unit} to {wanted}");
        return numbers;
    }

    // Square brackets hold units. Round ones hold anything: "Height (AHD)", "Mag (levelled)".
    private static void QuestionRemark(Table table, Column column, string? remark, Unit wanted)
    {
        if (remark is null || !remark.Any(char.IsLower) || UnitSpelling.IsReference(remark))
        {
            return;
        }

        if (column.Name.Contains($"[{remark}]", StringComparison.Ordinal))
        {
            throw Refusal(table, column, remark, wanted);
        }

        table.Warn(
            $"The column {column.Name} of '{table.Name}' is taken to be in {wanted}, since '{remark}' is no known unit."
        );
    }

    private static InputException Refusal(Table table, Column column, string stated, Unit wanted)
    {
        string fault = Unit.Parse(stated) is null ? "is no known unit" : $"cannot be turned into {wanted}";
        return new(
            $"The column {column.Name} of '{table.Name}' is in '{Table.Shortened(stated)}', which {fault}. "
                + $"Choose another column, or give this one in {wanted} and say so in the file."
        );
    }
}
