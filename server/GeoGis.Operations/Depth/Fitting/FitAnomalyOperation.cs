using System.Text.Json.Nodes;
using GeoGis.IO.Tables;
using GeoGis.Operations.Declarations;
using GeoGis.Operations.Jobs;

namespace GeoGis.Operations.Depth.Fitting;

internal static class FitAnomalyOperation
{
    private static readonly Port Output = VectorPorts.Output("Fitted bodies");

    private static readonly Port Curves = TablePorts.Output("Observed and fitted curves", "curves") with
    {
        Required = false,
    };

    public static Operation FitAnomaly { get; } =
        new(
            new About("fit-anomaly", "Fit a dike or contact", Groups.Depth)
            {
                Summary = "Fits one dipping dike or contact to a single anomaly, with no starting model.",
                Shows =
                    "A point over the body's top for each line, with its depth, dip, width and contrast, "
                    + "and the uncertainty of each. What the data cannot tell is left empty.",
                Input =
                    "A table with the columns distance and value, or a grid and lines: gravity or a magnetic field. "
                    + "A profile should cross one anomaly, and reach five depths beyond it on each side.",
                Unit =
                    "Contrasts are in A/m or kg/m³, and dips in degrees to the right of the strike. "
                    + $"Depths: {DepthPoints.Unit}",
                Weakness =
                    "Unknown remanence gives a wrong dip, with no warning. "
                    + "Bodies closer together than their depth pass for one wide dike.",
                Example = "tmi.tif body.gpkg --line traverse.gpkg --inclination -60 --declination 5",
                Aliases = ["dyke", "Werner", "parametric inversion", "tabular body", "quick model"],
            },
            [.. ProfileSource.Inputs, .. GroundDepths.Inputs],
            [Output, Curves, AnomalyModel.Output],
            [
                .. FittedField.Options,
                .. AnomalyOptions.All,
                TableLines.Distance,
                TableLines.Value,
                GridLines.Spacing,
                .. GroundDepths.Options,
                TablePorts.Encoding,
                .. GridOptions.Reading,
            ],
            Run
        )
        {
            GridCopies = 2,
        };

    private static void Run(Job job)
    {
        const string WholeGrid = "For depths all over the grid, use euler-inversion.";
        var source = new ProfileSource(job, WholeGrid, line => AnomalyOptions.Stretch(job, line));
        var ground = new GroundDepths(job);
        source.Lines.ForEach(ground.RefuseIfUnplaced);
        var field = new FittedField(job, source);
        var lines = job.EachThatWorks(source.Lines, line => new FittedLine(job, field, line, source.Grid));
        lines.ForEach(line => Warn(job, line));

        var layer = AnomalyLayer.Of(lines);
        var levels = ground.LevelsOver(layer);
        var bodies = lines.Select((line, i) => AnomalyLayer.ToJson(line, layer.Features[i], levels[i]));
        job.Report.Results["depth"] = lines[0].Top.Value;
        job.Report.Results["contrast_unit"] = field.ContrastUnit;
        job.Report.Results["bodies"] = new JsonArray([.. bodies]);
        job.Add(new VectorProduct(Output.Id, Output.Title, ground.AddTo(layer, levels)));
        job.Add(new TableProduct(Curves.Id, Curves.Title, CurveTable(lines, field)));
        AnomalyModel.Add(job, lines, field, levels[0]);
    }

    private static void Warn(Job job, FittedLine line)
    {
        AnomalyDoubts.Of(line).ForEach(job.Warn);
        if (line.Fit.IsShapeInDoubt)
        {
            job.Warn(
                $"{line.Line.Name} fits a dike and a contact about equally, and the errors are those of the "
                    + $"{line.Shape.Word()}. Choose with --shape."
            );
        }
    }

    // The table of the profiles, with the fit beside their values and in their unit.
    private static Table CurveTable(List<FittedLine> lines, FittedField field)
    {
        var table = SampledLine.ToTable(lines.ConvertAll(line => line.Line));
        double[] observed = [.. lines.SelectMany(line => line.Line.Profile.Values)];
        double[] residuals =
        [
            .. lines.SelectMany(line => line.Fit.Best.Residuals).Select(value => value / field.Scale),
        ];
        double[] bodies = [.. lines.SelectMany(line => line.Fit.BodyField).Select(value => value / field.Scale)];
        double[] fitted = [.. observed.Zip(residuals, (value, residual) => value - residual)];
        return table.With(
            new NumberColumn("fitted", fitted, 6),
            new NumberColumn("regional", [.. fitted.Zip(bodies, (whole, body) => whole - body)], 6),
            new NumberColumn("residual", residuals, 6)
        );
    }
}
