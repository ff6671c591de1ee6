using System.Collections;
using GeoGis.Core;
using GeoGis.Core.Grids;
using GeoGis.IO.Places;
using GeoGis.IO.Rasters;
using GeoGis.IO.Tables;

namespace GeoGis.IO.GridFormats;

/// <summary>A grid as a table, with a row for each cell in any order. Each column of values is a band.</summary>
internal sealed class XyzGrid : RasterFile
{
    // Scattered readings with whole coordinates lie on a lattice too, but fill little of it.
    private const int MostCellsPerRow = 50;

    private readonly string path;
    private readonly List<string> warnings = [];
    private readonly Table table;
    private readonly Axis east;
    private readonly Axis north;
    private readonly List<Column> values;
    private readonly GdalRasterFile? notes;

    /// <param name="notes">
    /// The same file as GDAL reads it, for what its .aux.xml says. It is disposed with this.
    /// </param>
    public XyzGrid(string path, string name, GdalRasterFile? notes)
        : base(name)
    {
        this.path = path;
        this.notes = notes;
        table = TextTable.Read(path, name, warnings.Add);
        (east, north) = FindAxes();
        values = FindValues();
        if (values.Count == 0)
        {
            throw new InputException($"'{name}' has coordinates but no column of values. Export it again with one.");
        }
    }

    public override int Columns => east.Lattice.Count;

    public override int Rows => north.Lattice.Count;

    public override int Bands => values.Count;

    public override IReadOnlyList<string> BandNames => values.ConvertAll(column => column.Name);

    public override string Format => "XYZ";

    public override string? History => notes?.History;

    public override List<string> Files => notes?.Files ?? [path];

    public override void Dispose() => notes?.Dispose();

    protected override StatedPlace Locate()
    {
        double top = north.Lattice.First + (Rows - 1) * north.Lattice.Step;
        var transform = GeoTransform.FromFirstCell(
            new(east.Lattice.First, top),
            new(east.Lattice.Step, 0),
            new(0, -north.Lattice.Step)
        );
        return new StatedPlace(transform, notes?.OwnCrs).In(UnitOf(east.Column), UnitOf(north.Column));
    }

    protected override BandFacts Describe(int number, Action<string> warn)
    {
        warnings.ForEach(warn);
        var column = values[number - 1];
        var noted = Bands == 1 ? notes?.Facts(1) : null;
        bool isNamed = !column.Name.StartsWith("column_", StringComparison.Ordinal);

        // GDAL's own choice of a no-data value stands for rows that are absent, and may be 0.
        double noData = noted is { Encoding.NoData: not 0 } ? noted.Encoding.NoData : double.NaN;
        return new(
            Precision.Single,
            new(noData) { IsOurs = History is not null },
            column.Unit?.Symbol ?? noted?.Unit ?? "",
            isNamed ? column.Name : noted?.Name ?? ""
        );
    }

    protected override void ReadCells(int number, StoredGrid grid)
    {
        double[] cells = NumberReader.Read(table, values[number - 1], out string? fault)
            ?? throw new InputException(fault!);
        for (int row = 0; row < Rows; row++)
        {
            grid.Row<float>(row).Fill(float.NaN);
        }

        for (int i = 0; i < cells.Length; i++)
        {
            grid[east.IndexOf(i), Rows - 1 - north.IndexOf(i)] = cells[i];
        }
    }

    private static AxisName MeaningOf(Column column) => AxisHeading.Meaning(column.Name);

    private static AxisRole RoleOf(Column column) => MeaningOf(column).Role;

    private static string? UnitOf(Column column) =>
        column.StatedUnit ?? column.Unit?.Symbol ?? (MeaningOf(column).IsAngle ? "degrees" : null);

    // One bad cell must not hide a column, or its neighbour would be read in its place.
    private bool HasNumbers(Column column) =>
        Enumerable.Range(0, table.Rows).Any(row => NumberSpelling.Of(column.Text(row)).IsNumber);

    private List<Column> FindValues()
    {
        // A row number or a line may come before the coordinates.
        int start = table.Columns.ToList().IndexOf(east.Column);
        var inOrder = table.Columns.Skip(start).Concat(table.Columns.Take(start));
        var rest = inOrder.Except([east.Column, north.Column]).Where(HasNumbers).ToList();

        // A second pair of coordinates holds no values. A lone N may be the geoid's height.
        var others = rest.FindAll(column => RoleOf(column) is AxisRole.East or AxisRole.North);
        bool isPair = others.Select(RoleOf).Distinct().Count() == 2 && others.Count < rest.Count;
        var candidates = isPair ? rest.Except(others) : rest;
        return [.. candidates.OrderByDescending(IsGdalsChoice)];
    }

    // QGIS draws the column that GDAL picks, so that one is the first band.
    private static bool IsGdalsChoice(Column column) =>
        column.Name.ToUpperInvariant() is "Z" or "HEIGHT" or ['A', 'L', 'T', ..];

    private (Axis East, Axis North) FindAxes()
    {
        var eastings = table.Columns.Where(column => RoleOf(column) == AxisRole.East).ToList();
        var northings = table.Columns.Where(column => RoleOf(column) == AxisRole.North).ToList();
        if (eastings.Count == 0 || northings.Count == 0)
        {
            var pair = FirstTwoWithEastFirst();
            eastings = [.. pair.Take(1)];
            northings = [.. pair.Skip(1)];
        }

        // A table may give both eastings and longitudes, of which one pair is evenly spaced.
        var x = eastings.Select(Fit).FirstOrDefault(axis => axis is not null);
        var partners = northings.OrderBy(column =>
            x is null || MeaningOf(column).IsAngle != MeaningOf(x.Column).IsAngle
        );
        var y = partners.Select(Fit).FirstOrDefault(axis => axis is not null);
        long cells = x is null || y is null ? long.MaxValue : (long)x.Lattice.Count * y.Lattice.Count;
        if (x is null || y is null || cells > Math.Min((long)MostCellsPerRow * table.Rows, int.MaxValue))
        {
            throw NoGrid("its points are not evenly spaced in rows and columns");
        }

        var taken = new BitArray((int)cells);
        for (int row = 0; row < table.Rows; row++)
        {
            int cell = y.IndexOf(row) * x.Lattice.Count + x.IndexOf(row);
            if (taken[cell])
            {
                throw NoGrid($"row {table.RowNumber(row)} repeats the position of an earlier row");
            }

            taken[cell] = true;
        }

        return (x, y);
    }

    // One known name settles the other.
    private List<Column> FirstTwoWithEastFirst()
    {
        List<Column> pair = [.. table.Columns.Take(2)];
        if (pair is [var first, var second] && (RoleOf(first) == AxisRole.North || RoleOf(second) == AxisRole.East))
        {
            pair.Reverse();
        }

        return pair;
    }

    private Axis? Fit(Column column)
    {
        double[] positions = NumberReader.Read(table, column, out string? fault) ?? throw NoGrid(fault!);
        int blank = Array.FindIndex(positions, double.IsNaN);
        if (blank >= 0)
        {
            throw NoGrid($"row {table.RowNumber(blank)} has no position");
        }

        return Lattice.Through(positions) is { } lattice ? new(column, positions, lattice) : null;
    }

    private InputException NoGrid(string cause) =>
        new(
            $"'{Name}' cannot be read as a grid ({cause.TrimEnd('.')}). "
                + "If it holds readings, make a grid of them first, with the operation grid."
        );

    private sealed record Axis(Column Column, double[] Positions, Lattice Lattice)
    {
        public int IndexOf(int row) => Lattice.IndexOf(Positions[row]);
    }
}
