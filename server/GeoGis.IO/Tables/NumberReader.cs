using GeoGis.Core.Execution;

namespace GeoGis.IO.Tables;

/// <summary>Reads a column as numbers. A cell such as 1,234 follows the rest of its column, or else of its file.</summary>
internal static class NumberReader
{
    private const int RowsPerTask = 1 << 14;

    // Geosoft writes -1e32 for a missing value, and other programs the largest Float32.
    private const double Dummy = 1e30;

    /// <summary>Null, with the reason in <paramref name="fault"/>, if some cell is neither a number nor a missing value.</summary>
    public static double[]? Read(Table table, Column column, out string? fault)
    {
        fault = null;
        if (column is NumberColumn numbers)
        {
            return Array.ConvertAll(numbers.Values, Checked);
        }

        var values = GC.AllocateUninitializedArray<double>(table.Rows);
        return column is FileColumn cells && table.DecimalMark != ',' && ReadPlain(cells, values)
            ? values
            : ReadAnySpelling(table, column, values, out fault);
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

    private static double[]? ReadAnySpelling(Table table, Column column, double[] values, out string? fault)
    {
        HashSet<char?> marks = [];
        List<(int Row, NumberSpelling Spelling)> doubtful = [];
        for (int row = 0; row < values.Length; row++)
        {
            Work.ThrowIfCancelled();
            string text = column.Text(row);
            var spelling = NumberSpelling.Of(text);
            if (!spelling.IsNumber && !NumberSpelling.IsMissing(text))
            {
                fault =
                    $"{table.Describe(column, row)}, which is not a number. Correct it, or leave the cell empty or write * if it has no value.";
                return null;
            }

            values[row] = Checked(spelling.WithPoint ?? spelling.WithComma ?? double.NaN);
            if (spelling.Mark is not null)
            {
                marks.Add(spelling.Mark);
            }
            else if (spelling.WithPoint != spelling.WithComma)
            {
                doubtful.Add((row, spelling));
            }
        }

        foreach (var (row, spelling) in doubtful)
        {
            // Where only other columns have decimal commas, 1.234 may be a thousand or may come from another program.
            bool pointed = column.Text(row).Contains('.', StringComparison.Ordinal);
            char? mark = marks.Count switch
            {
                1 => marks.First(),
                0 when pointed => table.DecimalMark == ',' ? null : '.',
                0 => table.DecimalMark,
                _ => null,
            };
            if (mark is null)
            {
                fault =
                    $"{table.Describe(column, row)}, which may be {spelling.WithPoint} or {spelling.WithComma}. Save the table with decimal points and no thousands separators.";
                return null;
            }

            values[row] = (mark == '.' ? spelling.WithPoint : spelling.WithComma)!.Value;
        }

        fault = null;
        return values;
    }
}
