using System.Text;
using GeoGis.Core.Execution;
using GeoGis.IO.Tables;

namespace GeoGis.IO.TableFormats;

/// <summary>A text file, loaded and decoded once, for each reader of a format to look at.</summary>
/// <param name="Text">UTF-8 whose lines end in a line feed.</param>
/// <param name="Name">What messages call it.</param>
internal sealed record TableSource(byte[] Text, string Name, Action<string> Warn)
{
    private const int HeadBytes = 1 << 14;

    /// <summary>The first lines, without outer spaces: enough to tell a format by, however large the file.</summary>
    public IReadOnlyList<string> Head { get; } =
        Encoding.UTF8.GetString(Text, 0, Math.Min(Text.Length, HeadBytes)).Split('\n', StringSplitOptions.TrimEntries);

    /// <summary>
    /// Every line that is not blank, without its trailing spaces, and its number as an editor shows it.
    /// </summary>
    public IEnumerable<(int Number, string Text)> Lines()
    {
        int start = 0;
        for (int number = 1; start < Text.Length; number++)
        {
            Work.ThrowIfCancelled();
            int feed = Array.IndexOf(Text, (byte)'\n', start);
            int end = feed < 0 ? Text.Length : feed;
            string line = Encoding.UTF8.GetString(Text, start, end - start).TrimEnd();
            if (line != "")
            {
                yield return (number, line);
            }

            start = end + 1;
        }
    }

    /// <summary>The text as a table of no particular format, for a reader that only has to add to that.</summary>
    public Table AsPlainTable() => TextTable.FromText(Text, Name, Warn);
}
