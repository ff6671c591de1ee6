using GeoGis.Core;
using GeoGis.Core.Surveying;
using GeoGis.Core.Surveying.Gridding;
using GeoGis.IO.Places;
using GeoGis.IO.Tables;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Surveying;

/// <summary>The cells that readings are gridded on.</summary>
/// <param name="BlankBeyond">Metres from a reading beyond which cells are left empty.</param>
internal sealed record GridLayout(Lattice Lattice, double BlankBeyond, Spacing? Spacing)
{
    private const double MostCells = 2e8;
    private const int FewestReadings = 3;

    public static readonly Option CellSize = Option.Number(
        "cell",
        "Cell size",
        "m",
        "By default a round number near a quarter of the spacing of the lines or stations."
    ) with
    {
        Positive = true,
        Maximum = 1e6,
    };

    public static readonly Option Blank = Option.Number(
        "blank",
        "Blanking distance",
        "m",
        "Cells further than this from any reading are left empty. "
            + "auto takes the spacing of the lines, or of the sparser stations."
    ) with
    {
        Default = "auto",
        Choices = ["auto", "none"],
        Minimum = 0,
    };

    public static GridLayout For(Job job, Table table, MapPositions map, GriddedReadings readings)
    {
        bool enough = readings.Count >= FewestReadings;
        var spacing = enough ? Spacing.Of(readings.East, readings.North) : null;
        if (spacing is null && !(enough && job.Changed(CellSize) && job.Changed(Blank)))
        {
            throw new InputException(
                $"The {readings.Count} readings of '{table.Name}' are too few for a grid, or lie along one line. "
                    + "Check --x and --y, or give both --cell and --blank."
            );
        }

        double cell = job.OptionalNumber(CellSize) ?? spacing!.Cell;
        var lattice = Lattice.Covering(readings.East, readings.North, cell);
        var layout = new GridLayout(lattice, Reach(job, spacing, cell), spacing);
        layout.CheckSize(table, map);
        layout.Report(job);
        job.Report.Results["spacing"] = Readings.Figure(spacing?.Usual ?? double.NaN, 1);
        return layout;
    }

    public Georeference PlaceOn(MapPositions map)
    {
        double cell = Lattice.Cell;
        double left = (Lattice.West - cell / 2) / map.PerX;
        double top = (Lattice.North + cell / 2) / map.PerY;
        return new(new GeoTransform(left, cell / map.PerX, 0, top, 0, -cell / map.PerY), map.Crs);
    }

    private static double Reach(Job job, Spacing? spacing, double cell)
    {
        if (job.Text(Blank) == "none")
        {
            return 1e9 * cell;
        }

        return job.OptionalNumber(Blank) ?? cell * Math.Max(Math.Round(spacing!.Wide / cell), 2);
    }

    private static string FurthestRow(Table table, MapPositions map)
    {
        double east = map.East.Median();
        double north = map.North.Median();
        double[] distances = table.PerRow(row => double.Hypot(map.East[row] - east, map.North[row] - north));
        double furthest = distances.Range().Highest;
        int number = table.RowNumber(Array.IndexOf(distances, furthest));
        return $"row {number} of '{table.Name}', {furthest / 1000:0.#} km from the middle of the survey";
    }

    private void CheckSize(Table table, MapPositions map)
    {
        var (_, _, cell, columns, rows) = Lattice;
        if (!((columns + 16) * (rows + 16) <= MostCells))
        {
            throw new InputException(
                $"Cells of {cell} m would make a grid of {columns:G9} × {rows:G9}, which is too large. "
                    + $"Give a larger --cell, or mend stray positions: the furthest is {FurthestRow(table, map)}."
            );
        }

        if (Math.Min(columns, rows) < 3)
        {
            throw new InputException(
                $"Cells of {cell} m would make a grid of only {columns} × {rows}. Give a smaller --cell, in metres."
            );
        }
    }

    private void Report(Job job)
    {
        if (!job.Changed(CellSize))
        {
            job.Chosen["cell"] = Lattice.Cell;
        }

        if (!job.Changed(Blank))
        {
            job.Chosen["blank"] = BlankBeyond;
        }

        job.Report.Results["columns"] = (int)Lattice.Columns;
        job.Report.Results["rows"] = (int)Lattice.Rows;
    }
}
