namespace GeoGis.IO.Tables;

/// <summary>Finds the cells of one row.</summary>
/// <param name="Separator">A space stands for any run of spaces and tabs.</param>
internal readonly record struct CellSplitter(char Separator)
{
    private const byte Quote = (byte)'"';

    /// <summary>Drops spaces and control characters at both ends.</summary>
    public static ReadOnlySpan<byte> Trim(ReadOnlySpan<byte> text)
    {
        int start = 0;
        int end = text.Length;
        while (start < end && text[start] <= ' ')
        {
            start++;
        }

        while (end > start && text[end - 1] <= ' ')
        {
            end--;
        }

        return text[start..end];
    }

    /// <summary>The length of the text's first row. A line break inside a quoted cell does not end it.</summary>
    public int RowLength(ReadOnlySpan<byte> text)
    {
        for (int at = 0; at < text.Length; at++)
        {
            int next = text[at..].IndexOfAny((byte)'\n', Quote);
            if (next < 0)
            {
                break;
            }

            at += next;
            if (text[at] == '\n')
            {
                return at;
            }

            if (EndsBeforeCell(text[..at]))
            {
                at = EndOfQuote(text, at);
            }
        }

        return text.Length;
    }

    /// <summary>
    /// Notes where each cell starts, plus <paramref name="offset"/>, and then where one more would, as far as there is
    /// room. Cells that the row lacks come out empty. Returns the number of cells, less empty ones beyond the room.
    /// </summary>
    public int Split(ReadOnlySpan<byte> row, int offset, Span<int> starts)
    {
        bool spaced = Separator == ' ';
        int count = 0;
        int filled = 0;
        int separator = Separator;
        for (int at = 0; at <= row.Length; at++)
        {
            int start = at;
            while (at < row.Length && row[at] <= ' ' && (spaced || row[at] != separator))
            {
                at++;
            }

            if (spaced && at == row.Length)
            {
                break;
            }

            int first = at;
            if (at < row.Length && row[at] == Quote)
            {
                at = EndOfQuote(row, at);
            }

            while (at < row.Length && (spaced ? row[at] > ' ' : row[at] != separator))
            {
                at++;
            }

            if (count < starts.Length)
            {
                starts[count] = offset + start;
            }

            count++;
            if (count < starts.Length || !IsEmpty(row[first..at]))
            {
                filled = count;
            }
        }

        if (count < starts.Length)
        {
            starts[count..].Fill(offset + row.Length + 1);
        }

        return filled;
    }

    public string[] Cells(ReadOnlySpan<byte> row)
    {
        var starts = new int[row.Length + 2];
        var cells = new string[Split(row, 0, starts)];
        for (int i = 0; i < cells.Length; i++)
        {
            cells[i] = FileColumn.Unquote(Trim(row[starts[i]..(starts[i + 1] - 1)]));
        }

        return cells;
    }

    private static bool IsEmpty(ReadOnlySpan<byte> cell) => cell is [] or [Quote, Quote];

    private bool EndsBeforeCell(ReadOnlySpan<byte> text)
    {
        text = text.TrimEnd((byte)' ');
        return Separator != ' ' && (text.IsEmpty || text[^1] == Separator);
    }

    // A quote that does not close a cell soon, such as a ditto mark, is ordinary text: it must not swallow rows.
    private int EndOfQuote(ReadOnlySpan<byte> text, int opening)
    {
        const int LongestCell = 4096;
        var rest = text[(opening + 1)..];
        rest = rest[..Math.Min(rest.Length, LongestCell)];
        bool ditto = rest.IsEmpty || rest[0] == Separator || rest[0] == '\n';
        for (int at = 0; at < rest.Length; at++)
        {
            if (rest[at] == '\n' && ditto)
            {
                break;
            }

            if (rest[at] != Quote)
            {
                continue;
            }

            // A doubled quote stands for one, and closes nothing.
            at++;
            if (at == rest.Length || rest[at] != Quote)
            {
                bool endsCell = at == rest.Length || rest[at] <= ' ' || rest[at] == Separator;
                return endsCell ? opening + at : opening;
            }
        }

        return opening;
    }
}
