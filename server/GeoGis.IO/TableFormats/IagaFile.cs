using GeoGis.Core;
using GeoGis.Core.Surveying;
using GeoGis.IO.Files;
using GeoGis.IO.Tables;

namespace GeoGis.IO.TableFormats;

/// <summary>
/// Reads an observatory's record in IAGA-2002: a date, a time in UTC, the day of the year and four elements.
/// </summary>
internal static class IagaFile
{
    /// <summary>The column that is added where the record has no scalar field.</summary>
    public const string FromComponents = "total_field_from_components";

    private const int FirstElement = 3;

    // Missing, and not observed.
    private static readonly double[] Nulls = [99999, 88888, 99999.9, 99999.99, 999999];

    // The header's labels, and the columns that they become.
    private static readonly (string Label, string Name)[] Place =
    [
        ("Geodetic Longitude", "longitude"),
        ("Geodetic Latitude", "latitude"),
        ("Elevation", "elevation"),
    ];

    public static Table? Read(TableSource source)
    {
        bool IsFormatLine(string line) =>
            Value(line, "Format")?.Replace(' ', '-').ToUpperInvariant() is "IAGA-2002" or "IAGA2002";

        if (!source.Head.Any(IsFormatLine))
        {
            return null;
        }

        var table = Rows(source);
        var added = new List<Column> { TotalField(table) };
        foreach (var (label, name) in Place)
        {
            var stated = source.Head.Select(line => NumberText.Parse(Value(line, label)));
            if (stated.FirstOrDefault(value => value is not null) is { } number)
            {
                added.Add(new NumberColumn(name, [.. Enumerable.Repeat(number, table.Rows)]));
            }
        }

        return table.With(added);
    }

    private static string? Value(string line, string label) =>
        line.StartsWith(label, StringComparison.OrdinalIgnoreCase) ? line[label.Length..].Trim(' ', '\t', '|') : null;

    // Files of several days may be joined end to end, each with its header.
    private static Table Rows(TableSource source)
    {
        var builder = new TableBuilder(source, "IAGA-2002");
        string[]? names = null;
        foreach (var (number, line) in source.Lines())
        {
            string[] cells = line.Split([' ', '\t', '|'], StringSplitOptions.RemoveEmptyEntries);
            if (cells.Length > FirstElement && cells[0].Equals("DATE", StringComparison.OrdinalIgnoreCase))
            {
                if (names is not null && !names.SequenceEqual(cells))
                {
                    throw new InputException(
                        $"Row {number} of '{source.Name}' starts another station or other elements. Use one at a time."
                    );
                }

                names = cells;
            }
            else if (names is not null && char.IsAsciiDigit(line.TrimStart()[0]))
            {
                if (cells.Length != names.Length)
                {
                    throw new InputException(
                        $"Row {number} of '{source.Name}' has {cells.Length} cells, but the table has {names.Length} "
                            + "columns. Mend or delete the row, and check that the file is not cut short."
                    );
                }

                builder.AddRow(number, cells);
            }
        }

        foreach (var (index, name) in (names ?? []).Index())
        {
            if (index < FirstElement)
            {
                builder.AddColumn(name, index == 1 ? "UTC" : null);
            }
            else
            {
                builder.AddColumn(name, name[^1] is 'D' or 'I' ? "arcmin" : "nT", Nulls);
            }
        }

        return builder.Build();
    }

    // The scalar and the vector instrument stand on different piers, so one record never mixes them.
    private static NumberColumn TotalField(Table table)
    {
        double[]? Element(char letter) =>
            table.Columns.Skip(FirstElement).FirstOrDefault(column => char.ToUpperInvariant(column.Name[^1]) == letter)
                is { } found
                ? table.Numbers(found)
                : null;

        double[] scalar = Element('F') ?? Element('S') ?? [];
        double[] vector = VectorLength(Element);

        // A variometer's components are counted from baselines, and their length is no field.
        int vectors = vector.Median() > 15_000 ? vector.Count(double.IsFinite) : 0;
        int scalars = scalar.Count(double.IsFinite);
        if (scalars > 0 && 2 * scalars >= vectors)
        {
            return new("total_field", scalar);
        }

        if (vectors == 0)
        {
            throw new InputException(
                $"'{table.Name}' has no total field, nor whole components to find it from. "
                    + "Ask the observatory for a record with F, or for adjusted or definitive data."
            );
        }

        return new(FromComponents, vector, 3);
    }

    private static double[] VectorLength(Func<char, double[]?> element)
    {
        double[]? horizontal = Length(element('X'), element('Y')) ?? Length(element('H'), element('E')) ?? element('H');
        double[]? sensorAxes = Length(Length(element('U'), element('V')), element('W'));
        if ((Length(horizontal, element('Z')) ?? sensorAxes) is { } length)
        {
            return length;
        }

        // The inclination is in minutes of arc.
        return horizontal is not null && element('I') is { } inclination
            ? [.. horizontal.Zip(inclination, (h, minutes) => h / Math.Cos(double.DegreesToRadians(minutes / 60)))]
            : [];
    }

    private static double[]? Length(double[]? one, double[]? other) =>
        one is null || other is null ? null : [.. one.Zip(other, double.Hypot)];
}
