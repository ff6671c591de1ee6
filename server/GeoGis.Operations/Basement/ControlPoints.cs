using GeoGis.Core;
using GeoGis.Core.Basement;
using GeoGis.Core.Depth;
using GeoGis.Core.Surveying;
using GeoGis.IO.Measures;
using GeoGis.IO.Places;
using GeoGis.IO.Tables;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;
using GeoGis.Operations.Surveying;

namespace GeoGis.Operations.Basement;

/// <summary>Drill holes or seismic points, which fix the level and the contrast and then judge the result.</summary>
internal sealed class ControlPoints
{
    public static readonly Port Input = TablePorts.Input(
        "Control points",
        "Drill holes or seismic points that reached the interface, with their position and its depth there.",
        "control"
    ) with
    {
        Required = false,
    };

    public static readonly Port Output = TablePorts.Output("Control points, checked", "checked") with
    {
        Required = false,
        Help = "A CSV file: the control points, with the depth found at each, and that found without it.",
    };

    private static readonly Option Depth = TablePorts.Column(
        "control-depth",
        "Depth at the control points",
        "Metres, positive down, from the same level as the result. By default a column with a name such as depth.",
        Input.Id
    );

    private static readonly Option Unknowns = Option.Choice(
        "fit",
        "What the control points fix",
        "both fits the zero level and the contrast. none only compares the result with the points.",
        "both",
        "level",
        "contrast",
        "none"
    );

    private static readonly Option Crs = PositionOptions.Crs with
    {
        Id = "control-crs",
        Title = "CRS of the control points",
        Help = "By default the layer's own, WGS 84 for columns named longitude and latitude, or else the grid's.",
        Advanced = true,
    };

    // With fewer, a withheld point would leave two unknowns to two points.
    private const int FewestForBoth = 4;

    private const double LooseContrast = 0.25;

    private readonly Job job;
    private readonly Table table;
    private readonly int[] rows;
    private readonly ControlPoint[] points;

    public ControlPoints(Job job, GravityGrid gravity)
    {
        this.job = job;
        table = job.ReadTable(Input);
        var column = job.Column(table, Depth, "basement depth", "depth to basement", "moho depth", "depth");
        double[] depths = table.Numbers(column, Unit.Metre);
        var place = gravity.Raster.Place;
        var positions = PositionOptions.Read(job, table with { Crs = table.Crs ?? place.Crs }, Crs);
        var places = CellsOf(positions, place, gravity.Mesh);
        bool IsUsable(int row) =>
            double.IsFinite(depths[row]) && gravity.Milligals.HasValueAt(places[row].Column, places[row].Row);

        rows = [.. Enumerable.Range(0, table.Rows).Where(IsUsable)];
        if (rows.Length == 0)
        {
            throw new InputException(
                $"No point of '{table.Name}' has a depth and lies on the data of '{gravity.Name}'. "
                    + "Check --x, --y and --control-crs."
            );
        }

        if (depths.At(rows).Median() < 0)
        {
            throw new InputException(
                $"The column {column.Name} of '{table.Name}' is mostly negative. Give depths, positive down."
            );
        }

        job.WarnOfRows(table, row => !IsUsable(row), "have no depth or lie off the grid's data, and are left out.");
        points = Array.ConvertAll(rows, row => new ControlPoint(places[row].Column, places[row].Row, depths[row]));
    }

    public static Option[] Options { get; } =
    [Depth, Unknowns, .. PositionOptions.ColumnsOf(Input), Crs, TablePorts.Encoding];

    private bool FitsLevel => job.Text(Unknowns) is "both" or "level";

    private bool FitsContrast =>
        job.Text(Unknowns) == "contrast" || (job.Text(Unknowns) == "both" && points.Length >= FewestForBoth);

    public FittedInterface Fit(InterfaceProblem given, Action<double> advance)
    {
        RefuseKilometres(given);
        return new ControlFit(given, points, FitsLevel, FitsContrast).Run(advance);
    }

    public void Report(InterfaceProblem given, FittedInterface fitted)
    {
        if (FitsLevel)
        {
            job.Report.Results["level"] = fitted.Problem.Level;
            job.Chosen.Remove("level");
        }

        if (FitsContrast)
        {
            ReportContrast(given.Cover.Contrast, fitted);
        }
        else if (job.Text(Unknowns) == "both")
        {
            job.Warn(
                $"Fewer than {FewestForBoth} control points fix only the zero level. The contrast stays as given."
            );
        }

        ReportErrors(fitted);
    }

    private static (double Column, double Row)[] CellsOf(Positions positions, Georeference place, ColumnMesh mesh)
    {
        var placed = place.Crs is { } crs ? positions.In(crs) : positions;
        double middle = place.Transform.ToMap(mesh.Columns / 2.0, mesh.Rows / 2.0).X;
        return [.. placed.X.Zip(placed.Y, (x, y) => place.Transform.ToGrid(place.EastingNear(x, middle), y))];
    }

    private void RefuseKilometres(InterfaceProblem given)
    {
        if (points.Max(point => point.Depth) < given.Reference / 100)
        {
            throw new InputException(
                $"The depths of '{table.Name}' are far less than --reference. If they are kilometres, say so in the "
                    + "column's name, as in 'depth (km)'."
            );
        }
    }

    private void ReportContrast(double given, FittedInterface fitted)
    {
        double contrast = fitted.Problem.Cover.Contrast;
        job.Report.Results["contrast"] = contrast;
        job.Report.Results["contrast_error"] = Math.Abs(contrast) * fitted.ContrastError;
        if (Math.Abs(Math.Log(contrast / given)) > Math.Log(2))
        {
            job.Warn(
                $"The control points ask for a contrast of {contrast:0} kg/m³, far from the {given} given. Check the "
                    + "units of the grid and of the depths, and whether a regional field is left in the grid."
            );
        }
        else if (fitted.ContrastError > LooseContrast)
        {
            job.Warn(
                $"The control points fix the contrast only to {100 * fitted.ContrastError:0}%. Add points at other "
                    + "depths, or keep your own contrast with --fit level."
            );
        }
    }

    private void ReportErrors(FittedInterface fitted)
    {
        double[] known = Array.ConvertAll(points, point => point.Depth);
        double[] found = Array.ConvertAll(points, point => fitted.Interface.DepthAt(point.Column, point.Row));
        double[] misses = [.. found.Zip(known, (ours, theirs) => ours - theirs)];
        double withheldError = fitted.Withheld.Zip(known, (ours, theirs) => ours - theirs).Rms();
        var results = job.Report.Results;
        results["control_points"] = points.Length;
        results["control_bias"] = misses.Mean();
        results["control_scatter"] = Spread(misses);
        if (double.IsFinite(withheldError))
        {
            results["withheld_error"] = withheldError;
        }

        if (points.Length >= FewestForBoth && withheldError > Spread(known))
        {
            job.Warn(
                $"A control point that is withheld is missed by {withheldError:0} m, and their depths vary by only "
                    + $"{Spread(known):0} m. So this map predicts them no better than their mean does."
            );
        }

        var checkedPoints = table.With(PerRow("depth_found", found), PerRow("depth_withheld", fitted.Withheld));
        job.Add(new TableProduct(Output.Id, Output.Title, checkedPoints));
    }

    private static double Spread(double[] values)
    {
        double mean = values.Mean();
        return values.Select(value => value - mean).Rms();
    }

    private NumberColumn PerRow(string name, double[] perPoint)
    {
        double[] values = [.. Enumerable.Repeat(double.NaN, table.Rows)];
        for (int point = 0; point < rows.Length; point++)
        {
            values[rows[point]] = perPoint[point];
        }

        return new(name, values, Decimals: 1);
    }
}
