using System.Buffers;
using System.Buffers.Text;
using System.Text;
using GeoGis.Core.Execution;

namespace GeoGis.IO.Tables;

/// <summary>Writes a table as UTF-8 CSV with commas and decimal points, however its source spelled them.</summary>
internal static class CsvWriter
{
    private const int RowsPerTask = 1 << 12;
    private const int TasksAtOnce = 16;

    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;|\"\n\r\t");

    /// <exception cref="IOException">The file could not be written.</exception>
    public static void Write(string path, Table table)
    {
        var columns = table.Columns.Select(column => Respelled(table, table.SelfContained(column))).ToArray();
        var buffers = Enumerable.Range(0, TasksAtOnce).Select(_ => new ArrayBufferWriter<byte>()).ToArray();
        using var file = File.Create(path);
        file.Write(Encoding.UTF8.GetBytes(string.Join(",", columns.Select(column => Guarded(column.Name))) + "\n"));
        for (int first = 0; first < table.Rows; first += RowsPerTask * TasksAtOnce)
        {
            Work.For(TasksAtOnce, task =>
            {
                int start = first + task * RowsPerTask;
                WriteRows(buffers[task], columns, start, Math.Min(table.Rows, start + RowsPerTask));
            });
            Array.ForEach(buffers, buffer => file.Write(buffer.WrittenSpan));
            Work.Advance(first / (double)table.Rows);
        }
    }

    public static string Quoted(string text) => '"' + text.Replace("\"", "\"\"", StringComparison.Ordinal) + '"';

    private static void WriteRows(ArrayBufferWriter<byte> buffer, Column[] columns, int start, int end)
    {
        buffer.ResetWrittenCount();
        for (int row = start; row < end; row++)
        {
            for (int i = 0; i < columns.Length; i++)
            {
                WriteCell(buffer, columns[i], row);
                buffer.Write(i + 1 < columns.Length ? ","u8 : "\n"u8);
            }
        }
    }

    // Plain numbers are copied as they stand, so that a station called 0010 keeps its name.
    private static Column Respelled(Table table, Column column)
    {
        if (column is not FileColumn cells)
        {
            return column;
        }

        bool IsPlain(int row) =>
            NumberSpelling.TryPlain(cells.Bytes(row), out _)
            && (table.DecimalMark != ',' || !cells.Bytes(row).Contains((byte)'.'));

        return Enumerable.Range(0, table.Rows).All(IsPlain) ? column : NumberReader.AsNumbers(table, column);
    }

    private static void WriteCell(ArrayBufferWriter<byte> buffer, Column column, int row)
    {
        if (column is NumberColumn numbers)
        {
            if (
                double.IsFinite(numbers.Values[row])
                && Utf8Formatter.TryFormat(numbers.Rounded(row), buffer.GetSpan(32), out int length)
            )
            {
                buffer.Advance(length);
            }
        }
        else if (column is FileColumn cells && NumberSpelling.TryPlain(cells.Bytes(row), out _))
        {
            buffer.Write(cells.Bytes(row));
        }
        else
        {
            Encoding.UTF8.GetBytes(Guarded(column.Text(row)), buffer);
        }
    }

    // A spreadsheet would run text that starts like a formula, and our reader would skip what starts like a comment.
    private static string Guarded(string text)
    {
        bool startsLikeFormula = text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..];
        if (startsLikeFormula && !NumberSpelling.Of(text).IsNumber && !NumberSpelling.IsMissing(text))
        {
            text = "'" + text;
        }

        bool startsLikeComment = text is ['#' or '/' or '%' or '`', ..];
        return startsLikeComment || text.AsSpan().ContainsAny(NeedQuotes) ? Quoted(text) : text;
    }
}
