using GeoGis.Core.Execution;

namespace GeoGis.IO.Tables;

/// <summary>Reads a column as numbers. A cell such as 1,234 follows its column, or else its file.</summary>
internal static class NumberReader
{
    private const int RowsPerTask = 1 << 14;

    // Geosoft writes -1e32 for a missing value, and other programs the largest Float32.
    private const double Dummy = 1e30;

    /// <summary>Null, with the reason in <paramref name="fault"/>, if a cell is neither number nor missing.</summary>
    public static double[]? Read(Table table, Column column, out string? fault)
    {
        double[]? numbers = ReadCells(table, column, out fault);
        if (numbers is null)
        {
            return null;
        }

        foreach (double declared in column.Nulls)
        {
            ColumnGaps.Blank(numbers, declared);
        }

        return numbers;
    }

    /// <summary>The column as one of numbers, or as it is if it holds other text.</summary>
    public static Column AsNumbers(Table table, Column column) =>
        Read(table, column, out _) is { } numbers ? new NumberColumn(column.Name, numbers) : column;

    public static bool HoldsNull(Table table, Column column) =>
        ReadCells(table, column, out _) is { } numbers && Array.Exists(numbers, column.Nulls.Contains);

    private static double[]? ReadCells(Table table, Column column, out string? fault)
    {
        fault = null;
        if (column is NumberColumn numbers)
        {
            return Array.ConvertAll(numbers.Values, Checked);
        }

        var values = GC.AllocateUninitializedArray<double>(table.Rows);
        if (column is FileColumn cells && table.DecimalMark != ',' && ReadPlain(cells, values))
        {
            return values;
        }

        fault = ReadAnySpelling(table, column, values);
        return fault is null ? values : null;
    }

    private static double Checked(double value) => Math.Abs(value) < Dummy ? value : double.NaN;

    private static bool ReadPlain(FileColumn column, double[] values)
    {
        bool plain = true;
        Work.For((values.Length + RowsPerTask - 1) / RowsPerTask, task =>
        {
            for (int row = task * RowsPerTask; row < Math.Min(values.Length, (task + 1) * RowsPerTask) && plain; row++)
            {
                bool number = NumberSpelling.TryPlain(column.Bytes(row), out double value);
                values[row] = number ? Checked(value) : double.NaN;
                if (!number && !NumberSpelling.IsMissing(column.Text(row)))
                {
                    plain = false;
                }
            }
        });
        return plain;
    }

    /// <summary>Returns the fault, if there is one.</summary>
    private static string? ReadAnySpelling(Table table, Column column, double[] values)
    {
        HashSet<char> marks = [];
        List<(int Row, NumberSpelling Spelling)> doubtful = [];
        for (int row = 0; row < values.Length; row++)
        {
            Work.ThrowIfCancelled();
            string text = column.Text(row);
            var spelling = NumberSpelling.Of(text);
            if (!spelling.IsNumber && !NumberSpelling.IsMissing(text))
            {
                return $"{table.Describe(column, row)}, which is not a number. "
                    + "Correct it, or leave the cell empty or write * if it has no value.";
            }

            values[row] = Checked(spelling.WithPoint ?? spelling.WithComma ?? double.NaN);
            if (spelling.Mark is { } proven)
            {
                marks.Add(proven);
            }
            else if (spelling.WithPoint != spelling.WithComma)
            {
                doubtful.Add((row, spelling));
            }
        }

        foreach (var (row, spelling) in doubtful)
        {
            char? mark = MarkOf(column.Text(row), marks, table.DecimalMark);
            if (mark is null)
            {
                return $"{table.Describe(column, row)}, which may be {spelling.WithPoint} or {spelling.WithComma}. "
                    + "Save the table with decimal points and no thousands separators.";
            }

            values[row] = (mark == '.' ? spelling.WithPoint : spelling.WithComma)!.Value;
        }

        return null;
    }

    private static char? MarkOf(string cell, HashSet<char> marksOfColumn, char? markOfFile)
    {
        if (marksOfColumn.Count > 0)
        {
            return marksOfColumn.Count == 1 ? marksOfColumn.First() : null;
        }

        if (!cell.Contains('.', StringComparison.Ordinal))
        {
            return markOfFile;
        }

        // Where only other columns have decimal commas, 1.234 may be a thousand or may come from another program.
        return markOfFile == ',' ? null : '.';
    }
}
