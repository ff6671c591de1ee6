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
            RefuseTwoUnits(table, column, unit);
            return unit;
        }

        if (column.StatedUnit is null && !title.IsSure)
        {
            return null;
        }

        throw Refusal(table, column, stated, wanted);
    }

    /// <summary>A column's measurements in the wanted unit. One that states no unit is taken to be in it.</summary>
    public static double[] Numbers(this Table table, Column column, Unit wanted)
    {
        var unit = table.UnitOf(column, wanted);
        double[] numbers = wanted.Dimension == Dimension.Time ? table.Numbers(column) : table.Measurements(column);
        return table.Convert(column, numbers, unit, wanted);
    }

    /// <summary>Changes the unit of a column's numbers in place, and reports it.</summary>
    public static double[] Convert(this Table table, Column column, double[] numbers, Unit? unit, Unit wanted)
    {
        double factor = unit?.To(wanted) ?? 1;
        if (Math.Abs(factor - 1) < 1e-12)
        {
            return numbers;
        }

        for (int row = 0; row < numbers.Length; row++)
        {
            numbers[row] *= factor;
        }

        table.Converted(column.Name, $"{unit} to {wanted}");
        return numbers;
    }

    /// <summary>The column for a file that has only names and cells: its unit joins its name, and nulls go.</summary>
    public static Column SelfContained(this Table table, Column column)
    {
        string name = NameWithUnit(column);
        bool holdsNulls = column.Nulls.Count > 0 && NumberReader.HoldsNull(table, column);
        return (holdsNulls ? NumberReader.AsNumbers(table, column) : column) with { Name = name, StatedUnit = null };
    }

    /// <summary>For a format that cuts names short: a column that would lose its unit gets the usual one.</summary>
    public static Table WithoutUnitsInLongNames(this Table table, int longestName)
    {
        Column InUsualUnit(Column column)
        {
            if (column.Unit is not { Size: not 1 } unit || NameWithUnit(column).Length <= longestName)
            {
                return column;
            }

            var usual = Unit.Usual(unit.Dimension);
            if (NumberReader.Read(table, column, out _) is null)
            {
                return column;
            }

            table.Warn($"The column {column.Name} is written in {usual}, since its name has no room for '{unit}'.");
            return new NumberColumn(ColumnTitle.Bare(column.Name), table.Silent().Numbers(column, usual));
        }

        return table with
        {
            Columns = [.. table.Columns.Select(InUsualUnit)],
        };
    }

    // Metres and degrees go without saying. Square brackets get an unknown unit refused again.
    private static string NameWithUnit(Column column)
    {
        var unit = Unit.Parse(column.StatedUnit);
        if (column.StatedUnit is null || unit == Unit.Metre || unit == Unit.Degree)
        {
            return column.Name;
        }

        if (unit is null)
        {
            return $"{column.Name} [{column.StatedUnit}]";
        }

        return unit == column.UnitInName ? column.Name : $"{column.Name} ({unit})";
    }

    // A factor, as in "0.1 nT" below the name nT, or a kind of foot only adds to what the name says.
    private static void RefuseTwoUnits(Table table, Column column, Unit unit)
    {
        if (column.UnitInName is { } named && Math.Abs(named.To(unit) - 1) > 1e-4 && !char.IsDigit(unit.Symbol[0]))
        {
            throw new InputException(
                $"The column {column.Name} of '{table.Name}' is in {named} by its name, but the file also says {unit}. "
                    + "Correct one of the two."
            );
        }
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
