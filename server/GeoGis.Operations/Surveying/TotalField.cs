using GeoGis.Core;
using GeoGis.Core.Surveying;
using GeoGis.IO.Measures;
using GeoGis.IO.TableFormats;
using GeoGis.IO.Tables;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Surveying;

/// <summary>Reads a magnetometer's column in nT, and keeps out what is no field on Earth.</summary>
internal static class TotalField
{
    /// <summary>nT. The main field is nowhere below 22,000, and few surveys are mostly anomalies of 15,000.</summary>
    public const double Weakest = 15_000;

    // nT. Survey magnetometers measure up to this.
    private const double Strongest = 120_000;

    // nT. Single readings over massive magnetite come near these, but never pass them.
    private const double WeakestReading = 10_000;
    private const double StrongestReading = 200_000;

    private static readonly string[] SmallUnits = ["0.1 nT", "0.01 nT", "pT"];
    private static readonly string[] LargeUnits = ["µT", "gauss", "mT", "T"];

    public static readonly Option Value = TablePorts.Column(
        "value",
        "Total field",
        "The magnetometer's reading, in nT unless the file states another unit. "
            + "By default a column with a name such as mag or tmi."
    );

    public static string[] RawNames { get; } =
    [
        "mag",
        "tmi",
        "total_field",
        "mag_nt",
        "tmi_nt",
        "total_field_nt",
        "total_field_anomaly_nt",
        "raw_mag",
        "mag_raw",
        "nt",
        "field",
        "reading",
        "f",
        IagaFile.FromComponents,
        "mag_average",
        "top_rdg",
        "left_rdg",
        "reading_1",
        "magcomp",
        "compmag",
        "maguncmp",
    ];

    public static string[] Names { get; } = ["mag_compensated", .. RawNames];

    public static double[] Read(Job job, Table table) => Read(job, table, Choose(job, table, Value, Names));

    /// <summary>The column that is named. Among usual names, one that holds a total field comes first.</summary>
    public static Column Choose(Job job, Table table, Option option, string[] names)
    {
        var first = job.Column(table, option, names);
        if (job.NamedColumn(table, option) is not null || UsualValue(table, first) is not (< Weakest or > Strongest))
        {
            return first;
        }

        var candidates = TablePorts.Candidates(table, names);
        var total = candidates.Find(column => UsualValue(table, column) is >= Weakest and <= Strongest);
        return job.Choose(option, total ?? first);
    }

    /// <summary>NaN, with a warning, for drop-outs and for readings that the instrument marks as bad.</summary>
    public static double[] Read(Job job, Table table, Column column)
    {
        double[] field = table.Values(table.SpareUnits.Lend(ColumnFamily.Magnetic, column), Unit.Nanotesla);
        LeaveOutMarked(job, table, column, field);

        // A sensor that has lost its signal gives zeros, and may do so for most of a flight.
        double usual = field.Where(value => value != 0).Median();
        if (usual > Strongest)
        {
            throw TooStrong(table, column, field, usual);
        }

        if (usual >= Weakest)
        {
            LeaveOut(job, table, field, row => field[row] == 0, "read 0, as when a sensor loses its signal");
            LeaveOut(
                job,
                table,
                field,
                row => field[row] is < WeakestReading or > StrongestReading,
                $"are no field on Earth, among readings of about {usual:0} nT: a dummy, a slip or a lost signal"
            );
        }
        else if (usual <= -Weakest)
        {
            job.Warn(
                $"The column {column.Name} of '{table.Name}' reads about {usual:0} nT, which is neither a total field "
                    + "nor a likely anomaly. Check its sign and unit, and that the main field was not subtracted twice."
            );
        }
        else if (table.SpareUnits.Labelled(column).Unit is null && HiddenUnit(field) is { } unit)
        {
            job.Warn(
                $"The column {column.Name} of '{table.Name}' is taken to be in nT, but it stays near {usual:G4}, like "
                    + $"a total field in {unit}. If it is one, say so in its name, as in 'mag ({unit})'."
            );
        }

        return field;
    }

    /// <summary>
    /// The larger unit in which small and nearly constant values would be a total field, if there is one.
    /// </summary>
    public static Unit? HiddenUnit(double[] values)
    {
        double usual = values.Median();
        bool steady = usual > 0 && usual < Weakest && values.Quantile(0.9) - values.Quantile(0.1) < 0.03 * usual;
        return steady ? UnitThatFits(LargeUnits, usual) : null;
    }

    /// <summary>Blanks the values of the rows that meet a test, and says why.</summary>
    public static void LeaveOut(Job job, Table table, double[] field, Func<int, bool> test, string reason)
    {
        bool IsBad(int row) => double.IsFinite(field[row]) && test(row);

        job.WarnOfRows(table, IsBad, $"{reason}. Their values are not used.");
        for (int row = 0; row < field.Length; row++)
        {
            field[row] = IsBad(row) ? double.NaN : field[row];
        }
    }

    // In nT, from rows all along the table. NaN for a column without numbers.
    private static double UsualValue(Table table, Column column)
    {
        const int Enough = 200;
        var rows = Enumerable.Range(0, Enough).Select(i => (int)((long)i * table.Rows / Enough));
        var cells = rows.Select(row => NumberSpelling.Of(column.Text(row)));
        var values = cells.Select(cell => cell.WithPoint ?? cell.WithComma ?? double.NaN);
        double usual = values.Where(value => value != 0 && !MissingValues.IsMarker(value)).Median();
        return usual * (column.Unit?.Size ?? 1);
    }

    private static Unit? UnitThatFits(string[] units, double value) =>
        units.Select(Unit.Parse).FirstOrDefault(unit => value * unit!.Size is > 20_000 and < 70_000);

    private static InputException TooStrong(Table table, Column column, double[] field, double usual)
    {
        int row = Array.FindIndex(field, value => value > Strongest);
        string cause = UnitThatFits(SmallUnits, usual) is { } unit
            ? $"It would be one in units of {unit}: if so, say it in the column's name, as in 'mag ({unit})'."
            : "Check that it is the right column, and its unit.";
        return new($"{table.Describe(column, row)}, which in nT is no field on Earth, nor are most others. {cause}");
    }

    private static void LeaveOutMarked(Job job, Table table, Column column, double[] field)
    {
        // The MagArrow has MagValid beside Mag, and Mag1Valid beside Mag1Data.
        if (table.Find(column.Name.Replace("Data", "", StringComparison.Ordinal) + "Valid") is { } valid)
        {
            LeaveOut(job, table, field, row => valid.Text(row) == "0", $"are marked as bad in {valid.Name}");
        }

        // Processed columns have been mended already where the sensor lost its lock.
        if (table.Find("mag_lock") is { } locked && table.IsFilled(locked) && table.Find(RawNames) == column)
        {
            LeaveOut(job, table, field, row => locked.Text(row) == "0", $"are marked as unlocked in {locked.Name}");
        }

        // The second digit of a GSM-19's signal quality is the signal's strength.
        if (table.Find("sq") is { } quality && table.Find("nT", "rawmag") == column)
        {
            LeaveOut(job, table, field, row => quality.Text(row).EndsWith('0'), "had no usable signal, by their sq");
        }
    }
}
