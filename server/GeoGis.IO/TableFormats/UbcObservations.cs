using GeoGis.Core;
using GeoGis.IO.Files;
using GeoGis.IO.Tables;

namespace GeoGis.IO.TableFormats;

/// <summary>
/// Reads the observation files of UBC-GIF's GRAV3D and MAG3D: a line with the number of readings, then rows of easting,
/// northing, elevation, value and error. A magnetic file starts with two more lines: the main field's inclination,
/// declination and intensity, and the direction in which the anomaly was measured. "!" starts a comment.
/// </summary>
internal static class UbcObservations
{
    public const string Format = "UBC observations";

    // Degrees by which the two directions of a header may differ through rounding.
    private const double SameDirection = 0.5;

    private static readonly char[] Separators = [' ', '\t', ','];

    public static Table? Read(TableSource source)
    {
        List<double[]> head =
        [
            .. source.Head.Select(Words).Where(words => words.Length > 0).Take(4).Select(LeadingNumbers),
        ];
        return head switch
        {
            [[var count], { Length: 4 or 5 }, ..] when IsCount(count) => Gravity(source, count),
            [[_, _, _] field, { Length: 2 or 3 } along, [var count], { Length: >= 3 }] when IsCount(count) => Magnetic(
                source,
                field,
                along,
                count
            ),
            _ => null,
        };
    }

    private static bool IsCount(double number) => number >= 1 && double.IsInteger(number);

    private static string[] Words(string line) =>
        line.Split('!')[0].Split(Separators, StringSplitOptions.RemoveEmptyEntries);

    // Fortran may write an exponent with a D.
    private static double? Number(string word) => NumberText.Parse(word.Replace('D', 'E').Replace('d', 'e'));

    // Fortran reads no further than it needs, so a header line may end in a remark.
    private static double[] LeadingNumbers(string[] words) =>
        [.. words.Select(Number).TakeWhile(number => number is not null).OfType<double>()];

    // A lone number over rows of numbers may be any table's title, unless it counts them or the name says otherwise.
    private static Table? Gravity(TableSource source, double count)
    {
        var rows = Rows(source, headerLines: 1);
        bool isUbc = rows.Count == count || Path.GetExtension(source.Name).ToLowerInvariant() is ".obs" or ".grv";
        return isUbc ? Build(source, rows, count, "gravity", "mGal") : null;
    }

    private static Table Magnetic(TableSource source, double[] field, double[] along, double count)
    {
        if (Math.Abs(field[0]) > 90 || field[2] <= 0)
        {
            throw new InputException(
                $"'{source.Name}' gives the main field as {string.Join(' ', field)}. "
                    + "Its first line must hold the inclination, the declination and the intensity in nT."
            );
        }

        double turn = Math.Max(Math.Abs(along[0] - field[0]), Math.Abs(Math.IEEERemainder(along[1] - field[1], 360)));
        if (turn > SameDirection || along is [_, _, 0])
        {
            throw new InputException(
                $"The second line of '{source.Name}' says that it holds components of the field. Only the total-field "
                    + "anomaly is read, for which that line repeats the main field's inclination and declination."
            );
        }

        var table = Build(source, Rows(source, headerLines: 3), count, "tmi", "nT");
        NumberColumn Constant(string name, double value) => new(name, [.. Enumerable.Repeat(value, table.Rows)]);
        return table.With(
            Constant("inclination", field[0]),
            Constant("declination", field[1]),
            Constant("intensity", field[2])
        );
    }

    private static List<(int Number, string[] Words)> Rows(TableSource source, int headerLines) =>
        [
            .. source
                .Lines()
                .Select(line => (line.Number, Words: Words(line.Text)))
                .Where(line => line.Words.Length > 0)
                .Skip(headerLines),
        ];

    private static Table Build(
        TableSource source,
        List<(int Number, string[] Words)> rows,
        double count,
        string value,
        string unit
    )
    {
        if (rows.Count != count)
        {
            source.Warn(
                $"'{source.Name}' announces {count} readings but holds {rows.Count}, which are all used. "
                    + "Check that it is complete."
            );
        }

        (string Name, string Unit)[] columns =
        [
            ("x", ""),
            ("y", ""),
            ("elevation", "m"),
            (value, unit),
            ("error", unit),
        ];
        int width = rows[0].Words.Length;
        var builder = new TableBuilder(source, Format);
        foreach (var column in columns.Take(width))
        {
            builder.AddColumn(column.Name, column.Unit == "" ? null : column.Unit);
        }

        foreach (var (number, words) in rows)
        {
            if (words.Length != width || width > columns.Length)
            {
                throw new InputException(
                    $"Row {number} of '{source.Name}' has {words.Length} values. "
                        + "Every row of a UBC file needs easting, "
                        + "northing, elevation, value and, in all rows or none, an error. Write decimals with a point."
                );
            }

            builder.AddRow(number, Array.ConvertAll(words, word => Number(word) is { } known ? $"{known}" : word));
        }

        return builder.Build();
    }
}
