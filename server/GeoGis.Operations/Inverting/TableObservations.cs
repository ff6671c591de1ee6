using GeoGis.Core;
using GeoGis.Core.Grids;
using GeoGis.Core.Inverting;
using GeoGis.Core.Surveying;
using GeoGis.Core.Surveying.Gridding;
using GeoGis.IO.Places;
using GeoGis.IO.Rasters;
using GeoGis.IO.TableFormats;
using GeoGis.IO.Tables;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;
using GeoGis.Operations.Surveying;

namespace GeoGis.Operations.Inverting;

/// <summary>Readings at their own places, with heights and errors where the table has them.</summary>
internal sealed class TableObservations : Observations
{
    public static readonly Option Z = Column(
        "z",
        "Elevation of the sensor",
        "Metres above sea level. By default a column with a name such as elevation or z."
    );

    public static readonly Option Error = Column(
        "error",
        "Error",
        "Each reading's standard deviation. By default a column with a name such as error, std or uncertainty."
    );

    private static readonly Option Value = Column(
        "value",
        "Value",
        "The anomaly to invert. By default the result of a reduction, or the only column of gravity or magnetic values."
    );

    private static readonly string[] ErrorNames = ["error", "errors", "err", "std", "stdev", "sigma", "uncertainty"];

    private readonly MapPositions map;
    private readonly double[] values;
    private readonly double[]? elevations;
    private readonly double[]? errors;

    public TableObservations(Job job, Port port)
        : base(job.Source(port).Name)
    {
        job.RefuseIfChanged("to a grid", GridOptions.Band, GridOptions.BandName);
        var table = job.ReadTable(port);
        var column = job.NamedColumn(table, Value) ?? job.Choose(Value, SureColumn(job, table));
        double[] all = table.Values(column);
        var everywhere = PositionOptions.Read(job, table).OnMap(job.Warn);
        double[]? heights = PositionOptions.Heights(job, table, Z, "z");

        bool IsWhole(int row) =>
            double.IsFinite(all[row] + everywhere.East[row] + everywhere.North[row] + (heights?[row] ?? 0));
        job.WarnOfRows(table, row => !IsWhole(row), "lack a position, a height or a value, and are left out.");
        int[] rows = [.. Enumerable.Range(0, table.Rows).Where(IsWhole)];
        map = everywhere with { East = everywhere.East.At(rows), North = everywhere.North.At(rows) };
        values = all.At(rows);
        elevations = heights?.At(rows);

        var origin = GriddedColumn.Origin(table, column);
        Unit = GriddedColumn.UnitOf(job, origin);
        errors = ErrorsOf(job, table)?.At(rows);
        Facts = GriddedColumn.FactsOf(job, table, origin, Unit);
        if (table.Format == UbcObservations.Format && table.Find("intensity") is not null)
        {
            // A UBC file's declination is from the north of its coordinates.
            double Stated(string name) => table.Numbers(table.Find(name)!)[0];
            Intensity = Stated("intensity");
            Facts = Facts with { Direction = new(Stated("inclination"), Stated("declination") - map.TrueNorth) };
        }

        Cells = CellsOfSize(UsualCell());
    }

    public static IReadOnlyList<Option> Options { get; } =
    [
        Value,
        PositionOptions.X with
        {
            Input = TableInput.Id,
            Advanced = true,
        },
        PositionOptions.Y with
        {
            Input = TableInput.Id,
            Advanced = true,
        },
        Z,
        Error,
        TablePorts.Encoding,
    ];

    public override MapCells Cells { get; }

    public override string Unit { get; }

    public override GridFacts Facts { get; }

    public override double? Intensity { get; }

    public override double Count => values.Length;

    /// <summary>The first cell is centred on the corner of the readings, so that regular ones lie on centres.</summary>
    public override MapCells CellsOfSize(double cell)
    {
        int Covering(double span) => (int)Math.Min(Math.Floor(span / cell + 0.5) + 1, 1e8);

        var (west, east) = map.East.Range();
        var (south, north) = map.North.Range();
        var transform = new GeoTransform(west - cell / 2, cell, 0, north + cell / 2, 0, -cell);
        var geometry = GridGeometry.NorthUp(Covering(east - west), Covering(north - south), cell);
        return new(
            new(transform.Scaled(1 / map.PerX, 1 / map.PerY), map.Crs),
            geometry with
            {
                TrueNorth = map.TrueNorth,
            }
        );
    }

    public override CellMeans On(MapCells cells)
    {
        var means = new CellMeans(cells.Geometry.Columns, cells.Geometry.Rows);
        var transform = cells.Place.Transform;
        for (int i = 0; i < values.Length; i++)
        {
            var (column, row) = transform.ToGrid(map.East[i] / map.PerX, map.North[i] / map.PerY);
            means.Add(new(column, row, elevations?[i] ?? double.NaN), values[i], errors?[i] ?? double.NaN);
        }

        return means;
    }

    private static Option Column(string id, string title, string help) =>
        TablePorts.Column(id, title, help, TableInput.Id) with
        {
            Advanced = true,
        };

    // An error has its value's unit and often its name, but is never the value.
    private static Column SureColumn(Job job, Table table)
    {
        var error = job.NamedColumn(table, Error) ?? table.Find(ErrorNames);
        var others = table with { Columns = [.. table.Columns.Where(column => column != error)] };
        return ValueColumn.Sure(others) ?? throw TablePorts.Lacking(job, table, Value);
    }

    private double[]? ErrorsOf(Job job, Table table)
    {
        if (job.Changed(ReadingErrors.Noise))
        {
            job.RefuseIfChanged("without --noise", Error);
            return null;
        }

        if (job.OptionalColumn(table, Error, ErrorNames) is not { } column)
        {
            return null;
        }

        double[] stated = IO.Measures.Unit.Parse(Unit) is { } unit
            ? table.Numbers(column, unit)
            : table.Numbers(column);
        double usual = stated.Where(error => error > 0).Median();
        if (double.IsNaN(usual))
        {
            job.Warn(
                $"No error in the column {column.Name} of '{Name}' is above zero, so the noise is estimated. "
                    + "Give it with --noise."
            );
            return null;
        }

        job.WarnOfRows(table, row => !(stated[row] > 0), $"have no error above zero, and get the usual {usual:G3}.");
        return Array.ConvertAll(stated, error => error > 0 ? error : usual);
    }

    private double UsualCell()
    {
        var spacing = values.Length < MeshPlan.FewestReadings ? null : Spacing.Of(map.East, map.North);
        if (spacing is null)
        {
            throw new InputException(
                $"The {values.Length} readings of '{Name}' are too few for a model, or lie along one line. "
                    + "Check --x and --y."
            );
        }

        double step = spacing.Usual;
        bool AreRegular(double[] places) =>
            places.All(place => Math.Abs(Math.IEEERemainder(place - places[0], step)) < 0.01 * step);
        return AreRegular(map.East) && AreRegular(map.North) ? Math.Round(step, 6) : MeshPlan.RoundUp(0.45 * step);
    }
}
