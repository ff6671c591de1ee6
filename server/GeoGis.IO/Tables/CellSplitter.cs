namespace GeoGis.IO.Tables;

/// <summary>Finds the cells of one row.</summary>
/// <param name="Separator">A space stands for any run of spaces and tabs.</param>
internal readonly record struct CellSplitter(char Separator)
{
    private const byte Quote = (byte)'"';

    /// <summary>Drops spaces and control characters at both ends.</summary>
    public static ReadOnlySpan<byte> Trim(ReadOnlySpan<byte> text)
    {
        int start = 0,
            end = text.Length;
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

    /// <summary>The length of the row that starts the text. A line break inside a quoted cell does not end it.</summary>
    public int RowLength(ReadOnlySpan<byte> text)
    {
        for (int at = 0; text[at..].IndexOfAny((byte)'\n', Quote) is >= 0 and int next; at++)
        {
            at += next;
            if (text[at] == '\n')
            {
                return at;
            }

            if (
                Separator != ' '
                && text[..at].TrimEnd((byte)' ') is var before
                && (before.IsEmpty || before[^1] == Separator)
            )
            {
                at = EndOfQuote(text, at);
            }
        }

        return text.Length;
    }

    /// <summary>
    /// Notes where each cell starts, plus <paramref name="offset"/>, and then where one more would, as far as there is room.
    /// Cells that the row lacks come out empty. Returns the number of cells, not counting empty ones beyond the room.
    /// </summary>
    public int Split(ReadOnlySpan<byte> row, int offset, Span<int> starts)
    {
        bool spaced = Separator == ' ';
        int count = 0,
            filled = 0,
            separator = Separator;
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
            at = at < row.Length && row[at] == Quote ? EndOfQuote(row, at) : at;
            while (at < row.Length && (spaced ? row[at] > ' ' : row[at] != separator))
            {
                at++;
            }

            if (count < starts.Length)
            {
                starts[count] = offset + start;
            }

            count++;
            filled = count < starts.Length || (at > first && !row[first..at].SequenceEqual("\"\""u8)) ? count : filled;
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

            if (rest[at] == Quote && (++at == rest.Length || rest[at] != Quote))
            {
                return at == rest.Length || rest[at] <= ' ' || rest[at] == Separator ? opening + at : opening;
            }
        }

        return opening;
    }
}
